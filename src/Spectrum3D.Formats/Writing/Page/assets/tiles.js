// A street map from a server, under the view from above. Nothing here runs until the reader asks for it.
import { geoAt } from './data.js';
import { byId } from './text.js';
import { hasWebGl, loadPlotly } from './charts.js';

/** MapLibre's world is this many pixels wide at zoom 0. */
const WORLD_PX = 512;

const RADIANS = Math.PI / 180;

/** MapLibre's map, which plotly.js holds within it. @type {any} */
let streetMap;

/** @type {Promise<void> | undefined} */
let streetMapMade;

/** @param {TileServer} server */
const styleOf = ({ url, isTemplate }) => (!isTemplate ? url : {
  version: 8,
  sources: { tiles: { type: 'raster', tiles: [url], tileSize: 256, maxzoom: 19 } },
  layers: [{ id: 'tiles', type: 'raster', source: 'tiles' }],
});

/** The credits that the server's style asks for. They come as markup, of which only the text is kept. */
const styleCredits = () => Object.keys(streetMap.getStyle()?.sources ?? {})
  .map((id) => new DOMParser().parseFromString(streetMap.getSource(id).attribution ?? '', 'text/html').body.textContent);

/**
 * Makes the map, still blank, so that it can be moved to the place before it asks for anything.
 * @param {HTMLElement} element
 */
const createStreetMap = async (element) => {
  await loadPlotly();
  const layout = { map: { style: { version: 8, sources: {}, layers: [] } }, margin: { l: 0, r: 0, t: 0, b: 0 } };
  await Plotly.newPlot(element, [{ type: 'scattermap' }], layout, { staticPlot: true });
  const { map } = /** @type {any} */ (element)._fullLayout.map._subplot;

  // Its own control would put the server's markup into the page, and from here on the page alone sizes and steers it.
  for (const each of [...map._controls]) map.removeControl(each);
  Object.assign(map.getContainer().style, { left: 0, top: 0, width: '100%', height: '100%' });
  element.append(map.getContainer());
  return map;
};

/**
 * Keeps the street map under a frame. Web Mercator turns and stretches a little against the page's metres, so both are matched at the middle.
 * @type {(overview: Overview, frame: Frame) => void}
 */
export const followFrame = (overview, { x, y, pixelM }) => {
  const places = [[x, y], [x + 1, y], [x, y + 1]].map((point) => geoAt(overview, point) ?? [0, 0]);
  const [latitude, longitude] = places[0];
  const [east, north] = places.slice(1).map(([lat, lon]) =>
    [((lon - longitude + 540) % 360) - 180, (lat - latitude) / Math.cos(latitude * RADIANS)]);
  byId('tiles').style.transform = `scaleY(${Math.hypot(...east) / Math.hypot(...north)})`;
  streetMap?.resize().jumpTo({
    center: [longitude, latitude],
    zoom: Math.log2(360 / WORLD_PX / Math.hypot(...east) / pixelM),
    bearing: Math.atan2(north[0], north[1]) / RADIANS,
  });
};

/**
 * Asks the server for its map, unless the reader has thought again by the time that all is ready.
 * @param {TileServer} server
 * @param {{ wanted: () => boolean, follow: () => void, credit: (text: string) => void, fail: (why: string) => void }} on
 */
export const loadTiles = async (server, on) => {
  if (!hasWebGl) return on.fail('This browser has no WebGL, which the street map needs.');
  await (streetMapMade ??= createStreetMap(byId('tiles')).then((map) => {
    streetMap = map;
    map.on('error', () => on.wanted() && on.fail(`Some or all of the street map did not come from ${server.host}.`));
    map.on('sourcedata', () =>
      on.wanted() && on.credit([...new Set(styleCredits())].filter(Boolean).join(' ') || `Tiles from ${server.host}`));
  }));
  if (!on.wanted()) return;
  on.follow();
  streetMap.setStyle(styleOf(server), { diff: false });
};

/** With no style, the map asks for nothing more. */
export const dropTiles = () => streetMap?.setStyle(null);

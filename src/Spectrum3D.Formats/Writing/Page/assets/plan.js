// The view from above, layer by layer, and what lies under the pointer in it.
import { cornersOf, covers, extentOf, lengthText, plain, roundStep, widened, widthOf } from './numbers.js';
import { data } from './data.js';
import { INK } from './colours.js';
import { groundOf } from './shapes.js';
import { byId, levelLines, showTip } from './text.js';
import { groundIn, labelRooms, pathOf, penFor, strokePath, toGround, toPixel } from './pen.js';
import { drawGround, drawStreetNames } from './backdrop.js';
import { drawContours, drawLevel } from './level.js';
import {
  colouredReadings, drawBearings, drawBuildings, drawReadings, drawRoute, drawSources, placeLabels, shownSources,
} from './marks.js';

/**
 * The first view grows to this many times the map's width to take in the first source's region. More would make a stamp of the
 * map.
 */
const MOST_GROWTH = 2.5;

/** How near the pointer must be to a source and to a reading. */
const SOURCE_REACH_PX = 14;
const READING_REACH_PX = 4;

/**
 * @param {View} view
 * @returns {view is MapView}
 */
export const hasMap = (view) => view.map !== null;

/** @type {(extent: Extent) => Extent} */
export const withMargin = (extent) => widened(extent, 0.03 * widthOf(extent));

/** @type {(extent: Extent, source: Source) => Extent} */
export const withRegion = (extent, source) => extentOf([...cornersOf(extent), ...cornersOf(groundOf(source))]);

/** The ground that is first in view. @param {Overview} overview */
export const firstGround = (overview) => {
  const { extent, sources } = overview;
  const grown = sources.length && sources.length <= data.fewSources ? withRegion(extent, sources[0]) : extent;
  return withMargin(widthOf(grown) <= MOST_GROWTH * widthOf(extent) ? grown : extent);
};

/** @type {(pen: Pen, frame: Frame, view: View) => void} */
const drawCutLines = (pen, frame, { cut: [x, y], show }) => {
  const [west, east, south, north] = groundIn(frame);
  const lines = [...(show.eastWest ? [[[west, y], [east, y]]] : []), ...(show.northSouth ? [[[x, south], [x, north]]] : [])];
  pen.setLineDash([2, 4]);
  strokePath(pen, pathOf(frame, lines), INK, 1);
  pen.setLineDash([]);
};

/** @type {(canvas: HTMLCanvasElement, frame: Frame, view: View) => void} */
export const paintPlan = (canvas, frame, view) => {
  const { overview, show } = view;
  const pen = penFor(canvas, frame);
  if (!show.tiles) drawGround(pen, frame, view);
  if (hasMap(view)) drawLevel(pen, frame, view);
  else if (show.dots) drawRoute(pen, frame, view);
  if (show.buildings) drawBuildings(pen, frame, view);
  if (hasMap(view)) {
    drawReadings(pen, frame, view);
    drawContours(pen, frame, view);
  }
  if (show.bearings) drawBearings(pen, frame, overview);
  drawCutLines(pen, frame, view);
  drawSources(pen, frame, view);

  // With no map, the readings are the selected source's own, and the other sources along the route must not hide them.
  if (!hasMap(view)) drawReadings(pen, frame, view);
  const reserve = labelRooms(frame);
  const drawLabels = placeLabels(pen, frame, view, reserve);
  if (!show.tiles) drawStreetNames(pen, frame, overview, reserve);
  drawLabels();
};

/**
 * The scale bar, and a word on what lies out of sight: part of the selected source's region, or stray sources.
 * @type {(frame: Frame, view: View) => void}
 */
export const showOverlays = (frame, view) => {
  const lengthM = roundStep(50 * frame.pixelM);
  byId('scale-bar').textContent = lengthText(lengthM);
  byId('scale-bar').style.width = `${lengthM / frame.pixelM}px`;
  const source = shownSources(view).find((each) => each === view.selected);
  byId('whole-region').hidden = !source?.radiusM || cornersOf(groundOf(source)).every((corner) => covers(groundIn(frame), corner));
  const strays = shownSources(view)
    .filter(({ position }) => !covers(view.overview.extent, position) && !covers(groundIn(frame), position));
  byId('all-sources').hidden = Boolean(view.selected) || !strays.length;
  byId('stray-count').textContent = `Far from the rest: ${strays.length}.`;
};

/** @type {<Item>(items: Item[], distancePx: (item: Item) => number, reachPx: number) => Item | undefined} */
const nearest = (items, distancePx, reachPx) =>
  items.filter((item) => distancePx(item) <= reachPx).reverse().sort((a, b) => distancePx(a) - distancePx(b))[0];

/** @type {(frame: Frame, pixel: number[], point: number[]) => number} */
const pixelsTo = (frame, [left, top], point) => {
  const [x, y] = toPixel(frame, point);
  return Math.hypot(x - left, y - top);
};

/** @type {(frame: Frame, view: View, pixel: number[]) => Source | undefined} */
export const sourceAt = (frame, view, pixel) =>
  nearest(shownSources(view), ({ position }) => pixelsTo(frame, pixel, position), SOURCE_REACH_PX);

/** @type {(overview: Overview, source: Source) => void} */
export const showSourceTip = (overview, { name, transmitter, power, radiusM, position }) => {
  const facts = [transmitter, power.replace('-', '−'), radiusM ? `within ${lengthText(radiusM)}` : ''];
  showTip(overview, position, [name, facts.filter(Boolean).join(', ')]);
};

/** @type {(overview: Overview, readings: Readings, row: number) => void} */
export const showReadingTip = (overview, { x, y, z, level }, row) =>
  showTip(overview, [x[row], y[row], z[row]], [`Reading: ${plain(level[row], 1)} ${overview.unit}`]);

/** @type {(frame: Frame, view: View, pixel: number[]) => void} */
export const showPlanTip = (frame, view, pixel) => {
  const { overview, map, cut } = view;
  const source = sourceAt(frame, view, pixel);
  const { readings, rows } = colouredReadings(view);
  const row = nearest(rows, (each) => pixelsTo(frame, pixel, [readings.x[each], readings.y[each]]), READING_REACH_PX);
  const point = [...toGround(frame, pixel), cut[2]];
  if (source) showSourceTip(overview, source);
  else if (row !== undefined) showReadingTip(overview, readings, row);
  else showTip(overview, point, map ? levelLines(map, point) : []);
};

// The controls: what they are set to at first, which of them apply, and what they say is to be shown.
import { clamp, lengthText, plain, quantile } from './numbers.js';
import { centre, data, edges, floorAt, mapOf } from './data.js';
import { marksUnsure } from './colours.js';
import { byId, control, make, showScale } from './text.js';
import { sharesAbove } from './level.js';
import { colouredReadings, shownSources, withRegions } from './marks.js';
import { hasMap } from './plan.js';
import { hasWebGl } from './charts.js';

/** The names of the sliders and the switches of the planes square to each axis. */
export const CUT_SLIDERS = ['east', 'north', 'height'];
export const CUT_SWITCHES = ['northSouth', 'eastWest', 'slice'];

/** More readings than this hide the map in 3D, so they start switched off there. */
const FEW_READINGS = 1000;

/** The surface starts round this share of the cells, the strongest. */
const SURFACE_SHARE = 0.04;

/** What the form does not hold. Sources alone show all their heights while the cut's is NaN. */
export const state = {
  // Most maps of a wardriving log hold a reading or two, and would make a poor first view.
  overview: data.overviews.find(({ sources }) => sources.length) ?? data.overviews[0],
  cut: [NaN, NaN, NaN],
  found: /** @type {Source[]} */ ([]),
  selected: /** @type {Source | null} */ (null),
  tiles: false,
};

/** @param {Overview} overview */
const isLayered = ({ grid }) => (grid?.count[2] ?? 1) > 1;

/** @param {Overview} overview */
const hasScene = (overview) => hasWebGl && (isLayered(overview) || Boolean(overview.grid?.ground));

export const inScene = () => control('view').value === 'scene';

/** Each slider of an axis, in the controls and beside the charts. @param {number} axis */
export const slidersOf = (axis) =>
  [.../** @type {NodeListOf<HTMLInputElement>} */ (document.querySelectorAll(`[data-cut="${CUT_SLIDERS[axis]}"]`))];

/** @type {(overview: Overview) => View} */
export const viewOf = (overview) => {
  const map = mapOf(overview);
  const quantity = /** @type {Quantity} */ (control('quantity').value);
  const layered = isLayered(overview);
  const heightM = map && !layered ? centre(map, 2, 0) : state.cut[2];
  const isChosen = overview === state.overview;
  /** @param {string} name */
  const on = (name) => control(name).checked;
  return {
    overview, map, quantity,
    scale: data.scales[quantity === 'uncertainty' ? quantity : 'level'],
    cut: [state.cut[0], state.cut[1], heightM],
    floor: floorAt(overview, heightM),
    threshold: control('threshold').valueAsNumber,
    opacity: control('opacity').valueAsNumber,
    sources: isChosen ? state.found : overview.sources,
    selected: isChosen ? state.selected : null,
    show: {
      ...Object.fromEntries(
        ['surface', 'contours', 'sources', 'buildings', 'readings', 'dots', 'unsure'].map((name) => [name, on(name)]),
      ),
      slice: on('slice') || !layered, eastWest: on('eastWest') && layered, northSouth: on('northSouth') && layered,
      bearings: on('bearings') && overview.bearings.length > 0, tiles: state.tiles && Boolean(overview.geo),
    },
  };
};

/**
 * The nearest of the cells' centres and edges, where a plane is let rest.
 * @type {(map: Grid, axis: number, position: number) => number}
 */
export const onHalfCell = ({ min, cell }, axis, position) =>
  min[axis] + (cell[axis] / 2) * Math.round((2 * (position - min[axis])) / cell[axis]);

/** The surveyed heights that can be shown: those on the map, or the floors of sources alone. @param {Overview} overview */
const offeredHeights = ({ grid, heights }) => heights.filter(({ heightM, storey }) =>
  (grid ? grid.count[2] > 1 && heightM >= edges(grid, 2)[0] && heightM <= edges(grid, 2)[1] : storey));

/**
 * The first source's floor, else the height with the most readings. In 3D the slice starts low, so as to hide little.
 * @param {Overview} overview
 */
const firstHeight = (overview) => {
  const { grid, sources, backdrop, buildings } = overview;
  const offered = offeredHeights(overview);
  const [fullest] = [...offered].sort((a, b) => b.readingCount - a.readingCount);
  const floor = offered.find((height) => sources.length <= data.fewSources && height === floorAt(overview, sources[0]?.position[2]));
  const first = floor ?? (inScene() ? offered[0] : fullest);
  if (grid) return data.heightM ?? first?.heightM ?? centre(grid, 2, buildings.length ? 0 : Math.floor(grid.count[2] / 6));
  return backdrop.pictures.some((picture) => picture.floor >= 0) ? first.heightM : NaN;
};

/**
 * Fits the sliders to a map. The cuts keep their places where those are in it, so that maps can be flicked between.
 * @param {Overview} overview
 */
const fitCuts = (overview) => {
  const { grid, sources } = overview;
  if (!grid) {
    state.cut[2] = firstHeight(overview);
    return;
  }
  const peak = grid.level.indexOf(quantile(grid.level, 1));
  const [x, y] = sources[0]?.position
    ?? [centre(grid, 0, peak % grid.count[0]), centre(grid, 1, Math.floor(peak / grid.count[0]) % grid.count[1])];
  [onHalfCell(grid, 0, x), onHalfCell(grid, 1, y), firstHeight(overview)].forEach((start, axis) => {
    const [min, max] = edges(grid, axis);
    if (!(state.cut[axis] >= min && state.cut[axis] <= max)) state.cut[axis] = clamp(start, min, max);
    for (const slider of slidersOf(axis)) Object.assign(slider, { min, max, step: 'any' });
  });
};

/**
 * Shows the controls that apply to an overview.
 * @type {(overview: Overview, moveCut: (axis: number, position: number) => void) => void}
 */
export const fitControls = (overview, moveCut) => {
  const { grid, sources, readings } = overview;
  const [layered, heights] = [isLayered(overview), offeredHeights(overview)];
  const quantities = {
    level: grid, uncertainty: data.overviews.some((each) => each.grid?.uncertainty), transmitter: grid?.transmitter,
  };
  const needs = {
    grid, layered, readings: readings?.x.length, ...quantities, scene: hasScene(overview), sources: sources.length,
    buildings: overview.buildings.length,
    bearings: overview.bearings.length, unsure: grid?.excess, model: grid?.model && readings, geo: overview.geo && data.tiles,
    quantities: quantities.uncertainty || quantities.transmitter, heights: heights.length > (grid ? 0 : 1),
  };
  for (const [name, met] of Object.entries(needs)) {
    for (const element of document.querySelectorAll(`[data-needs="${name}"]`)) element.toggleAttribute('hidden', !met);
  }
  if (!needs.scene) control('view').value = 'plan';
  if (!quantities[/** @type {Quantity} */ (control('quantity').value)]) control('quantity').value = 'level';
  const choices = grid ? heights : [{ name: 'All floors', heightM: NaN }, ...heights];
  const lead = heights[0]?.name.startsWith('Floor') || !grid ? '' : 'Surveyed at';
  byId('heights').replaceChildren(lead, ...choices.map(({ name, heightM }) =>
    make('button', [name], { type: 'button', value: heightM, onclick: () => moveCut(2, heightM) })));
  fitCuts(overview);
};

/**
 * The 3D view leads only where the survey has heights to see, and no base map or floors to be seen from above.
 * @param {Overview} overview
 */
export const setFirstControls = (overview) => {
  const { grid, heights, backdrop, readings, sources, buildings } = overview;
  const isSpatial = isLayered(overview) && heights.length !== 1 && !heights.some(({ storey }) => storey);
  const leads = hasWebGl && isSpatial && backdrop.streets < 0 && !backdrop.pictures.length;
  const level = data.contourDbm ?? Math.round(quantile(grid?.level ?? [0], 1 - SURFACE_SHARE));
  const { low, high } = data.scales.level;
  const [min, max] = [Math.floor(Math.min(low, data.contourDbm ?? low)), Math.max(high, data.contourDbm ?? high)];
  control('view').value = leads ? 'scene' : 'plan';
  Object.assign(control('threshold'), { min, max, step: 0.1, value: level });
  control('opacity').valueAsNumber = data.opacity.first;
  control('surface').checked = data.contourDbm !== null || (leads && (sources.length > 0 || !grid?.model));
  control('contours').checked = leads;
  control('readings').checked = (readings?.x.length ?? 0) <= FEW_READINGS && !buildings.length;
};

/** What each mark on the map means, as a class of swatch and its words. @type {(view: View) => [unknown, string, string][]} */
const keyOf = (view) => {
  const { overview, map, show, selected } = view;
  const sources = shownSources(view);
  const scene = inScene();
  const elsewhere = !scene && selected && show.sources && !sources.includes(selected) && floorAt(overview, selected.position[2]);
  const coloured = scene ? show.readings && overview.readings : colouredReadings(view).rows.length;
  const hasRegion = withRegions(view, sources).some((source) => source.radiusM);
  return [
    [sources.length, 'source', overview.wellPlacedM && !scene ? `Source within ${lengthText(overview.wellPlacedM)}` : 'Source'],
    [sources.length && overview.wellPlacedM && !scene, 'source hollow', 'Less well placed'],
    [elsewhere, 'source', `${selected?.id} is on another floor: ${elsewhere && elsewhere.name}`],
    [hasRegion, 'region', '95% region'],
    [coloured, 'reading', !map ? 'Its readings' : map.transmitter ? 'Strongest reading' : 'Reading'],
    [!map && show.dots && overview.readings?.x.length, 'route', 'Surveyed'],
    [show.bearings, 'bearing', 'Bearing'],
    [marksUnsure(view), scene ? 'faded' : 'hatched', map?.hatchMeaning?.replace(/^./, (letter) => letter.toUpperCase()) ?? ''],
  ];
};

/** Only all is 100%, and only none is 0%. @param {number} share */
const percent = (share) =>
  (Number.isNaN(share) ? 'none' : `${Math.round(share > 0 && share < 1 ? clamp(100 * share, 1, 99) : 100 * share)}%`);

/** @param {MapView} view */
const shareText = (view) => {
  const { mapped, sure } = sharesAbove(view);
  const unmarked = marksUnsure(view) ? `, and ${percent(sure)} of what is not ${inScene() ? 'faded' : 'hatched'}` : '';
  return `Above it: ${percent(mapped)} of the ${isLayered(view.overview) ? 'slice' : 'mapped area'}${unmarked}.`;
};

/** Brings the words beside the controls, the colour bar and the key up to date. @param {View} view */
export const showSettings = (view) => {
  const { overview, cut, threshold, opacity, floor, show } = view;
  const surveyed = floor ?? overview.heights.find(({ heightM }) => Math.abs(heightM - cut[2]) < 0.05);
  /** @type {Record<string, string>} */
  const settings = {
    east: `${plain(cut[0])} m east`,
    north: `${plain(cut[1])} m north`,
    height: `${plain(cut[2])} m`,
    threshold: `${plain(threshold)} ${overview.unit}`,
    opacity: `${Math.round(100 * opacity)}%`,
    share: show.surface && hasMap(view) ? shareText(view) : '',
  };
  for (const output of document.querySelectorAll('output')) output.textContent = settings[output.dataset.of ?? ''];
  cut.forEach((position, axis) => slidersOf(axis).forEach((slider) => (slider.value = String(position))));
  for (const button of byId('heights').querySelectorAll('button')) {
    button.ariaPressed = String(button.value === String(surveyed?.heightM ?? NaN));
  }
  document.body.dataset.view = control('view').value;
  byId('surface-name').textContent = inScene() && isLayered(overview) ? 'Surface at' : 'Line at';
  byId('legend').hidden = !view.map && !colouredReadings(view).rows.length;
  byId('key').replaceChildren(
    ...keyOf(view).flatMap(([shown, className, text]) => (shown ? [make('li', [make('i', [], { className }), text])] : [])),
  );
  showScale(view);
};

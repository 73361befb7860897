// What the view from above marks on the ground: buildings, readings, bearings and sources.
import { clamp, covers, indexes, memoised, widened } from './numbers.js';
import { data, onFloor } from './data.js';
import { BEARING_COLOUR, FONT, INK, SOURCE_COLOUR, onScale } from './colours.js';
import { beamOf, outlines, regionOf } from './shapes.js';
import { fillDot, groundIn, pathOf, strokeCased, strokePath, toPixel } from './pen.js';

const ROUTE_COLOUR = '#6f8fb3';
const RINGED_PX = 3.9;
const BEAM_PX = 48;
const MOST_LABELS = 40;
const LONGEST_LABEL = 24;

/** More sources than this in view get smaller dots, and no labels but the selected one. */
const CROWD = 400;

/** Bearings past this many are drawn faintly, so that they darken where they cross. */
const FEW_BEARINGS = 30;

/** @type {(readings: Readings) => number[]} */
const weakestFirst = memoised(({ level }) => indexes(level.length).sort((a, b) => level[a] - level[b]));

/**
 * Whether a reading at a height belongs in the view: on its floor, or within a layer of the slice.
 * @type {(view: View, z: number) => boolean}
 */
const isNear = ({ map, floor, cut }, z) =>
  (floor || !map || map.count[2] === 1 ? onFloor(floor, z) : Math.abs(z - cut[2]) <= map.cell[2]);

/**
 * The readings that are coloured: a map's, or else the selected source's. The strongest come last, to lie on top.
 * @param {View} view
 */
export const colouredReadings = (view) => {
  const { overview, map, selected, show } = view;
  const readings = (map && overview.readings) ?? overview.heard;
  const [first, end] = map ? [0, Infinity] : selected?.heard ?? [0, 0];
  return {
    readings,
    rows: show.dots ? weakestFirst(readings).filter((row) => row >= first && row < end && isNear(view, readings.z[row])) : [],
  };
};

/** The sources that the view holds, which in a building are those on its floor. @param {View} view */
export const shownSources = ({ sources, floor, show }) =>
  (show.sources ? sources.filter(({ position }) => onFloor(floor, position[2])) : []);

/** Those whose regions are drawn: a few, or the selected one among many. @type {(view: View, sources: Source[]) => Source[]} */
export const withRegions = ({ overview, selected }, sources) =>
  sources.filter((each) => sources.length <= overview.mostRegions || each === selected);

/**
 * Buildings that reach the slice are outlined in full, and lower ones faintly.
 * @type {(pen: Pen, frame: Frame, view: View) => void}
 */
export const drawBuildings = (pen, frame, { overview, map, cut }) => {
  for (const lower of [true, false]) {
    const footprints = overview.buildings.filter(({ heightM }) => heightM < cut[2] === lower).flatMap(outlines);
    strokePath(pen, pathOf(frame, footprints), `${map ? '#ffffff' : '#5a6577'}${lower ? '55' : 'f0'}`, 1.2);
  }
};

/** The places that were surveyed, for sources with no map. @type {(pen: Pen, frame: Frame, view: View) => void} */
export const drawRoute = (pen, frame, { overview: { readings }, floor }) => {
  pen.fillStyle = ROUTE_COLOUR;
  readings?.x.forEach((x, row) => {
    const [left, top] = toPixel(frame, [x, readings.y[row]]);
    if (onFloor(floor, readings.z[row])) pen.fillRect(left - 1.25, top - 1.25, 2.5, 2.5);
  });
};

/**
 * All the rims go down before any colour, so that a dense track is a line with an edge.
 * @type {(pen: Pen, frame: Frame, view: View) => void}
 */
export const drawReadings = (pen, frame, view) => {
  const { readings, rows } = colouredReadings(view);
  const ground = widened(groundIn(frame), 5 * frame.pixelM);
  const shown = rows.filter((row) => covers(ground, [readings.x[row], readings.y[row]]));
  const pixels = shown.map((row) => toPixel(frame, [readings.x[row], readings.y[row]]));
  if (view.quantity !== 'level') {
    for (const pixel of pixels) fillDot(pen, pixel, 1.5, INK);
    return;
  }

  const places = new Set(pixels.map(([x, y]) => Math.round(x) + Math.round(y) * 1e5)).size;
  const radius = clamp(Math.min(frame.width, frame.height) / 7 / Math.sqrt(places), 1.8, 4);
  const colourOf = onScale(view.scale);

  // Dots that stand apart get a pale ring too, since a reading is often the very colour of the map under it.
  for (const pixel of radius > RINGED_PX ? pixels : []) fillDot(pen, pixel, radius + 1.8, '#ffffffcc');
  for (const pixel of pixels) fillDot(pen, pixel, radius + 0.7, INK);
  shown.forEach((row, n) => fillDot(pen, pixels[n], radius, `rgb(${colourOf(readings.level[row])})`));
};

/** @type {(pen: Pen, frame: Frame, overview: Overview) => void} */
export const drawBearings = (pen, frame, { bearings }) => {
  const colour = bearings.length <= FEW_BEARINGS ? BEARING_COLOUR : `${BEARING_COLOUR}5a`;
  for (const [x, y, , ...end] of bearings) {
    strokePath(pen, pathOf(frame, [[[x, y], end]]), colour, 1.5);
    fillDot(pen, toPixel(frame, [x, y]), 3, BEARING_COLOUR);
  }
};

/** @type {(pen: Pen, frame: Frame, view: View) => void} */
export const drawSources = (pen, frame, view) => {
  const { selected, overview } = view;
  const sources = shownSources(view);
  const few = sources.length <= data.fewSources;
  for (const source of withRegions(view, sources)) {
    const path = pathOf(frame, regionOf(source));
    pen.fillStyle = `${SOURCE_COLOUR}1f`;
    if (source === selected) pen.fill(path, 'evenodd');
    strokeCased(pen, path, SOURCE_COLOUR, source === selected ? 2 : 0.8);
  }

  const ground = widened(groundIn(frame), 8 * frame.pixelM);
  const inView = sources.filter(({ position }) => covers(ground, position));
  const usual = few ? 4.5 : inView.length <= CROWD ? 3.5 : 2.2;
  for (const source of [...inView.filter((each) => each !== selected), ...inView.filter((each) => each === selected)]) {
    const [pixel, radius] = [toPixel(frame, source.position), source === selected ? 6 : usual];
    if (source.bearingDeg !== null) {
      strokeCased(
        pen, pathOf(frame, beamOf(source, (few || source === selected ? 1 : 0.5) * BEAM_PX * frame.pixelM)), SOURCE_COLOUR, 2,
      );
    }
    fillDot(pen, pixel, 1.4 * radius, '#ffffff');
    fillDot(pen, pixel, radius, SOURCE_COLOUR);
    if ((source.radiusM ?? 0) > (overview.wellPlacedM ?? Infinity)) fillDot(pen, pixel, 0.6 * radius, '#ffffff');
  }
};

/** Names of one kind often differ only at their ends, so the middle gives way. @param {string} text */
const shortened = (text) => {
  const letters = [...text];
  return letters.length <= LONGEST_LABEL ? text : `${letters.slice(0, 15).join('')}…${letters.slice(-8).join('')}`;
};

/**
 * Finds room for the sources' labels, in the list's order, and gives what draws them once the streets' names are down.
 * @type {(pen: Pen, frame: Frame, view: View, reserve: (room: number[]) => boolean) => () => void}
 */
export const placeLabels = (pen, frame, view, reserve) => {
  const ground = groundIn(frame);
  const inView = shownSources(view).filter(({ position }) => covers(ground, position));
  const wanted = [...inView.filter((each) => each === view.selected), ...inView.filter((each) => each !== view.selected)];
  const font = `600 12px ${FONT}`;
  pen.font = font;

  // A label keeps off the other dots, and among hundreds it could be any of theirs.
  const isCrowded = inView.length > CROWD;
  for (const [x, y] of isCrowded ? [] : inView.map(({ position }) => toPixel(frame, position))) reserve([x - 4, y - 4, 8, 8]);
  const labels = wanted.slice(0, isCrowded ? Number(wanted[0] === view.selected) : MOST_LABELS).flatMap((source) => {
    const text = shortened(source.label);
    const [[x, y], width] = [toPixel(frame, source.position), pen.measureText(text).width + 8];
    const room = [
      [x + 7, y - 25], [x + 7, y + 7], [x - 7 - width, y - 25], [x - 7 - width, y + 7],
    ].find((corner) => reserve([...corner, width, 18]));
    return room ? [{ text, room, width }] : [];
  });
  return () => {
    Object.assign(pen, { font, textAlign: 'left', textBaseline: 'middle' });
    for (const { text, room: [left, top], width } of labels) {
      pen.fillStyle = `${INK}cc`;
      pen.beginPath();
      pen.roundRect(left, top, width, 18, 3);
      pen.fill();
      pen.fillStyle = '#ffffff';
      pen.fillText(text, left + 4, top + 9.5);
    }
  };
};

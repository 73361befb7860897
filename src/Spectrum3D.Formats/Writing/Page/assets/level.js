// The slice as it is laid over a base map, with its hatch and its contours.
import { clamp, memoised, roundValues } from './numbers.js';
import { between, edges, planeAt } from './data.js';
import { INK, colouring, marksUnsure } from './colours.js';
import { contourLines } from './shapes.js';
import { drawOver, pathOf, penFor, strokeCased, strokePath } from './pen.js';

/** A slice is coloured at about this many pixels across, so that its colours between cells are still the scale's. */
const SLICE_PX = 600;

/** The hatch's lines repeat every so many pixels. The layer keeps these shares of its opacity on and between them. */
const HATCH_PERIOD_PX = 9;
const ON_HATCH = 0.35;
const BETWEEN_HATCH = 0.8;

const [levelCanvas, hatchCanvas] = [document.createElement('canvas'), document.createElement('canvas')];

/** @type {(map: Grid) => Map<string, { key: string, value: any }>} */
const keptFor = memoised(() => new Map());

/**
 * Keeps one result of each name for a map while its settings stay the same, so that panning computes nothing.
 * @type {<Value>(map: Grid, name: string, settings: unknown[], compute: () => Value) => Value}
 */
const kept = (map, name, settings, compute) => {
  if (keptFor(map).get(name)?.key !== settings.join()) keptFor(map).set(name, { key: settings.join(), value: compute() });
  return keptFor(map).get(name)?.value;
};

/** @type {(view: MapView, field: Field, colourOf: (value: number) => Rgb | undefined) => HTMLCanvasElement} */
const slicePicture = ({ map, cut }, field, colourOf) => {
  const { values } = planeAt(map, field, 2, cut[2]);
  const zoom = clamp(Math.round(SLICE_PX / Math.max(map.count[0], map.count[1])), 1, SLICE_PX);
  const image = new ImageData(zoom * map.count[0], zoom * map.count[1]);
  for (let n = 0; n < image.width * image.height; n++) {
    const column = ((n % image.width) + 0.5) / zoom - 0.5;
    const row = (image.height - Math.floor(n / image.width) - 0.5) / zoom - 0.5;
    const blended = field === 'transmitter' ? NaN : between(values, column, row);
    const colour = colourOf(Number.isNaN(blended) ? values[Math.round(row)][Math.round(column)] : blended);
    if (!colour) continue;
    image.data.set(colour, 4 * n);
    image.data[4 * n + 3] = 255;
  }
  const canvas = Object.assign(document.createElement('canvas'), { width: image.width, height: image.height });
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  return canvas;
};

/** Thins out the layer where the mask is. @type {(layer: Pen, frame: Frame, mask: HTMLCanvasElement, extent: Extent) => void} */
const hatch = (layer, frame, mask, extent) => {
  const pen = penFor(hatchCanvas, frame);
  const lines = new Path2D();
  for (let x = 0; x < frame.width + frame.height; x += HATCH_PERIOD_PX) {
    lines.moveTo(x, 0);
    lines.lineTo(x - frame.height, frame.height);
  }
  pen.fillStyle = `rgb(0 0 0 / ${1 - BETWEEN_HATCH})`;
  pen.fillRect(0, 0, frame.width, frame.height);
  strokePath(pen, lines, `rgb(0 0 0 / ${1 - ON_HATCH / BETWEEN_HATCH})`, 1.5);
  pen.globalCompositeOperation = 'destination-in';
  drawOver(pen, frame, mask, extent);
  layer.globalCompositeOperation = 'destination-out';
  layer.drawImage(hatchCanvas, 0, 0, frame.width, frame.height);
};

/** @type {(pen: Pen, frame: Frame, view: MapView) => void} */
export const drawLevel = (pen, frame, view) => {
  const { map, quantity, cut } = view;
  const extent = [...edges(map, 0), ...edges(map, 1)];
  const layer = penFor(levelCanvas, frame);
  drawOver(layer, frame, kept(map, 'colours', [quantity, cut[2]], () => slicePicture(view, quantity, colouring(view))), extent);
  if (marksUnsure(view)) {
    const mask = kept(map, 'mask', [cut[2]], () => slicePicture(view, 'excess', (excess) => (excess > 1 ? [0, 0, 0] : undefined)));
    hatch(layer, frame, mask, extent);
  }
  pen.globalAlpha = view.opacity;
  pen.drawImage(levelCanvas, 0, 0, frame.width, frame.height);
  pen.globalAlpha = 1;
};

/**
 * Lines at round values of the quantity in a plane; of the level where transmitters are shown.
 * @type {(view: MapView, axis: number) => Line[]}
 */
export const contoursOf = ({ map, quantity, scale, cut, show }, axis) => (!show.contours ? []
  : kept(map, `contours ${axis}`, [quantity, cut[axis]], () =>
    contourLines(
      planeAt(map, quantity === 'uncertainty' ? quantity : 'level', axis, cut[axis]), roundValues(scale.low, scale.high, 10),
    )));

/** The line of the chosen level in a plane. @type {(view: MapView, axis: number) => Line[]} */
export const thresholdOf = ({ map, cut, threshold, show }, axis) => (!show.surface ? []
  : kept(map, `threshold ${axis}`, [threshold, cut[axis]], () => contourLines(planeAt(map, 'level', axis, cut[axis]), [threshold])));

/**
 * The share at or above the chosen level: of the slice's cells with a value, and of those that are well known.
 * @param {MapView} view
 */
export const sharesAbove = ({ map, cut, threshold }) => {
  const [levels, excesses] = [planeAt(map, 'level', 2, cut[2]).values.flat(), planeAt(map, 'excess', 2, cut[2]).values.flat()];
  /** @param {number[]} values */
  const share = (values) => values.filter((level) => level >= threshold).length / values.filter(Number.isFinite).length;
  return { mapped: share(levels), sure: share(levels.filter((_, n) => !(excesses[n] > 1))) };
};

/** @type {(pen: Pen, frame: Frame, view: MapView) => void} */
export const drawContours = (pen, frame, view) => {
  strokePath(pen, pathOf(frame, contoursOf(view, 2)), '#ffffff77', 0.8);
  strokeCased(pen, pathOf(frame, thresholdOf(view, 2)), INK, 1.6);
};

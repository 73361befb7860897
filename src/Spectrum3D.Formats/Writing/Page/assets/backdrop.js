// The base map: its ground under the level, and its names over it.
import { clamp, covers, extentOf, meets, memoised, widened } from './numbers.js';
import { data, fromBase64, fromSteps } from './data.js';
import { FONT } from './colours.js';
import { drawOver, groundIn, haloText, strokePath, toPixel } from './pen.js';

/** Streets are drawn in blocks of this size, so that those out of sight cost nothing. */
const BLOCK_M = 1000;

/** A name is written on a stretch that is at least this share of its length, and not again within this many pixels. */
const LEAST_STRETCH = 0.6;
const REPEAT_PX = 280;

const pictures = await Promise.all(data.pictures.map(({ webp }) => createImageBitmap(new Blob([fromBase64(webp)]))));

/** Each layer's blocks. Paths have single precision, so they count from the streets' own middle. */
const blocksOf = memoised((/** @type {Streets} */ { layers, from, unitM }) => layers.map(({ features }) => {
  /** @type {Map<string, { path: Path2D, points: Line }>} */
  const blocks = new Map();
  for (const lines of features.map((feature) => feature.map((steps) => fromSteps(steps, [0, 0], unitM)))) {
    const key = lines[0][0].map((metres) => Math.floor(metres / BLOCK_M)).join();
    const block = blocks.get(key) ?? { path: new Path2D(), points: [] };
    blocks.set(key, block);
    for (const line of lines) line.forEach(([x, y], n) => block.path[n ? 'lineTo' : 'moveTo'](x, y));
    for (const [x, y] of lines.flat()) block.points.push([from[0] + x, from[1] + y]);
  }
  return [...blocks.values()].map(({ path, points }) => ({ path, extent: extentOf(points) }));
}));

/** @type {(pen: Pen, frame: Frame, streets: Streets) => void} */
const drawStreets = (pen, frame, streets) => {
  const ground = widened(groundIn(frame), 10);
  pen.save();
  pen.translate(...toPixel(frame, streets.from));
  pen.scale(1 / frame.pixelM, -1 / frame.pixelM);
  streets.layers.forEach(({ fill, stroke, widthM, leastWidthPx, mostWidthPx, coarsestM }, n) => {
    for (const { path } of frame.pixelM <= coarsestM ? blocksOf(streets)[n].filter(({ extent }) => meets(extent, ground)) : []) {
      pen.fillStyle = fill ?? '';
      if (fill) pen.fill(path, 'evenodd');
      strokePath(pen, path, stroke, clamp(widthM, leastWidthPx * frame.pixelM, mostWidthPx * frame.pixelM));
    }
  });
  pen.restore();
};

/** @type {(pen: Pen, frame: Frame, view: View) => void} */
export const drawGround = (pen, frame, { overview: { backdrop, heights }, floor }) => {
  const streets = data.streets[backdrop.streets];
  pen.fillStyle = streets?.land ?? '#e9ecf1';
  pen.fillRect(0, 0, frame.width, frame.height);
  pen.imageSmoothingQuality = 'high';
  for (const { index } of backdrop.pictures.filter((picture) => picture.floor < 0 || heights[picture.floor] === floor)) {
    drawOver(pen, frame, pictures[index], data.pictures[index].extent);
  }
  if (streets) drawStreets(pen, frame, streets);
};

/** @type {(pen: Pen, frame: Frame, overview: Overview, reserve: (room: number[]) => boolean) => void} */
export const drawStreetNames = (pen, frame, { backdrop }, reserve) => {
  const ground = groundIn(frame);
  /** @type {{ text: string, x: number, y: number }[]} */
  const written = [];
  for (const { text, at, angle, lengthM, coarsestM } of data.streets[backdrop.streets]?.labels ?? []) {
    // No letter is under 3 pixels wide, which spares measuring most names.
    const stretchPx = (lengthM ?? Infinity) / frame.pixelM / LEAST_STRETCH;
    if (frame.pixelM > coarsestM || stretchPx < 3 * text.length || !covers(ground, at)) continue;
    pen.font = lengthM === null ? `600 13px ${FONT}` : `11.5px ${FONT}`;
    const { width } = pen.measureText(text);
    const [x, y] = toPixel(frame, at);
    const [sin, cos] = [Math.abs(Math.sin(angle)), Math.cos(angle)];
    const [across, down] = [width * cos + 12 * sin + 14, width * sin + 12 * cos + 14];
    const repeats = written.some((other) => other.text === text && Math.hypot(other.x - x, other.y - y) < REPEAT_PX);
    if (stretchPx < width || repeats || !reserve([x - across / 2, y - down / 2, across, down])) continue;
    written.push({ text, x, y });
    pen.save();
    pen.translate(x, y);
    pen.rotate(-angle);
    haloText(pen, text);
    pen.restore();
  }
};

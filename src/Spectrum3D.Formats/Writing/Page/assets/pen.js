// Drawing on a canvas that shows a frame of ground.
import { INK } from './colours.js';

/** The least ground of a size's proportions that holds an extent. @type {(extent: Extent, width: number, height: number) => Frame} */
export const frameAround = ([west, east, south, north], width, height) => ({
  x: (west + east) / 2, y: (south + north) / 2, pixelM: Math.max((east - west) / width, (north - south) / height), width, height,
});

/** @type {(frame: Frame, point: number[]) => [number, number]} */
export const toPixel = (frame, [x, y]) =>
  [frame.width / 2 + (x - frame.x) / frame.pixelM, frame.height / 2 - (y - frame.y) / frame.pixelM];

/** @type {(frame: Frame, pixel: number[]) => number[]} */
export const toGround = ({ x, y, pixelM, width, height }, [left, top]) =>
  [x + (left - width / 2) * pixelM, y - (top - height / 2) * pixelM];

/** @type {(frame: Frame) => Extent} */
export const groundIn = ({ x, y, pixelM, width, height }) =>
  [x - (width * pixelM) / 2, x + (width * pixelM) / 2, y - (height * pixelM) / 2, y + (height * pixelM) / 2];

/**
 * Clears a canvas to a frame's size, and gives a pen that counts in CSS pixels.
 * @type {(canvas: HTMLCanvasElement, frame: Frame) => Pen}
 */
export const penFor = (canvas, { width, height }) => {
  canvas.width = Math.round(width * devicePixelRatio);
  canvas.height = Math.round(height * devicePixelRatio);
  const pen = /** @type {Pen} */ (canvas.getContext('2d'));
  pen.scale(canvas.width / width, canvas.height / height);
  pen.lineCap = pen.lineJoin = 'round';
  return pen;
};

/** @type {(frame: Frame, lines: Line[]) => Path2D} */
export const pathOf = (frame, lines) => {
  const path = new Path2D();
  for (const line of lines) line.forEach((point, n) => path[n ? 'lineTo' : 'moveTo'](...toPixel(frame, point)));
  return path;
};

/** @type {(pen: Pen, path: Path2D, colour: string, width: number) => void} */
export const strokePath = (pen, path, colour, width) => {
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.stroke(path);
};

/** A line with a pale edge, which shows on any colour. @type {(pen: Pen, path: Path2D, colour: string, width: number) => void} */
export const strokeCased = (pen, path, colour, width) => {
  strokePath(pen, path, '#ffffffd7', width + 1.8);
  strokePath(pen, path, colour, width);
};

/** @type {(pen: Pen, pixel: number[], radius: number, colour: string) => void} */
export const fillDot = (pen, [x, y], radius, colour) => {
  pen.fillStyle = colour;
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fill();
};

/**
 * Draws a picture so that it fills an extent.
 * @type {(pen: Pen, frame: Frame, picture: CanvasImageSource, extent: Extent) => void}
 */
export const drawOver = (pen, frame, picture, [west, east, south, north]) =>
  pen.drawImage(picture, ...toPixel(frame, [west, north]), (east - west) / frame.pixelM, (north - south) / frame.pixelM);

/** Dark text with a pale edge, centred on the pen's origin. @type {(pen: Pen, text: string) => void} */
export const haloText = (pen, text) => {
  Object.assign(pen, { textAlign: 'center', textBaseline: 'middle', strokeStyle: '#ffffffdd', lineWidth: 3, fillStyle: INK });
  pen.strokeText(text, 0, 0);
  pen.fillText(text, 0, 0);
};

/**
 * Hands out room for labels, as left, top, width and height, unless it would cross the frame's edge or an earlier one.
 * @type {(frame: Frame) => (room: number[]) => boolean}
 */
export const labelRooms = (frame) => {
  /** @type {number[][]} */
  const taken = [];
  return ([left, top, width, height]) => {
    const inside = left >= 0 && top >= 0 && left + width <= frame.width && top + height <= frame.height;
    const free = inside && !taken.some(([x, y, w, h]) => left < x + w && x < left + width && top < y + h && y < top + height);
    if (free) taken.push([left, top, width, height]);
    return free;
  };
};

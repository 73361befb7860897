// The ground's relief in the 3D view. Everything else is built at its height above the ground, and then laid on it.
import { clamp, indexes, memoised, quantile } from './numbers.js';
import { between } from './data.js';
import { sheetMesh } from './shapes.js';

/** The sun stands a little south of west, to the left of the first view. A slope in shade keeps this share of its brightness. */
const SUN = [-0.68, -0.2, Math.SQRT1_2];
const SHADOW = 0.35;

/**
 * Heights above the sea, as rows from the south; level ground at 0 for a map with no terrain.
 * @type {(map: RadioMap) => number[][]}
 */
const groundRows = memoised(({ ground }) => {
  const { count: [columns, rows], heightsM } = ground ?? { count: [2, 2], heightsM: [0, 0, 0, 0] };
  return indexes(rows).map((j) => heightsM.slice(j * columns, (j + 1) * columns));
});

/** The lowest and the highest ground. @type {(map: RadioMap) => number[]} */
export const groundRange = memoised((map) => [0, 1].map((share) => quantile(groundRows(map).flat(), share)));

/** Metres between nodes, to the east and to the north. @param {RadioMap} map */
const nodeSteps = (map) => {
  const [[west, east, south, north], rows] = [map.extent, groundRows(map)];
  return [(east - west) / (rows[0].length - 1), (north - south) / (rows.length - 1)];
};

/** @type {(map: RadioMap, x: number, y: number) => number} */
export const groundAt = (map, x, y) => {
  if (!map.ground) return 0;
  const [east, north] = nodeSteps(map);
  return between(groundRows(map), (x - map.extent[0]) / east, (y - map.extent[2]) / north);
};

/** A line with a corner at about every node, so that it follows the ground. @type {(map: RadioMap, line: Line) => Line} */
export const alongGround = (map, line) => (!map.ground ? line : line.flatMap((to, n) => {
  const from = line[n - 1] ?? to;
  const steps = clamp(Math.ceil(Math.hypot(to[0] - from[0], to[1] - from[1]) / nodeSteps(map)[0]), 1, 400);
  return indexes(steps).map((step) => from.map((start, axis) => start + ((step + 1) * (to[axis] - start)) / steps));
}));

/**
 * A sheet at one height above the ground, through the relief's nodes and shaded by its slopes.
 * @type {(map: RadioMap, heightM: number, stretch: number, colourAt: (x: number, y: number) => Rgb | undefined) => Mesh}
 */
export const drapedMesh = (map, heightM, stretch, colourAt) => {
  const [rows, [east, north]] = [groundRows(map), nodeSteps(map)];
  return sheetMesh(rows[0].length, rows.length, (i, j) => {
    const [x, y] = [map.extent[0] + i * east, map.extent[2] + j * north];
    const slopeEast = (stretch * (between(rows, i + 1, j) - between(rows, i - 1, j))) / (2 * east);
    const slopeNorth = (stretch * (between(rows, i, j + 1) - between(rows, i, j - 1))) / (2 * north);
    const lit = (SUN[2] - slopeEast * SUN[0] - slopeNorth * SUN[1]) / Math.hypot(slopeEast, slopeNorth, 1) / SUN[2];
    return [[x, y, heightM], colourAt(x, y)?.map((part) => part * (SHADOW + (1 - SHADOW) * Math.max(0, lit)))];
  });
};

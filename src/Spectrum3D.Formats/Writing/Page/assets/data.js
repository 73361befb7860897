// The page's data, and lookups in it. Axes are 0 east, 1 north and 2 up.
import { clamp, indexes, memoised } from './numbers.js';

/** @param {string} text */
export const fromBase64 = (text) => {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let n = 0; n < bytes.length; n++) bytes[n] = characters.charCodeAt(n);
  return bytes;
};

/** The text that a script element holds as gzip in base 64. @param {string} id */
export const unzipped = (id) => {
  const packed = new Blob([fromBase64(document.getElementById(id)?.textContent ?? '')]);
  return new Response(packed.stream().pipeThrough(new DecompressionStream('gzip'))).text();
};

/** @param {{ offset: number, step: number, wide: boolean, codes: string }} packed */
const unpack = ({ offset, step, wide, codes }) => {
  const { buffer } = fromBase64(codes);
  const [words, none] = wide ? [new Uint32Array(buffer), 0xffffffff] : [new Uint16Array(buffer), 0xffff];
  return Array.from(words, (code) => (code === none ? NaN : offset + code * step));
};

/** @param {any} holder */
const unpackAll = (holder) => {
  for (const [name, value] of Object.entries(holder ?? {})) if (value?.codes !== undefined) holder[name] = unpack(value);
};

/** @type {PageData} */
export const data = JSON.parse(await unzipped('data'));
for (const { grid, readings, heard } of data.overviews) [grid, grid?.ground, readings, heard].forEach(unpackAll);

/** @type {(overview: Overview) => RadioMap | null} */
export const mapOf = memoised((overview) => overview.grid && { ...overview, ...overview.grid });

/** The line that Packing.Steps wrote. @type {(steps: number[], from: number[], unitM: number) => Line} */
export const fromSteps = (steps, [x, y], unitM) =>
  indexes(steps.length / 2).map((n) => [(x += unitM * steps[2 * n]), (y += unitM * steps[2 * n + 1])]);

/** Whether a height is on a floor; any is, where there is no floor. @type {(floor: Height | null, z: number) => boolean} */
export const onFloor = (floor, z) => z >= (floor?.storey?.[0] ?? -Infinity) && z < (floor?.storey?.[1] ?? Infinity);

/** @type {(overview: Overview, z: number) => Height | null} */
export const floorAt = ({ heights }, z) => heights.find((height) => height.storey && onFloor(height, z)) ?? null;

/** @type {(map: Grid, axis: number, index: number) => number} */
export const centre = (map, axis, index) => map.min[axis] + (index + 0.5) * map.cell[axis];

/** The map's outer edges on an axis. @type {(map: Grid, axis: number) => number[]} */
export const edges = (map, axis) => [map.min[axis], map.min[axis] + map.count[axis] * map.cell[axis]];

/**
 * The one or two cells around a position, with their weights; none outside the map. Transmitters are never blended.
 * @type {(map: Grid, field: Field, axis: number, position: number) => number[][]}
 */
const neighbours = (map, field, axis, position) => {
  if (axis === 2 && map.count[2] === 1) return [[0, 1]];
  const place = (position - map.min[axis]) / map.cell[axis] - 0.5;
  if (Math.abs(place - (map.count[axis] - 1) / 2) > map.count[axis] / 2 + 1e-3) return [];
  const inside = clamp(field === 'transmitter' ? Math.round(place) : place, 0, map.count[axis] - 1);
  const lower = Math.floor(inside + 1e-3);
  return inside - lower < 1e-3 ? [[lower, 1]] : [[lower, 1 - (inside - lower)], [lower + 1, inside - lower]];
};

/** The value at a point, interpolated; NaN where there is none. @type {(map: Grid, field: Field, point: number[]) => number} */
export const valueAt = (map, field, point) => {
  const values = map[field];
  const [east, north, up] = point.map((position, axis) => neighbours(map, field, axis, position));
  if (!values || !east.length || !north.length || !up.length) return NaN;
  let sum = 0;
  for (const [k, wk] of up) {
    for (const [j, wj] of north) {
      for (const [i, wi] of east) sum += wi * wj * wk * values[(k * map.count[1] + j) * map.count[0] + i];
    }
  }
  return sum;
};

/** The axes that lie in a plane square to the given one. @param {number} axis */
export const planeAxes = (axis) => [0, 1, 2].filter((other) => other !== axis);

/** The cells in the plane at a position on an axis. @type {(map: Grid, field: Field, axis: number, position: number) => Plane} */
export const planeAt = (map, field, axis, position) => {
  const values = map[field];
  const [u, v] = planeAxes(axis);
  const stride = [1, map.count[0], map.count[0] * map.count[1]];
  const layers = neighbours(map, field, axis, position);
  /** @param {number} start */
  const blend = (start) =>
    (values && layers.length ? layers.reduce((sum, [n, weight]) => sum + weight * values[start + n * stride[axis]], 0) : NaN);
  const columns = indexes(map.count[u]);
  const rows = indexes(map.count[v]);
  return {
    across: columns.map((i) => centre(map, u, i)),
    along: rows.map((j) => centre(map, v, j)),
    values: rows.map((j) => columns.map((i) => blend(i * stride[u] + j * stride[v]))),
  };
};

/** A value between the nodes of some rows, by column and row. @type {(rows: number[][], column: number, row: number) => number} */
export const between = (rows, column, row) => {
  const u = clamp(column, 0, rows[0].length - 1);
  const v = clamp(row, 0, rows.length - 1);
  const [west, east] = [Math.floor(u), Math.ceil(u)];
  const [south, north] = [rows[Math.floor(v)], rows[Math.ceil(v)]];
  const low = south[west] + (u - west) * (south[east] - south[west]);
  const high = north[west] + (u - west) * (north[east] - north[west]);
  return low + (v - Math.floor(v)) * (high - low);
};

/**
 * Latitude and longitude, by Lagrange's polynomial through the nodes.
 * @type {(overview: Overview, point: number[]) => number[] | null}
 */
export const geoAt = ({ geo }, point) => {
  if (!geo) return null;
  const nodes = indexes(geo.rows.length);
  const [east, north] = [0, 1].map((axis) => {
    const steps = (point[axis] - geo.from[axis]) / geo.stepM;
    return nodes.map((node) =>
      nodes.reduce((weight, other) => (other === node ? weight : (weight * (steps - other)) / (node - other)), 1));
  });
  const [latitude, longitude] = [0, 1].map((part) =>
    nodes.reduce((sum, j) => sum + north[j] * nodes.reduce((along, i) => along + east[i] * geo.rows[j][i][part], 0), 0));
  return [latitude, longitude - 360 * Math.round(longitude / 360)];
};

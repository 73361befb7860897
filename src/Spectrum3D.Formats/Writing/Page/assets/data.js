// The page's data, as PageData.cs writes it, and lookups in it. Axes are 0 east, 1 north and 2 up.

/**
 * @typedef {{ offset: number, step: number, codes: string }} Packed
 * @typedef {'level' | 'uncertainty'} Quantity
 * @typedef {{ low: number, high: number, colours: string[] }} Scale
 * @typedef {{ name: string, position: number[], power: string, radiusM: number, bearingDeg: number | null }} Source
 * @typedef {{ heightM: number, rings: number[][] }} Building
 * @typedef {{ x: number[], y: number[], z: number[], level: number[], formula: number[] | null, source: number[] | null }} Readings
 * @typedef {{ across: number[], along: number[], values: number[][] }} Plane Rows of values, one for each of `along`.
 * @typedef {object} RadioMap
 * @property {string} label
 * @property {string[][]} facts
 * @property {string} unit
 * @property {string} levelLabel
 * @property {boolean} hasHeights
 * @property {number[]} min
 * @property {number[]} cell
 * @property {number[]} count
 * @property {number[]} extent West, east, south and north edges of the view.
 * @property {number[][] | null} geo
 * @property {number[]} level
 * @property {number[] | null} uncertainty
 * @property {Source[]} sources
 * @property {string[][]} sourceTable
 * @property {Building[]} buildings
 * @property {Readings | null} readings
 * @property {{ sigmaDb: number, facts: string[][] } | null} model
 * @property {string[]} warnings
 * @property {string[]} notes
 * @typedef {{ maps: RadioMap[], heightM: number | null, scales: Record<Quantity, Scale> }} PageData
 */

/** @param {string} text */
const fromBase64 = (text) => {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let n = 0; n < bytes.length; n++) bytes[n] = characters.charCodeAt(n);
  return bytes;
};

/** @param {Packed} packed */
const unpack = ({ offset, step, codes }) =>
  Array.from(new Uint16Array(fromBase64(codes).buffer), (code) => (code === 0xffff ? NaN : offset + code * step));

/** @type {(json: string) => PageData} */
const parseData = (json) => JSON.parse(json, (_, value) => (value?.codes === undefined ? value : unpack(value)));

/** @type {(value: number, low: number, high: number) => number} */
const clamp = (value, low, high) => Math.min(high, Math.max(low, value));

/** @param {number} count */
const indexes = (count) => Array.from({ length: count }, (_, n) => n);

/** @type {(values: number[], share: number) => number} */
const quantile = (values, share) => {
  const sorted = Float64Array.from(values.filter(Number.isFinite)).sort();
  return sorted[Math.round(share * (sorted.length - 1))] ?? NaN;
};

/** At most `most` round values from low to high. @type {(low: number, high: number, most: number) => number[]} */
const roundValues = (low, high, most) => {
  const least = (high - low) / most;
  const decade = 10 ** Math.floor(Math.log10(least));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= least) ?? 10);
  const first = Math.ceil(low / step - 1e-9);
  return indexes(Math.floor(high / step + 1e-9) - first + 1).map((n) => Number(((first + n) * step).toPrecision(12)));
};

/** @type {(map: RadioMap, axis: number, index: number) => number} */
const centre = (map, axis, index) => map.min[axis] + (index + 0.5) * map.cell[axis];

/** The map's outer edges on an axis. @type {(map: RadioMap, axis: number) => number[]} */
const edges = (map, axis) => [map.min[axis], map.min[axis] + map.count[axis] * map.cell[axis]];

/** @param {RadioMap} map */
const longerSide = ({ extent }) => Math.max(extent[1] - extent[0], extent[3] - extent[2]);

/** @type {(map: RadioMap, x: number, y: number) => boolean} */
const inView = ({ extent }, x, y) => x >= extent[0] && x <= extent[1] && y >= extent[2] && y <= extent[3];

/** The one or two cells around a position, with their weights; none outside the map. @type {(map: RadioMap, axis: number, position: number) => number[][]} */
const neighbours = (map, axis, position) => {
  if (axis === 2 && map.count[2] === 1) return [[0, 1]];
  const place = (position - map.min[axis]) / map.cell[axis] - 0.5;
  if (Math.abs(place - (map.count[axis] - 1) / 2) > map.count[axis] / 2 + 1e-3) return [];
  const inside = clamp(place, 0, map.count[axis] - 1);
  const lower = Math.floor(inside + 1e-3);
  return inside - lower < 1e-3 ? [[lower, 1]] : [[lower, 1 - (inside - lower)], [lower + 1, inside - lower]];
};

/** The value at a point, interpolated; NaN where there is none. @type {(map: RadioMap, quantity: Quantity, point: number[]) => number} */
const valueAt = (map, quantity, point) => {
  const values = map[quantity];
  const [east, north, up] = point.map((position, axis) => neighbours(map, axis, position));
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
const planeAxes = (axis) => [0, 1, 2].filter((other) => other !== axis);

/** The cells in the plane at a position on an axis. @type {(map: RadioMap, quantity: Quantity, axis: number, position: number) => Plane} */
const planeAt = (map, quantity, axis, position) => {
  const values = map[quantity];
  const [u, v] = planeAxes(axis);
  const stride = [1, map.count[0], map.count[0] * map.count[1]];
  const layers = neighbours(map, axis, position);
  /** @param {number} start */
  const blend = (start) => (values && layers.length ? layers.reduce((sum, [n, weight]) => sum + weight * values[start + n * stride[axis]], 0) : NaN);
  const columns = indexes(map.count[u]);
  const rows = indexes(map.count[v]);
  return {
    across: columns.map((i) => centre(map, u, i)),
    along: rows.map((j) => centre(map, v, j)),
    values: rows.map((j) => columns.map((i) => blend(i * stride[u] + j * stride[v]))),
  };
};

/** Latitude and longitude, by a quadratic through the map's nine known points. @type {(map: RadioMap, x: number, y: number) => number[] | null} */
const geoAt = ({ geo, extent }, x, y) => {
  if (!geo) return null;
  /** @param {number} t */
  const weights = (t) => [(2 * t - 1) * (t - 1), 4 * t * (1 - t), t * (2 * t - 1)];
  const east = weights((x - extent[0]) / (extent[1] - extent[0]));
  const north = weights((y - extent[2]) / (extent[3] - extent[2]));
  const [latitude, longitude] = [0, 1].map((part) => geo.reduce((sum, node, n) => sum + node[part] * east[n % 3] * north[Math.floor(n / 3)], 0));
  return [latitude, longitude - 360 * Math.round(longitude / 360)];
};

/** @param {Scale} scale */
const plotlyColours = ({ colours }) => colours.map((colour, n) => [n / (colours.length - 1), colour]);

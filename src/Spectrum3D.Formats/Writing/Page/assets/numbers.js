// Small sums, and numbers as text.

/** @type {(value: number, low: number, high: number) => number} */
export const clamp = (value, low, high) => Math.min(high, Math.max(low, value));

/** @param {number} count */
export const indexes = (count) => Array.from({ length: count }, (_, n) => n);

/** @type {(values: number[], share: number) => number} */
export const quantile = (values, share) => {
  const sorted = Float64Array.from(values.filter(Number.isFinite)).sort();
  return sorted[Math.round(share * (sorted.length - 1))] ?? NaN;
};

/** The least of 1, 2 or 5 times a power of ten that is at least this. @param {number} least */
export const roundStep = (least) => {
  const decade = 10 ** Math.floor(Math.log10(least));
  return decade * ([1, 2, 5].find((factor) => factor * decade >= least) ?? 10);
};

/** At most `most` round values from low to high. @type {(low: number, high: number, most: number) => number[]} */
export const roundValues = (low, high, most) => {
  const step = roundStep((high - low) / most);
  const first = Math.ceil(low / step - 1e-9);
  return indexes(Math.floor(high / step + 1e-9) - first + 1).map((n) => Number(((first + n) * step).toPrecision(12)));
};

/**
 * With a true minus sign, and no trailing zeros unless decimals are asked for.
 * @type {(value: number, decimals?: number) => string}
 */
export const plain = (value, decimals) =>
  (decimals === undefined ? String(Number(value.toFixed(1))) : value.toFixed(decimals)).replace('-', '−');

/** To two figures, and never less than it is. @param {number} metres */
export const lengthText = (metres) => {
  const unit = 10 ** (Math.floor(Math.log10(metres)) - 1);
  const rounded = Number((unit * Math.ceil(metres / unit - 1e-6)).toPrecision(3));
  return rounded >= 1000 ? `${rounded / 1000} km` : `${rounded} m`;
};

/** @param {Extent} extent */
export const widthOf = ([west, east, south, north]) => Math.max(east - west, north - south);

/** @type {(extent: Extent, point: number[]) => boolean} */
export const covers = ([west, east, south, north], [x, y]) => x >= west && x <= east && y >= south && y <= north;

/** @type {(a: Extent, b: Extent) => boolean} */
export const meets = (a, b) => a[0] <= b[1] && a[1] >= b[0] && a[2] <= b[3] && a[3] >= b[2];

/** @param {Extent} extent */
export const cornersOf = ([west, east, south, north]) => [[west, south], [east, south], [east, north], [west, north]];

/** @type {(extent: Extent, marginM: number) => Extent} */
export const widened = (extent, marginM) => extent.map((side, n) => side + (n % 2 ? marginM : -marginM));

/** @type {(points: number[][]) => Extent} */
export const extentOf = (points) => points.reduce(
  ([west, east, south, north], [x, y]) => [Math.min(west, x), Math.max(east, x), Math.min(south, y), Math.max(north, y)],
  [Infinity, -Infinity, Infinity, -Infinity],
);

/**
 * A function that works out its result once for each object.
 * @type {<Key extends object, Value>(compute: (key: Key) => Value) => (key: Key) => Value}
 */
export const memoised = (compute) => {
  const known = new WeakMap();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key);
  };
};

// The colours of values and of marks.
import { clamp, indexes, memoised } from './numbers.js';

export const SOURCE_COLOUR = '#ff3b5f';
export const BEARING_COLOUR = '#ff8c1a';
export const SURFACE_COLOUR = '#fff1d6';
export const INK = '#1c2430';
export const FONT = 'system-ui, -apple-system, "Segoe UI", Roboto, sans-serif';

const SHADES = 256;

/** @type {(hex: string) => Rgb} */
export const rgbOf = (hex) => [1, 3, 5].map((start) => parseInt(hex.slice(start, start + 2), 16));

/** @type {(from: Rgb, to: Rgb, share: number) => Rgb} */
export const mixed = (from, to, share) => from.map((part, n) => part + share * (to[n] - part));

/** @type {(scale: Scale) => Rgb[]} */
const shadesOf = memoised(({ colours }) => indexes(SHADES).map((shade) => {
  const stop = (shade * (colours.length - 1)) / (SHADES - 1);
  return mixed(rgbOf(colours[Math.floor(stop)]), rgbOf(colours[Math.ceil(stop)]), stop % 1);
}));

/** @type {(map: Grid) => Rgb[]} */
const partColours = memoised(({ parts }) => parts.map(({ colour }) => rgbOf(colour)));

/** Nothing for no value. @type {(scale: Scale) => (value: number) => Rgb | undefined} */
export const onScale = (scale) => {
  const shades = shadesOf(scale);
  return (value) => shades[Math.round((SHADES - 1) * clamp((value - scale.low) / (scale.high - scale.low), 0, 1))];
};

/** Colours the values of the quantity that is shown. @type {(view: MapView) => (value: number) => Rgb | undefined} */
export const colouring = ({ map, quantity, scale }) =>
  (quantity === 'transmitter' ? (part) => partColours(map)[part] : onScale(scale));

/** Whether the view marks where the level is poorly known. @param {View} view */
export const marksUnsure = ({ map, quantity, show }) => show.unsure && quantity !== 'uncertainty' && Boolean(map?.excess);

/** @param {Scale} scale */
export const plotlyColours = ({ colours }) => colours.map((colour, n) => [n / (colours.length - 1), colour]);

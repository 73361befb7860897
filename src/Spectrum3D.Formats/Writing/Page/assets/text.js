// The page's words: facts, the colour bar and the tip. All of it enters the document as text, never as markup.
import { clamp, plain, roundValues } from './numbers.js';
import { geoAt, planeAt, valueAt } from './data.js';

const MOST_KEY_NAMES = 12;

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} name */
export const control = (name) => /** @type {HTMLInputElement} */ (/** @type {HTMLFormElement} */ (byId('controls')).elements.namedItem(name));

/** @type {(tag: string, content?: (Node | string)[], properties?: object) => HTMLElement} */
export const make = (tag, content = [], properties = {}) => {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...content);
  return element;
};

/** @type {(element: HTMLElement, facts: string[][]) => void} */
export const showFacts = (element, facts) =>
  element.replaceChildren(...facts.map(([name, value]) => make('div', [make('dt', [name]), make('dd', [value])])));

/** @type {(element: HTMLElement, lines: string[]) => void} */
export const showList = (element, lines) => {
  element.replaceChildren(...lines.map((line) => make('li', [line])));
  element.hidden = !lines.length;
};

/** @type {(scale: Scale, label: string) => HTMLElement[]} */
const colourBar = ({ low, high, colours }, label) => [
  make('figcaption', [label]),
  make('div', [], { className: 'bar', style: `background: linear-gradient(to right, ${colours.join()})` }),
  make('div', roundValues(low, high, 8).map((tick) => make('span', [plain(tick)], { style: `left: ${(100 * (tick - low)) / (high - low)}%` })), {
    className: 'ticks',
  }),
];

/**
 * The parts of a merged map that are the strongest over most of the slice.
 * @type {(map: RadioMap, heightM: number) => HTMLElement[]}
 */
const partsKey = (map, heightM) => {
  const counted = map.parts.map((part) => ({ ...part, cells: 0 }));
  for (const part of planeAt(map, 'transmitter', 2, heightM).values.flat()) if (part >= 0) counted[part].cells++;
  const leading = counted.filter(({ cells }) => cells).sort((a, b) => b.cells - a.cells);
  const entries = leading.slice(0, MOST_KEY_NAMES)
    .map(({ name, colour }) => make('li', [make('i', [], { style: `background: ${colour}` }), name]));
  const rest = leading.length > MOST_KEY_NAMES ? [make('li', [`and ${leading.length - MOST_KEY_NAMES} more`])] : [];
  return [make('ul', [...entries, ...rest], { className: 'key' })];
};

/** @param {View} view */
export const showScale = ({ overview, map, quantity, scale, cut, opacity }) => {
  const label = quantity === 'uncertainty'
    ? `Uncertainty, 1 sigma (dB)${map?.uncertainty ? '' : ': this map has none'}`
    : overview.levelLabel;
  byId('legend').style.setProperty('--veil', `rgb(255 255 255 / ${map ? 1 - opacity : 0})`);
  for (const figure of document.querySelectorAll('.scale')) {
    figure.replaceChildren(...(map && quantity === 'transmitter' ? partsKey(map, cut[2]) : colourBar(scale, label)));
  }
};

/** The level at a point, and who gives it. @type {(map: RadioMap, point: number[]) => string[]} */
export const levelLines = (map, point) => {
  const [level, sigma] = [valueAt(map, 'level', point), valueAt(map, 'uncertainty', point)];
  if (Number.isNaN(level)) return ['No value'];
  const part = map.parts[valueAt(map, 'transmitter', point)];
  return [
    `${plain(level, 1)} ${map.unit}${Number.isNaN(sigma) ? '' : ` ± ${plain(sigma, 1)} dB`}`, ...(part ? [`from ${part.name}`] : []),
  ];
};

let pointer = { clientX: 0, clientY: 0 };

/**
 * Keeps the tip above the pointer, clear of a finger, and inside the window.
 * @param {{ clientX: number, clientY: number }} [event]
 */
export const placeTip = (event = pointer) => {
  pointer = event;
  const { style, offsetWidth, offsetHeight } = byId('tip');
  style.left = `${clamp(event.clientX + 14, 4, innerWidth - offsetWidth - 20)}px`;
  style.top = `${event.clientY > offsetHeight + 20 ? event.clientY - offsetHeight - 14 : event.clientY + 22}px`;
};

/**
 * Says what is at a point, and where that is, beside the pointer.
 * @type {(overview: Overview, point: number[], what: string[]) => void}
 */
export const showTip = (overview, point, what) => {
  const [x, y, z] = point;
  const lines = [
    ...what, `${plain(x)} m east, ${plain(y)} m north${overview.hasHeights && Number.isFinite(z) ? `, ${plain(z)} m up` : ''}`,
  ];
  const geo = geoAt(overview, point);
  if (geo) lines.push(geo.map((degrees) => plain(degrees, 5)).join(', '));
  byId('tip').replaceChildren(...lines.map((line) => make('div', [line])));
  byId('tip').hidden = false;
  placeTip();
};

export const hideTip = () => {
  byId('tip').hidden = true;
};

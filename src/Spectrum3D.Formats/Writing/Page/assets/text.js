// The page's words: facts, tables, the colour bar and the tip. All of it enters the document as text, never as markup.

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {(tag: string, content?: (Node | string)[], properties?: object) => HTMLElement} */
const make = (tag, content = [], properties = {}) => {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...content);
  return element;
};

/** A number with a true minus sign, and no trailing zeros unless decimals are asked for. @type {(value: number, decimals?: number) => string} */
const plain = (value, decimals) => (decimals === undefined ? String(Number(value.toFixed(1))) : value.toFixed(decimals)).replace('-', '−');

/** @type {(element: HTMLElement, facts: string[][]) => void} */
const showFacts = (element, facts) => element.replaceChildren(...facts.map(([name, value]) => make('div', [make('dt', [name]), make('dd', [value])])));

/** @type {(element: HTMLElement, lines: string[]) => void} */
const showList = (element, lines) => {
  element.replaceChildren(...lines.map((line) => make('li', [line])));
  element.hidden = !lines.length;
};

/** @param {RadioMap} map */
const showSources = (map) => {
  const count = map.sources.length;
  const [headings, ...rows] = map.sourceTable;
  byId('headline').textContent = count ? `${count} source${count > 1 ? 's' : ''}` : map.model ? 'no source found' : '';
  byId('sources').hidden = !count;
  byId('sources').replaceChildren(
    make('thead', [make('tr', headings.map((heading) => make('th', [heading], { scope: 'col' })))]),
    make('tbody', rows.map((row) => make('tr', row.map((cell, n) => make('td', [cell.replace(/^-/, '−')], { title: headings[n] }))))),
  );
  byId('sources-note').textContent = !count ? (map.model ? 'No source was found.' : 'This map names no sources.')
    : map.sources.some((source) => source.radiusM > 0) ? 'The circle round a source holds its true position 95% of the time. ± is one sigma.' : '';
};

/** @type {(scale: Scale, label: string) => void} */
const showScale = ({ low, high, colours }, label) => {
  for (const figure of document.querySelectorAll('.scale')) {
    const ticks = roundValues(low, high, 8).map((tick) => make('span', [plain(tick)], { style: `left: ${(100 * (tick - low)) / (high - low)}%` }));
    const bar = make('div', [], { className: 'bar', style: `background: linear-gradient(to right, ${colours.join()})` });
    figure.replaceChildren(make('figcaption', [label]), bar, make('div', ticks, { className: 'ticks' }));
  }
};

/** @type {(map: RadioMap, point: number[]) => string} */
const levelText = (map, point) => {
  const [level, sigma] = [valueAt(map, 'level', point), valueAt(map, 'uncertainty', point)];
  return Number.isNaN(level) ? 'No value' : `${plain(level, 1)} ${map.unit}${Number.isNaN(sigma) ? '' : ` ± ${plain(sigma, 1)} dB`}`;
};

/** Says what is at a point, beside the pointer. @type {(map: RadioMap, point: number[], heading?: string) => void} */
const showTip = (map, point, heading = levelText(map, point)) => {
  const [x, y, z] = point;
  const geo = geoAt(map, x, y);
  const lines = [heading, `${plain(x)} m east, ${plain(y)} m north${map.hasHeights ? `, ${plain(z)} m up` : ''}`];
  if (geo) lines.push(geo.map((degrees) => plain(degrees, 5)).join(', '));
  byId('tip').replaceChildren(...lines.map((line) => make('div', [line])));
  byId('tip').hidden = false;
  placeTip();
};

const hideTip = () => {
  byId('tip').hidden = true;
};

let pointer = { clientX: 0, clientY: 0 };

/** Keeps the tip above the pointer, clear of a finger, and inside the window. @param {{ clientX: number, clientY: number }} [event] */
const placeTip = (event = pointer) => {
  pointer = event;
  const { style, offsetWidth, offsetHeight } = byId('tip');
  style.left = `${clamp(event.clientX + 14, 4, innerWidth - offsetWidth - 20)}px`;
  style.top = `${event.clientY > offsetHeight + 20 ? event.clientY - offsetHeight - 14 : event.clientY + 22}px`;
};

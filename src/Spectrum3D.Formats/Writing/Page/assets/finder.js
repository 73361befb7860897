// The sources in words: the selected one's card, and the list and the table that can be searched, filtered and sorted.
import { indexes, lengthText, memoised, plain } from './numbers.js';
import { data } from './data.js';
import { byId, control, make, showFacts } from './text.js';

/** The list and the table show this many rows at first, and as many again on request. */
const PAGE_ROWS = 100;

/** With more sources than this, the filters are shown. */
const SHORT_LIST = 8;

const TEXT_COLUMNS = ['Source', 'Name', 'Transmitter', 'Site', 'Window', 'Note'];
const RADIUS_COLUMN = '95% radius (m)';

/** The card says these in its own words. */
const CARD_COLUMNS = ['Source', 'Name', 'Latitude', 'Longitude', 'East (m)', 'North (m)', RADIUS_COLUMN, 'Note'];

/** Of these, a reader looks for the most first. */
const FALLING_COLUMNS = ['EIRP (dBm)', 'Relative power (dB)', 'Readings', 'Confidence'];

const collator = new Intl.Collator(undefined, { numeric: true });

let rowLimit = PAGE_ROWS;

/** @type {(overview: Overview, source: Source) => string[]} */
const rowOf = ({ sourceTable }, { id }) => sourceTable[Number(id.slice(1))];

/** @type {(heading: string, cell: string) => string} */
const cellText = (heading, cell) => (TEXT_COLUMNS.includes(heading) ? cell : cell.replace(/^-/, '−'));

/** Lower case, with no accents. @param {string} text */
const folded = (text) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** What a search looks in, for each source. @type {(overview: Overview) => string[]} */
const searchTexts = memoised(({ sourceTable: [headings, ...rows] }) =>
  rows.map((row) => folded(row.filter((_, n) => ['Name', 'Transmitter', 'Site'].includes(headings[n])).join('\n'))));

/**
 * The sources that pass the filters, in the chosen order. Those with no value there come last.
 * @type {(overview: Overview) => Source[]}
 */
export const findSources = (overview) => {
  const sought = folded(control('search').value).trim();
  const [channel, mostRadiusM] = [control('channel').value, control('radius').valueAsNumber];
  const found = overview.sources.filter((source, n) => (searchTexts(overview)[n].includes(sought) || sought === folded(source.id))
    && (!channel || source.frequencyMHz === Number(channel))
    && !((source.radiusM ?? Infinity) > mostRadiusM));
  const heading = control('order').value;
  const column = overview.sourceTable[0].indexOf(heading);
  const sign = FALLING_COLUMNS.includes(heading) === control('reversed').checked ? 1 : -1;
  /** @type {(a: string, b: string) => number} */
  const compare = TEXT_COLUMNS.includes(heading) ? collator.compare : (a, b) => parseFloat(a) - parseFloat(b);
  rowLimit = PAGE_ROWS;
  return found.map((source) => ({ source, cell: rowOf(overview, source)[column] }))
    .sort((a, b) => (a.cell && b.cell ? sign * compare(a.cell, b.cell) : Number(!a.cell) - Number(!b.cell)))
    .map(({ source }) => source);
};

/** Clears the filters, and fits their choices to an overview. @param {Overview} overview */
export const resetFinder = ({ sources, sourceTable: [headings] }) => {
  const channels = [...new Set(sources.flatMap(({ frequencyMHz }) => frequencyMHz ?? []))].sort((a, b) => a - b);
  control('channel')
    .replaceChildren(new Option('All', ''), ...channels.map((frequency) => new Option(`${frequency} MHz`, String(frequency))));
  control('order').replaceChildren(...headings.map((heading) => new Option(heading)));
  control('order').value = sources.length > data.fewSources && headings.includes(RADIUS_COLUMN) ? RADIUS_COLUMN : headings[0];
  control('search').value = control('radius').value = '';
  control('reversed').checked = false;
  byId('finder').hidden = sources.length < 2;
  byId('filters').hidden = sources.length <= SHORT_LIST;
};

/**
 * A button that copies a source's coordinates. Where the browser refuses, they are selected instead.
 * @type {(source: Source, label?: string) => HTMLElement}
 */
const copyButton = ({ degrees, position }, label) => {
  const text = degrees?.map((part) => part.toFixed(6)).join(', ') ?? position.slice(0, 2).map((part) => part.toFixed(1)).join(', ');
  const shown = label ?? (degrees ? text : `${plain(position[0])} m east, ${plain(position[1])} m north`);
  const button = make('button', [shown], { type: 'button', className: 'copy', title: `Copy ${text}` });
  button.onclick = async () => {
    try {
      await navigator.clipboard.writeText(text);
      button.textContent = 'Copied';
      setTimeout(() => (button.textContent = shown), 1200);
    } catch {
      button.textContent = text;
      getSelection()?.selectAllChildren(button);
    }
  };
  return button;
};

/** @type {(source: Source, label: string) => HTMLElement[]} */
const placeLink = ({ degrees, radiusM }, label) => {
  if (!degrees) return [];
  const [latitude, longitude] = degrees;
  const zoom = Math.round(Math.min(19, Math.max(5, 24 - Math.log2(radiusM || 50))));
  const href = `https://www.openstreetmap.org/?mlat=${latitude}&mlon=${longitude}#map=${zoom}/${latitude}/${longitude}`;
  return [make('a', [label], { href, target: '_blank', rel: 'noreferrer', title: 'Show this place on OpenStreetMap' })];
};

/** Where the selected source is, and how sure that is. @type {(overview: Overview, source: Source | null) => void} */
export const showAnswer = (overview, source) => {
  byId('answer').hidden = !source;
  if (!source) return;
  const [headings] = overview.sourceTable;
  const facts = rowOf(overview, source).map((cell, n) => [headings[n], cellText(headings[n], cell)]);
  byId('answer-name').textContent = source.name;
  byId('answer-radius').textContent = source.radiusM ? `95% sure to be within ${lengthText(source.radiusM)} of` : 'Placed, with no error radius, at';
  byId('answer-place').replaceChildren(copyButton(source), ...placeLink(source, 'OpenStreetMap'));
  showFacts(byId('answer-facts'), facts.filter(([heading, cell]) => cell && cell !== source.name && !CARD_COLUMNS.includes(heading)));
};

/** @type {(heading: string) => HTMLElement} */
const headingCell = (heading) => {
  const [order, reversed] = [control('order'), control('reversed')];
  const onclick = () => {
    reversed.checked = order.value === heading && !reversed.checked;
    order.value = heading;
    order.dispatchEvent(new Event('input', { bubbles: true }));
  };
  const direction = FALLING_COLUMNS.includes(heading) === reversed.checked ? 'ascending' : 'descending';
  const className = TEXT_COLUMNS.includes(heading) ? 'text' : '';
  return make(
    'th', [make('button', [heading], { onclick })], { scope: 'col', className, ariaSort: order.value === heading ? direction : null },
  );
};

/** @type {(overview: Overview, source: Source, pick: () => void) => HTMLElement} */
const tableRow = (overview, source, pick) => {
  const [headings] = overview.sourceTable;
  const cells = indexes(headings.length).slice(1).map((n) => {
    const text = cellText(headings[n], rowOf(overview, source)[n]);
    return make('td', text ? [text] : [], { title: headings[n], className: TEXT_COLUMNS.includes(headings[n]) ? 'text' : '' });
  });
  const first = make('td', [make('button', [source.id], { onclick: pick, title: 'Show on the map' })]);
  return make('tr', [first, ...cells, make('td', [copyButton(source, 'Copy'), ...placeLink(source, 'Map')], { title: 'Place' })]);
};

/** @type {(source: Source, pick: () => void) => HTMLElement} */
const listItem = ({ id, name, transmitter, radiusM }, pick) => {
  const parts = [make('b', [name]), make('small', [transmitter]), make('span', [radiusM ? lengthText(radiusM) : ''])];
  return make('li', [make('button', parts, { type: 'button', name: id, onclick: pick })]);
};

/** @type {(overview: Overview, found: Source[], pick: (source: Source) => void) => void} */
export const showFound = (overview, found, pick) => {
  const all = overview.sources.length;
  const shown = found.slice(0, rowLimit);
  const more = () => {
    const onclick = () => {
      rowLimit += PAGE_ROWS;
      showFound(overview, found, pick);
    };
    return shown.length < found.length ? [make('button', ['Show more'], { type: 'button', className: 'more', onclick })] : [];
  };
  const count = `${found.length < all ? `${found.length.toLocaleString('en')} of ` : ''}${all.toLocaleString('en')} sources`;
  byId('found-count').textContent = count;
  byId('found')
    .replaceChildren(...shown.map((source) => listItem(source, () => pick(source))), ...more().map((button) => make('li', [button])));
  byId('sources').hidden = !all;
  byId('sources').replaceChildren(
    make('thead', [make('tr', [...overview.sourceTable[0].map(headingCell), make('th', ['Place'], { scope: 'col' })])]),
    make('tbody', shown.map((source) => tableRow(overview, source, () => pick(source)))),
  );
  const none = overview.grid && !overview.grid.model ? 'This map names no sources.' : 'No source was found.';
  const sure = overview.sources.some(({ radiusM }) => radiusM)
    ? 'The radius holds the true position 95% of the time. ± is one sigma.'
    : '';
  byId('sources-note')
    .replaceChildren(...more(), all ? ` ${shown.length < all ? `${shown.length} rows of ${count}. ` : ''}${sure}` : none);
};

/** @param {Source | null} selected */
export const markSelected = (selected) => {
  for (const button of byId('found').querySelectorAll('button')) button.ariaCurrent = String(button.name === selected?.id);
};

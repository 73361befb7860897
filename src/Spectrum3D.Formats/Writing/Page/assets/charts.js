// What the plots share: plotly.js itself, their look, and drawing them only when they are near the screen.
import { unzipped } from './data.js';
import { FONT } from './colours.js';
import { lineColumns } from './shapes.js';
import { hideTip, make } from './text.js';

export const PLOT_OPTIONS = { displayModeBar: false, responsive: true, showTips: false };

export const hasWebGl = Boolean(document.createElement('canvas').getContext('webgl'));

/** @type {Promise<void> | undefined} */
let plotlyLoaded;

/** It takes a moment, and the view from above does not wait for it. */
export const loadPlotly = () =>
  (plotlyLoaded ??= unzipped('plotly').then((script) => document.head.append(make('script', [script]))));

/** @type {(title: string, more?: object) => object} */
export const chartAxis = (title, more = {}) => ({
  title: { text: title, standoff: 6 }, color: '#5a6577', gridcolor: '#e6eaf0', zeroline: false, ticks: 'outside', ticklen: 4,
  tickcolor: '#b8c0cc', automargin: true, exponentformat: 'none', fixedrange: true, ...more,
});

/** @type {(xaxis: object, yaxis: object, more?: object) => object} */
export const chartLayout = (xaxis, yaxis, more = {}) => ({
  xaxis, yaxis, margin: { l: 52, r: 10, t: 8, b: 42 }, font: { family: FONT, size: 12 }, showlegend: false, dragmode: false,
  hovermode: 'closest', ...more,
});

/** @type {(lines: Line[], colour: string, width: number, more?: object) => object} */
export const strokes = (lines, colour, width, more = {}) => {
  const { x, y } = lineColumns(lines);
  return { type: 'scatter', mode: 'lines', x, y, line: { color: colour, width, ...more }, hoverinfo: 'skip' };
};

/** How to draw each chart. @type {Map<Element, () => unknown>} */
const charts = new Map();

/** @type {Set<Element>} */
const visibleCharts = new Set();

/** @type {Set<Element>} */
const staleCharts = new Set();

const drawVisible = () => {
  const due = [...staleCharts].filter((element) => visibleCharts.has(element) && staleCharts.delete(element));
  return Promise.all(due.map((element) => charts.get(element)?.()));
};

const watcher = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) visibleCharts[isIntersecting ? 'add' : 'delete'](target);
  drawVisible();
}, { rootMargin: '200px' });

/** Draws those on the screen now, and the others when they come near it, so that a slider stays quick. */
export const redrawCharts = () => {
  for (const element of charts.keys()) staleCharts.add(element);
  return drawVisible();
};

/** @type {(element: Element, draw: () => unknown) => void} */
export const addChart = (element, draw) => {
  charts.set(element, draw);
  watcher.observe(element);
};

/**
 * Draws a plot, and tells what is pointed at in it.
 * @type {(element: any, draw: () => unknown, onHover?: (point: any) => void) => Promise<void>}
 */
export const plot = async (element, draw, onHover) => {
  await loadPlotly();
  await draw();
  if (!onHover || !element.on) return;
  element.removeAllListeners('plotly_hover').removeAllListeners('plotly_unhover');
  element.on('plotly_hover', (/** @type {any} */ event) => onHover(event.points[0])).on('plotly_unhover', hideTip);
};

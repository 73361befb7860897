// The fitted model over the readings.
import { indexes, quantile } from './numbers.js';
import { PLOT_OPTIONS, chartAxis, chartLayout, strokes } from './charts.js';

/** Okabe and Ito's colours, which stay apart with any colour vision. */
const SERIES_COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#333333'];

const DISTANCE_BINS = 16;

/** @type {(x: number[], y: number[], colour: string) => object} */
const dots = (x, y, colour) => ({
  type: 'scatter', mode: 'markers', x, y, hoverinfo: 'skip', showlegend: false,
  marker: { size: x.length < 100 ? 7 : 4, color: colour, opacity: x.length < 100 ? 0.7 : 0.33 },
});

/**
 * The median of the values in each of some equal steps of log distance.
 * @type {(distances: number[], values: number[]) => { x: number[], y: number[] }}
 */
const medianByDistance = (distances, values) => {
  const nearest = Math.min(...distances);
  const span = Math.log(Math.max(...distances) / nearest) || 1;
  const binOf = distances.map((distance) =>
    Math.min(DISTANCE_BINS - 1, Math.floor((DISTANCE_BINS * Math.log(distance / nearest)) / span)));
  const bins = indexes(DISTANCE_BINS).map((bin) => indexes(distances.length).filter((row) => binOf[row] === bin))
    .filter((rows) => rows.length);
  const [x, y] = [distances, values].map((column) => bins.map((rows) => quantile(rows.map((row) => column[row]), 0.5)));
  return { x, y };
};

/**
 * Each source's readings and the model's curve through them.
 * @type {(map: RadioMap, readings: Readings, formula: number[]) => any[]}
 */
const distanceTraces = (map, readings, formula) => {
  const series = map.sources.flatMap((source, n) => {
    const rows = indexes(formula.length).filter((row) => readings.source?.[row] === n);
    if (!rows.length) return [];
    const [x, y, z] = source.position;
    const distances = rows.map((row) =>
      Math.max(1, Math.hypot(readings.x[row] - x, readings.y[row] - y, map.hasHeights ? readings.z[row] - z : 0)));
    const colour = SERIES_COLOURS[n % SERIES_COLOURS.length];
    const curve = {
      type: 'scatter',
      mode: 'lines',
      ...medianByDistance(distances, rows.map((row) => formula[row])),
      legendgroup: source.id,
      hoverinfo: 'skip',
    };
    return [[
      { ...dots(distances, rows.map((row) => readings.level[row]), colour), legendgroup: source.id },
      { ...curve, line: { color: '#ffffff', width: 6 }, showlegend: false },
      { ...curve, line: { color: colour, width: 3 }, name: source.id },
    ]];
  });
  return [0, 1, 2].flatMap((layer) => series.map((traces) => traces[layer]));
};

/**
 * Readings against distance from their source; with no source, in their order.
 * @type {(element: HTMLElement, map: RadioMap, readings: Readings, formula: number[]) => Promise<unknown>}
 */
export const drawFit = (element, map, readings, formula) => {
  const levelAxis = chartAxis(map.levelLabel);
  if (!map.sources.length) {
    const order = indexes(formula.length).map((row) => row + 1);
    const floor = strokes([order.map((n, row) => [n, formula[row]])], SERIES_COLOURS[1], 3);
    return Plotly.react(
      element, [dots(order, readings.level, SERIES_COLOURS[0]), floor], chartLayout(chartAxis('Reading'), levelAxis), PLOT_OPTIONS,
    );
  }
  const tickvals = indexes(21).map((n) => [1, 2, 5][n % 3] * 10 ** Math.floor(n / 3));
  const legend = { orientation: 'h', x: 1, xanchor: 'right', y: 1, yanchor: 'bottom' };
  const layout = chartLayout(
    chartAxis('Distance from the source (m)', { type: 'log', tickvals }), levelAxis, { showlegend: true, legend },
  );
  return Plotly.react(element, distanceTraces(map, readings, formula), layout, PLOT_OPTIONS);
};

/** @type {(element: HTMLElement, map: RadioMap, readings: Readings, formula: number[]) => Promise<unknown>} */
export const drawAgreement = (element, map, readings, formula) => {
  const [low, high] = [quantile(formula, 0) - 1, quantile(formula, 1) + 1];
  const sigma = map.model?.sigmaDb ?? 0;
  const band = [[low, low - sigma], [high, high - sigma], [high, high + sigma], [low, low + sigma]];
  const traces = [
    { ...strokes([band], '#ffffff', 0), fill: 'toself', fillcolor: 'rgba(90,101,119,0.16)' },
    dots(formula, readings.level, '#177f79'),
    strokes([[[low, low], [high, high]]], '#1c2430', 1.5),
  ];
  return Plotly.react(
    element, traces, chartLayout(chartAxis(`Model (${map.unit})`), chartAxis(`Reading (${map.unit})`)), PLOT_OPTIONS,
  );
};

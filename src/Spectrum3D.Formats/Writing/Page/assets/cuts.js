// The two vertical cuts. Their heights are above the ground, with terrain too.
import { covers, indexes } from './numbers.js';
import { centre, planeAt, planeAxes } from './data.js';
import { SOURCE_COLOUR, SURFACE_COLOUR, plotlyColours } from './colours.js';
import { spansInside, wallAt, walls } from './shapes.js';
import { contoursOf, thresholdOf } from './level.js';
import { PLOT_OPTIONS, chartAxis, chartLayout, strokes } from './charts.js';
import { heightRange } from './scene.js';

const AXIS_TITLES = ['East (m)', 'North (m)', 'Height (m)'];

/** A plane's cells, with their contours and the line of the chosen level. @type {(view: MapView, axis: number) => object[]} */
const cellTraces = (view, axis) => {
  const { map, scale, quantity, cut } = view;
  const z = planeAt(map, quantity === 'uncertainty' ? quantity : 'level', axis, cut[axis]).values;
  const [x, y] = planeAxes(axis).map((other) => indexes(map.count[other] + 1).map((n) => centre(map, other, n - 0.5)));
  const colours = { colorscale: plotlyColours(scale), zmin: scale.low, zmax: scale.high, zsmooth: 'fast', showscale: false };
  return [
    { type: 'heatmap', x, y, z, ...colours, hoverinfo: 'none' },
    strokes(contoursOf(view, axis), 'rgba(255,255,255,0.4)', 0.8),
    strokes(thresholdOf(view, axis), SURFACE_COLOUR, 2.4),
  ];
};

/** The outlines of the buildings that a cut passes through. @type {(view: MapView, axis: number) => Line[]} */
const cutBuildings = ({ map, cut }, axis) => map.buildings.flatMap((building) =>
  spansInside(walls(building), axis, cut[axis]).map((ends) => {
    const [from, to] = ends.map((wall) => wallAt(wall, axis, cut[axis]));
    return [[from, 0], [from, building.heightM], [to, building.heightM], [to, 0]];
  }));

/**
 * The cut square to an axis, with the sources close to it.
 * @type {(element: HTMLElement, view: MapView, axis: number) => Promise<unknown>}
 */
export const drawCut = (element, view, axis) => {
  const { map, show, cut, selected } = view;
  const along = 1 - axis;
  const range = map.extent.slice(2 * along, 2 * along + 2);
  const near = (show.sources ? view.sources : []).filter((source) => covers(map.extent, source.position)
    && Math.abs(source.position[axis] - cut[axis]) <= Math.max(2 * map.cell[axis], source === selected ? source.radiusM ?? 0 : 0));
  const [x, y] = [along, 2].map((part) => near.map(({ position }) => position[part]));
  const marker = { size: 10, color: SOURCE_COLOUR, line: { color: '#ffffff', width: 2 } };
  const traces = [
    ...cellTraces(view, axis),
    {
      ...strokes(show.buildings ? cutBuildings(view, axis) : [], '#ffffff', 1.2), fill: 'toself', fillcolor: 'rgba(227,233,242,0.22)',
    },
    strokes([range.map((end) => [end, cut[2]])], 'rgba(13,19,31,0.7)', 1, { dash: 'dot' }),
    { type: 'scatter', mode: 'markers', x, y, marker, hoverinfo: 'skip', cliponaxis: false },
  ];
  const annotations = near.map(({ id }, n) => ({
    x: x[n], y: y[n], text: `<b>${id}</b>`, showarrow: false, xshift: 17, yshift: 14,
    font: { size: 11, color: '#ffffff' }, bgcolor: 'rgba(13,19,31,0.75)', borderpad: 1,
  }));
  const layout = chartLayout(
    chartAxis(AXIS_TITLES[along], { range, showgrid: false }),
    chartAxis(AXIS_TITLES[2], { range: [...heightRange(map)], showgrid: false }),
    { annotations, plot_bgcolor: '#e9ecf1' },
  );
  return Plotly.react(element, traces, layout, PLOT_OPTIONS);
};

// The flat views: the slice from above, and the two vertical cuts.

const AXIS_TITLES = ['East (m)', 'North (m)', 'Height (m)'];

/** @type {(title: string, more?: object) => object} */
const chartAxis = (title, more = {}) => ({
  title: { text: title, standoff: 6 }, color: '#5a6577', gridcolor: '#e6eaf0', zeroline: false, ticks: 'outside', ticklen: 4, tickcolor: '#b8c0cc',
  automargin: true, exponentformat: 'none', fixedrange: true, ...more,
});

/** @type {(xaxis: object, yaxis: object, more?: object) => object} */
const chartLayout = (xaxis, yaxis, more = {}) => ({
  xaxis, yaxis, margin: { l: 52, r: 10, t: 8, b: 42 }, font: { family: FONT, size: 12 }, showlegend: false, dragmode: false, hovermode: 'closest', ...more,
});

/** @type {(lines: Line[], colour: string, width: number, more?: object) => object} */
const strokes = (lines, colour, width, more = {}) => {
  const { x, y } = lineColumns(lines);
  return { type: 'scatter', mode: 'lines', x, y, line: { color: colour, width, ...more }, hoverinfo: 'skip' };
};

/** A plane's cells, with their contours and the line of the chosen level. @type {(view: View, axis: number) => object[]} */
const cellTraces = (view, axis) => {
  const { map, scale, show } = view;
  const plane = planeAt(map, view.quantity, axis, view.cut[axis]);
  const [x, y] = planeAxes(axis).map((other) => indexes(map.count[other] + 1).map((n) => centre(map, other, n - 0.5)));
  return [
    { type: 'heatmap', x, y, z: plane.values, colorscale: plotlyColours(scale), zmin: scale.low, zmax: scale.high, zsmooth: 'fast', showscale: false, hoverinfo: 'none' },
    strokes(show.contours ? contourLines(plane, contourLevels(view)) : [], 'rgba(255,255,255,0.4)', 0.8),
    strokes(show.surface ? contourLines(planeAt(map, 'level', axis, view.cut[axis]), [view.threshold]) : [], SURFACE_COLOUR, 2.4),
  ];
};

/** @type {(sources: Source[], point: (source: Source) => number[]) => { trace: object, annotations: object[] }} */
const sourceMarks = (sources, point) => ({
  trace: {
    type: 'scatter', mode: 'markers', x: sources.map((source) => point(source)[0]), y: sources.map((source) => point(source)[1]),
    marker: { size: 10, color: SOURCE_COLOUR, line: { color: '#ffffff', width: 2 } }, hoverinfo: 'skip', cliponaxis: false,
  },
  annotations: sources.map((source) => ({
    x: point(source)[0], y: point(source)[1], text: `<b>${source.name}</b>`, showarrow: false, xshift: 17, yshift: 14,
    font: { size: 11, color: '#ffffff' }, bgcolor: 'rgba(13,19,31,0.75)', borderpad: 1,
  })),
});

/** The slice from above. A small one, for comparing maps, has no axes. @type {(element: HTMLElement, view: View, small: boolean) => Promise<unknown>} */
const drawPlan = (element, view, small) => {
  const { map, show, cut } = view;
  const [west, east, south, north] = map.extent;
  const buildings = show.buildings ? map.buildings : [];
  /** @param {boolean} reaching */
  const footprints = (reaching) => buildings.filter((building) => building.heightM >= cut[2] === reaching).flatMap(outlines);
  const marks = sourceMarks(show.sources ? map.sources.filter(({ position: [x, y] }) => inView(map, x, y)) : [], (source) => source.position);
  const readings = show.readings && !small && map.readings ? map.readings : { x: [], y: [] };
  const cutLines = small || map.count[2] === 1 ? [] : [[[west, cut[1]], [east, cut[1]]], [[cut[0], south], [cut[0], north]]];
  const traces = [
    ...cellTraces(view, 2),
    { type: 'scatter', mode: 'markers', x: readings.x, y: readings.y, marker: { size: readings.x.length < 300 ? 5 : 2.5, color: 'rgba(13,19,31,0.5)' }, hoverinfo: 'skip' },
    strokes(footprints(false), 'rgba(255,255,255,0.45)', 1),
    strokes(footprints(true), '#ffffff', 1.2),
    strokes(cutLines, 'rgba(13,19,31,0.7)', 1, { dash: 'dot' }),
    strokes(show.sources ? map.sources.flatMap((source) => sourceLines(map, source)) : [], SOURCE_COLOUR, 1.8),
    marks.trace,
  ];
  const common = { showgrid: false, constrain: 'domain', visible: !small };
  const layout = chartLayout(
    chartAxis(AXIS_TITLES[0], { ...common, range: [west, east] }),
    chartAxis(AXIS_TITLES[1], { ...common, range: [south, north], scaleanchor: 'x' }),
    { annotations: marks.annotations, plot_bgcolor: '#e9ecf1', ...(small ? { margin: { l: 0, r: 0, t: 0, b: 0 } } : {}) },
  );
  return Plotly.react(element, traces, layout, PLOT_OPTIONS);
};

/** The cut square to an axis, with the buildings that it passes through and the sources close to it. @type {(element: HTMLElement, view: View, axis: number) => Promise<unknown>} */
const drawCut = (element, view, axis) => {
  const { map, show, cut } = view;
  const along = 1 - axis;
  const range = map.extent.slice(2 * along, 2 * along + 2);
  const blocks = (show.buildings ? map.buildings : []).flatMap((building) => spansInside(walls(building), axis, cut[axis]).map((ends) => {
    const [from, to] = ends.map((wall) => wallAt(wall, axis, cut[axis]));
    return [[from, 0], [from, building.heightM], [to, building.heightM], [to, 0]];
  }));
  const near = map.sources.filter(({ position, radiusM }) =>
    show.sources && inView(map, position[0], position[1]) && Math.abs(position[axis] - cut[axis]) <= Math.max(2 * map.cell[axis], radiusM));
  const marks = sourceMarks(near, ({ position }) => [position[along], position[2]]);
  const traces = [
    ...cellTraces(view, axis),
    { ...strokes(blocks, '#ffffff', 1.2), fill: 'toself', fillcolor: 'rgba(227,233,242,0.22)' },
    strokes([range.map((end) => [end, cut[2]])], 'rgba(13,19,31,0.7)', 1, { dash: 'dot' }),
    marks.trace,
  ];
  const layout = chartLayout(
    chartAxis(AXIS_TITLES[along], { range, showgrid: false }),
    chartAxis(AXIS_TITLES[2], { range: heightRange(map), showgrid: false }),
    { annotations: marks.annotations, plot_bgcolor: '#e9ecf1' },
  );
  return Plotly.react(element, traces, layout, PLOT_OPTIONS);
};

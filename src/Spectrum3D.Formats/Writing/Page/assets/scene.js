// The 3D view. Plotly reads its own markup in labels, so it is never given a user's text.

/**
 * @typedef {object} View What the controls say is to be shown.
 * @property {RadioMap} map
 * @property {Quantity} quantity
 * @property {Scale} scale
 * @property {number[]} cut Where the planes square to each axis lie.
 * @property {number} threshold
 * @property {Record<string, boolean>} show
 */

const SOURCE_COLOUR = '#ff3b5f';
const SURFACE_COLOUR = '#fff1d6';
const FONT = 'system-ui, -apple-system, "Segoe UI", Roboto, sans-serif';
const UNLIT = { ambient: 1, diffuse: 0, specular: 0, fresnel: 0 };
const PLOT_OPTIONS = { displayModeBar: false, responsive: true, showTips: false };

/** @param {View} view */
const contourLevels = ({ scale }) => roundValues(scale.low, scale.high, 10);

/** The height to which the view reaches: over the map, its buildings, and sources not far above it. @type {(map: RadioMap) => number[]} */
const heightRange = (map) => {
  const [bottom, top] = edges(map, 2);
  const span = longerSide(map);
  const tops = [top, ...map.buildings.map((building) => building.heightM), ...map.sources.map((source) => Math.min(sourcePoint(map, source)[2], top + span / 2))];
  return [Math.min(0, bottom), Math.max(span / 50, ...tops)];
};

/** On a flat map a source's height means nothing, so it lies on the map. @type {(map: RadioMap, source: Source) => number[]} */
const sourcePoint = (map, { position: [x, y, z] }) => [x, y, map.hasHeights ? z : centre(map, 2, 0)];

/** The view's box, with its longer side 1, and by how much heights are stretched so that a low map can be seen into. @param {RadioMap} map */
const proportions = (map) => {
  const [bottom, top] = heightRange(map);
  const [x, y, z] = [map.extent[1] - map.extent[0], map.extent[3] - map.extent[2], top - bottom];
  const span = Math.max(x, y);
  const stretch = map.count[2] > 1 ? Math.max(1, Math.round((2 * 0.28 * span) / z) / 2) : 1;
  return { box: { x: x / span, y: y / span, z: (stretch * z) / span }, stretch };
};

/** A camera in a direction, far enough back for the box to fit. @type {(element: HTMLElement, map: RadioMap, fromAbove: boolean) => object} */
const cameraFor = (element, map, fromAbove) => {
  const { box } = proportions(map);
  const narrowness = element.clientHeight / element.clientWidth;
  const diagonal = Math.hypot(box.x, box.y);
  const distance = fromAbove
    ? 1.6 * Math.max(box.y, box.x * narrowness) + box.z / 2
    : Math.max(0.95 * diagonal + box.z, 1.62 * diagonal * narrowness);

  // A map that is long from south to north is seen from the side that its strongest source is on.
  const side = (map.sources[0]?.position[0] ?? Infinity) < (map.extent[0] + map.extent[1]) / 2 ? -1 : 1;
  const [x, y, z] = fromAbove ? [0, -0.001, 1] : box.x < 0.75 ? [0.76 * side, -0.36, 0.54] : [-0.36, -0.76, 0.54];
  const drop = fromAbove ? 0 : 0.04 - 0.19 * Math.min(box.x, box.y) - box.z / 6;
  return { eye: { x: x * distance, y: y * distance, z: z * distance + drop }, center: { x: 0, y: 0, z: drop }, up: { x: 0, y: 0, z: 1 } };
};

/** @type {(lines: Line[], colour: string, width: number) => object} */
const lineTrace = (lines, colour, width) => ({ type: 'scatter3d', mode: 'lines', ...lineColumns(lines), line: { color: colour, width }, hoverinfo: 'skip' });

/** A plane with its contours, which are drawn just off both faces so as not to flicker in it. @type {(view: View, axis: number) => object[]} */
const planeTraces = (view, axis) => {
  const { map, scale } = view;
  const plane = planeAt(map, view.quantity, axis, view.cut[axis]);
  const mesh = planeMesh(map, plane, axis, view.cut[axis]);
  if (!mesh.i.length) return [];
  const lines = view.show.contours ? contourLines(plane, contourLevels(view)) : [];
  const sides = axis === 2 ? [1] : [1, -1];
  return [
    { type: 'mesh3d', ...mesh, colorscale: plotlyColours(scale), cmin: scale.low, cmax: scale.high, showscale: false, lighting: UNLIT, hoverinfo: 'none' },
    { ...lineTrace(sides.flatMap((side) => raised(lines, axis, view.cut[axis] + side * clearance(map, axis))), '#ffffff', 2), opacity: 0.3 },
  ];
};

/** @type {(map: RadioMap, axis: number) => number} */
const clearance = (map, axis) => longerSide(map) / 700 / (axis === 2 ? proportions(map).stretch : 1);

/** @type {(lines: Line[], axis: number, position: number) => Line[]} */
const raised = (lines, axis, position) => lines.map((line) => line.map((point) => onPlane(point, axis, position)));

/** @type {{ map?: RadioMap, level?: number, mesh: Mesh }} */
let lastSurface = { mesh: emptyMesh() };

/** The surface at the chosen level; on a map of one layer, the line. @type {(view: View) => object[]} */
const surfaceTraces = ({ map, threshold, cut }) => {
  if (map.count[2] === 1) {
    return [lineTrace(raised(contourLines(planeAt(map, 'level', 2, cut[2]), [threshold]), 2, cut[2] + 2 * clearance(map, 2)), '#ffffff', 5)];
  }
  if (lastSurface.map !== map || lastSurface.level !== threshold) lastSurface = { map, level: threshold, mesh: levelSurface(map, threshold) };
  const { intensity, ...mesh } = lastSurface.mesh;
  const lighting = { ambient: 0.62, diffuse: 0.75, specular: 0.35, roughness: 0.4, fresnel: 0.6, vertexnormalsepsilon: 0, facenormalsepsilon: 0 };
  return intensity.length ? [{ type: 'mesh3d', ...mesh, color: SURFACE_COLOUR, opacity: 0.34, lighting, hoverinfo: 'none' }] : [];
};

/** Each source on a mast, with its circle on the slice, where nothing hides it. @type {(view: View) => object[]} */
const sourceTraces = ({ map, cut, show }) => {
  const points = map.sources.map((source) => sourcePoint(map, source));
  const sliceZ = cut[2] + 3 * clearance(map, 2);
  const circles = map.sources.flatMap((source, n) => raised(sourceLines(map, source), 2, show.slice ? sliceZ : points[n][2]));
  const masts = points.map(([x, y, z]) => [[x, y, 0], [x, y, show.slice ? Math.max(z, sliceZ) : z]]);
  const [x, y, z] = [0, 1, 2].map((axis) => points.map((point) => point[axis]));
  const marker = { size: 4.5, color: SOURCE_COLOUR, line: { color: '#ffffff', width: 2 } };
  return [lineTrace([...circles, ...masts], SOURCE_COLOUR, 4), { type: 'scatter3d', mode: 'markers', meta: 'source', x, y, z, marker, hoverinfo: 'none' }];
};

/** Dots that shrink as they grow in number, so that the map still shows between them. @type {(view: View, readings: Readings, widthPx: number) => object} */
const readingTrace = ({ map, quantity, scale, cut }, { x, y, z, level }, widthPx) => ({
  type: 'scatter3d', mode: 'markers', meta: 'reading', x, y, hoverinfo: 'none',
  z: map.count[2] === 1 ? z.map(() => cut[2] + 6 * clearance(map, 2)) : z,
  marker: {
    size: clamp(widthPx / 18 / Math.sqrt(x.length), 1.1, 4),
    line: { color: quantity === 'level' ? '#e8edf5' : '#0d131f', width: map.count[2] === 1 || x.length < 300 ? 0.5 : 0 },
    ...(quantity === 'level' ? { color: level, colorscale: plotlyColours(scale), cmin: scale.low, cmax: scale.high } : { color: '#ffffff' }),
  },
});

/** @type {(map: RadioMap) => object} */
const buildingTrace = (map) => ({
  type: 'mesh3d', ...buildingMesh(map.buildings), colorscale: [[0, '#66748c'], [1, '#e3e9f2']], cmin: 0, cmax: 1, showscale: false, lighting: UNLIT, hoverinfo: 'skip',
});

/** @type {(view: View, narrow: boolean) => object} */
const sceneLayout = ({ map, show }, narrow) => {
  const [bottom, top] = heightRange(map);
  /** @type {(title: string, low: number, high: number, shift: number, most: number) => object} */
  const axis = (title, low, high, shift, most) => {
    // A tick at a corner would print over the next axis's.
    const ticks = roundValues(low, high, most).filter((tick) => tick > low + (high - low) / 50);
    return {
      title: { text: title, font: { size: 12 } }, range: [low - shift, high - shift], tickvals: ticks.map((tick) => tick - shift), ticktext: ticks.map((tick) => plain(tick)),
      tickfont: { size: 11 }, tickangle: 0, color: '#9aa8bd', gridcolor: '#35435c', zeroline: false, showspikes: false, showbackground: false,
    };
  };
  const labelled = show.sources ? map.sources.filter(({ position: [x, y] }) => inView(map, x, y)) : [];
  return {
    xaxis: axis('East (m)', map.extent[0], map.extent[1], map.min[0], narrow ? 4 : 6),
    yaxis: axis('North (m)', map.extent[2], map.extent[3], map.min[1], narrow ? 4 : 6),
    zaxis: { ...axis(narrow ? ' ' : 'Height (m)', bottom, top + (top - bottom) / 50, 0, 4), visible: map.count[2] > 1 },
    aspectmode: 'manual', aspectratio: proportions(map).box, dragmode: 'turntable',
    annotations: labelled.map((source, n) => {
      const [x, y, z] = sourcePoint(map, source);

      // Labels of close sources fan out to the left and right.
      const crowd = labelled.slice(0, n).filter(({ position }) => Math.hypot(position[0] - x, position[1] - y) < longerSide(map) / 7).length;
      const [ax, ay] = [[0, -58], [-92, -40], [92, -40], [0, -92]][crowd % 4].map((pixels) => (narrow ? pixels / 2 : pixels));
      return {
        x: x - map.min[0], y: y - map.min[1], z: clamp(z, bottom, top), ax, ay, arrowhead: 6, arrowsize: 1.3, arrowwidth: 1.2, arrowcolor: '#ffffff',
        text: narrow || labelled.length > 6 ? `<b>${source.name}</b>` : `<b>${source.name}</b> ${source.power.replace('-', '−')}`,
        font: { size: 12, color: '#ffffff' }, bgcolor: 'rgba(13,19,31,0.85)', bordercolor: SOURCE_COLOUR, borderpad: 3,
      };
    }),
  };
};

/** WebGL has single precision, so it is given metres from the map's corner and not, say, UTM's millions. @type {(map: RadioMap, trace: any) => object} */
const fromCorner = (map, trace) => {
  /** @type {(column: (number | null)[], shift: number) => (number | null)[]} */
  const shifted = (column, shift) => column.map((value) => (value === null ? null : value - shift));
  return { ...trace, x: shifted(trace.x, map.min[0]), y: shifted(trace.y, map.min[1]) };
};

/** Plotly stores the camera in the layout after a drag of the mouse but not of a finger, so the scene itself is asked. @param {any} element */
const currentCamera = (element) => element._fullLayout?.scene?._scene?.getCamera();

/** @type {(element: HTMLElement, view: View) => Promise<unknown>} */
const drawScene = (element, view) => {
  const { map, show } = view;
  const traces = [
    lineTrace([[[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]].map(([i, j]) => [edges(map, 0)[i], edges(map, 1)[j], heightRange(map)[0]])], '#6b7a94', 2),
    ...[show.northSouth, show.eastWest, show.slice].flatMap((shown, axis) => (shown ? planeTraces(view, axis) : [])),
    ...(show.buildings ? [buildingTrace(map)] : []),
    ...(show.readings && map.readings ? [readingTrace(view, map.readings, element.clientWidth)] : []),
    ...(show.sources ? sourceTraces(view) : []),
    ...(show.surface ? surfaceTraces(view) : []),
  ];
  const scene = { ...sceneLayout(view, element.clientWidth < 600), camera: currentCamera(element) ?? cameraFor(element, map, false) };
  const layout = { scene, margin: { l: 0, r: 0, t: 0, b: 0 }, paper_bgcolor: 'rgba(0,0,0,0)', font: { family: FONT }, showlegend: false };
  return Plotly.react(element, traces.map((trace) => fromCorner(map, trace)), layout, PLOT_OPTIONS);
};

/** @type {(element: HTMLElement, factor: number) => Promise<unknown>} */
const zoomScene = (element, factor) => {
  const { eye, center, up } = currentCamera(element);
  const nearer = Object.fromEntries(['x', 'y', 'z'].map((axis) => [axis, center[axis] + (eye[axis] - center[axis]) / factor]));
  return Plotly.relayout(element, { 'scene.camera': { eye: nearer, center, up } });
};

// The 3D view. Plotly reads its own markup in labels, so it is never given a user's text.
import { clamp, cornersOf, covers, memoised, plain, roundValues, widthOf } from './numbers.js';
import { centre, data, edges, onFloor, planeAt, valueAt } from './data.js';
import {
  BEARING_COLOUR, FONT, SOURCE_COLOUR, SURFACE_COLOUR, colouring, marksUnsure, mixed, plotlyColours, rgbOf,
} from './colours.js';
import { beamOf, buildingMesh, emptyMesh, levelSurface, lineColumns, onPlane, planeMesh, regionOf } from './shapes.js';
import { contoursOf, thresholdOf } from './level.js';
import { withRegions } from './marks.js';
import { PLOT_OPTIONS } from './charts.js';
import { alongGround, drapedMesh, groundAt, groundRange } from './relief.js';

const UNLIT = { ambient: 1, diffuse: 0, specular: 0, fresnel: 0 };
const GROUND_COLOUR = rgbOf('#7d879a');

/** Where the level is poorly known, its colour goes this far towards the ground's. */
const FADE = 0.45;

/** Heights are stretched until the box is this share as tall as it is wide. Hills need less than a flight does to be seen into. */
const TALLNESS = 0.28;
const RELIEF_TALLNESS = 0.16;

/** On a flat map a source's height means nothing, so it lies on the map. @type {(map: RadioMap, source: Source) => number[]} */
const sourcePoint = (map, { position: [x, y, z] }) => [x, y, map.hasHeights ? z : centre(map, 2, 0)];

/**
 * The heights that the view spans: the ground, the map, its buildings, and sources not far above it.
 * @type {(map: RadioMap) => number[]}
 */
export const heightRange = memoised((map) => {
  const [bottom, top] = edges(map, 2);
  const span = widthOf(map.extent);
  const roofs = map.buildings.map((building) => building.heightM);
  const antennas = map.sources.map((source) => Math.min(sourcePoint(map, source)[2], top + span / 2));
  return [Math.min(0, bottom), [...roofs, ...antennas].reduce((a, b) => Math.max(a, b), Math.max(top, span / 50))];
});

/** The same on the vertical axis, which with terrain counts from the sea. @param {RadioMap} map */
const axisRange = (map) => heightRange(map).map((heightM, end) => heightM + groundRange(map)[end]);

/** The view's box, with its longer side 1, and by how much heights are stretched. @param {RadioMap} map */
export const proportions = (map) => {
  const [bottom, top] = axisRange(map);
  const [x, y, z] = [map.extent[1] - map.extent[0], map.extent[3] - map.extent[2], top - bottom];
  const span = Math.max(x, y);
  const stretch = Math.max(1, Math.round((2 * (map.ground ? RELIEF_TALLNESS : TALLNESS) * span) / z) / 2);
  return { box: { x: x / span, y: y / span, z: (stretch * z) / span }, stretch };
};

/** A camera far enough back for the box to fit. @type {(element: HTMLElement, map: RadioMap) => object} */
const cameraFor = (element, map) => {
  const { box } = proportions(map);
  const diagonal = Math.hypot(box.x, box.y);
  const distance = Math.max(0.95 * diagonal + box.z, (1.62 * diagonal * element.clientHeight) / element.clientWidth);

  // A map that is long from south to north is seen from the side that its strongest source is on.
  const side = (map.sources[0]?.position[0] ?? Infinity) < (map.extent[0] + map.extent[1]) / 2 ? -1 : 1;
  const [x, y, z] = box.x < 0.75 ? [0.76 * side, -0.36, 0.54] : [-0.36, -0.76, 0.54];
  const drop = 0.04 - 0.19 * Math.min(box.x, box.y) - box.z / 6;
  return {
    eye: { x: x * distance, y: y * distance, z: z * distance + drop }, center: { x: 0, y: 0, z: drop }, up: { x: 0, y: 0, z: 1 },
  };
};

/** How far off a plane something is drawn, so as not to flicker in it. @type {(map: RadioMap, axis: number) => number} */
const clearance = (map, axis) => widthOf(map.extent) / 700 / (axis === 2 ? proportions(map).stretch : 1);

/** @type {(lines: Line[], axis: number, position: number) => Line[]} */
const raised = (lines, axis, position) => lines.map((line) => line.map((point) => onPlane(point, axis, position)));

/** @type {(map: RadioMap, lines: Line[], colour: string, width: number) => object} */
const lineTrace = (map, lines, colour, width) => ({
  type: 'scatter3d',
  mode: 'lines',
  ...lineColumns(lines.map((line) => alongGround(map, line))),
  line: { color: colour, width },
  hoverinfo: 'skip',
});

/** @type {(mesh: Mesh, hoverinfo: string) => object[]} */
const meshTraces = (mesh, hoverinfo) => (mesh.i.length ? [{ type: 'mesh3d', ...mesh, lighting: UNLIT, hoverinfo }] : []);

/** Colours a value, faded where it is poorly known. @type {(view: MapView) => (value: number, excess: number) => Rgb | undefined} */
const fading = (view) => {
  const [colourOf, fades] = [colouring(view), marksUnsure(view)];
  return (value, excess) => {
    const colour = colourOf(value);
    return colour && fades && excess > 1 ? mixed(colour, GROUND_COLOUR, FADE * Math.min(1, 0.3 + 3 * (excess - 1))) : colour;
  };
};

/** @type {(view: MapView, axis: number) => Mesh} */
const cellMesh = (view, axis) => {
  const { map, quantity, cut } = view;
  const colourOf = fading(view);
  if (axis === 2 && map.ground) {
    // A map of one layer is the ground itself, which goes on past its edges.
    const beyond = map.count[2] === 1 ? GROUND_COLOUR : undefined;
    return drapedMesh(map, cut[2], proportions(map).stretch, (x, y) =>
      colourOf(valueAt(map, quantity, [x, y, cut[2]]), valueAt(map, 'excess', [x, y, cut[2]])) ?? beyond);
  }
  const [values, excesses] = [planeAt(map, quantity, axis, cut[axis]).values, planeAt(map, 'excess', axis, cut[axis]).values];
  return planeMesh(map, axis, cut[axis], (i, j) => colourOf(values[j][i], excesses[j][i]));
};

/** A plane, with its contours just off each face that can be seen. @type {(view: MapView, axis: number) => object[]} */
const planeTraces = (view, axis) => {
  const { map, cut } = view;
  const lines = (axis === 2 ? [1] : [1, -1])
    .flatMap((side) => raised(contoursOf(view, axis), axis, cut[axis] + side * clearance(map, axis)));
  return [...meshTraces(cellMesh(view, axis), 'none'), { ...lineTrace(map, lines, '#ffffff', 2), opacity: 0.3 }];
};

/** The bare relief under a map of several layers, or else the map's outline on level ground. @type {(map: RadioMap) => object[]} */
const groundTraces = memoised((map) => {
  const bottom = heightRange(map)[0];
  if (map.ground) return map.count[2] === 1
    ? []
    : meshTraces(drapedMesh(map, bottom, proportions(map).stretch, () => GROUND_COLOUR), 'skip');
  const corners = cornersOf([...edges(map, 0), ...edges(map, 1)]);
  return [lineTrace(map, raised([[...corners, corners[0]]], 2, bottom), '#6b7a94', 2)];
});

/** @type {{ map?: RadioMap, level?: number, mesh: Mesh }} */
let lastSurface = { mesh: emptyMesh() };

/** The surface at the chosen level; on a map of one layer, the line. @type {(view: MapView) => object[]} */
const surfaceTraces = (view) => {
  const { map, threshold, cut } = view;
  if (map.count[2] === 1) return [lineTrace(map, raised(thresholdOf(view, 2), 2, cut[2] + 2 * clearance(map, 2)), '#ffffff', 5)];
  if (lastSurface.map !== map
    || lastSurface.level !== threshold) lastSurface = { map, level: threshold, mesh: levelSurface(map, threshold) };
  const lighting = {
    ambient: 0.62, diffuse: 0.75, specular: 0.35, roughness: 0.4, fresnel: 0.6, vertexnormalsepsilon: 0, facenormalsepsilon: 0,
  };
  const { x, y, z, i, j, k } = lastSurface.mesh;
  return i.length ? [{ type: 'mesh3d', x, y, z, i, j, k, color: SURFACE_COLOUR, opacity: 0.34, lighting, hoverinfo: 'none' }] : [];
};

/**
 * Sources, with their regions on the slice where nothing hides them, unless that is another floor.
 * @type {(view: MapView) => object[]}
 */
const sourceTraces = (view) => {
  const { map, cut, show, floor, sources } = view;
  const lines = withRegions(view, view.sources).flatMap((source) => {
    const [x, y, z] = sourcePoint(map, source);
    const regionZ = show.slice && onFloor(floor, z) ? cut[2] + 3 * clearance(map, 2) : z;
    const mast = [[x, y, 0], [x, y, Math.max(z, regionZ)]];
    return [mast, ...raised([...regionOf(source), ...beamOf(source, 0.09 * widthOf(map.extent))], 2, regionZ)];
  });
  const [x, y, z] = [0, 1, 2].map((axis) => sources.map((source) => sourcePoint(map, source)[axis]));
  const marker = { size: sources.length <= data.fewSources ? 4.5 : 3, color: SOURCE_COLOUR, line: { color: '#ffffff', width: 2 } };
  return [
    lineTrace(map, lines, SOURCE_COLOUR, 4),
    { type: 'scatter3d', mode: 'markers', meta: 'source', x, y, z, marker, hoverinfo: 'none' },
  ];
};

/** @type {(view: MapView) => object} */
const bearingTrace = ({ map, cut }) =>
  lineTrace(map, raised(map.bearings.map(([x, y, , ...end]) => [[x, y], end]), 2, cut[2] + 3 * clearance(map, 2)), BEARING_COLOUR, 3);

/**
 * Dots that shrink as they grow in number, so that the map shows between them.
 * @type {(view: MapView, readings: Readings, widthPx: number) => object}
 */
const readingTrace = ({ map, quantity, scale, cut }, { x, y, z, level }, widthPx) => ({
  type: 'scatter3d', mode: 'markers', meta: 'reading', x, y, hoverinfo: 'none',
  z: map.count[2] === 1 ? z.map(() => cut[2] + 4 * clearance(map, 2)) : z,
  marker: {
    size: clamp(widthPx / 18 / Math.sqrt(x.length), 1.1, 4),
    line: { color: quantity === 'level' ? '#e8edf5' : '#0d131f', width: map.count[2] === 1 || x.length < 300 ? 0.5 : 0 },
    color: quantity === 'level' ? level : '#ffffff', colorscale: plotlyColours(scale), cmin: scale.low, cmax: scale.high,
  },
});

/** Labels of close sources fan out to the left and right. @type {(view: MapView, narrow: boolean) => object[]} */
const sceneLabels = (view, narrow) => {
  const { map, show } = view;
  const labelled = show.sources ? withRegions(view, view.sources).filter(({ position }) => covers(map.extent, position)) : [];
  return labelled.map((source, n) => {
    const [x, y, z] = sourcePoint(map, source);
    const crowd = labelled.slice(0, n)
      .filter(({ position }) => Math.hypot(position[0] - x, position[1] - y) < widthOf(map.extent) / 7).length;
    const [ax, ay] = [[0, -58], [-92, -40], [92, -40], [0, -92]][crowd % 4].map((pixels) => (narrow ? pixels / 2 : pixels));
    const [bottom, top] = heightRange(map);
    return {
      x: x - map.min[0], y: y - map.min[1], z: groundAt(map, x, y) + clamp(z, bottom, top),
      ax, ay, arrowhead: 6, arrowsize: 1.3, arrowwidth: 1.2, arrowcolor: '#ffffff',
      text: narrow || labelled.length > 6 ? `<b>${source.id}</b>` : `<b>${source.id}</b> ${source.power.replace('-', '−')}`,
      font: { size: 12, color: '#ffffff' }, bgcolor: 'rgba(13,19,31,0.85)', bordercolor: SOURCE_COLOUR, borderpad: 3,
    };
  });
};

/** @type {(view: MapView, narrow: boolean) => object} */
const sceneLayout = (view, narrow) => {
  const { map } = view;
  const [bottom, top] = axisRange(map);
  /** @type {(title: string, low: number, high: number, shift: number, most: number) => object} */
  const axis = (title, low, high, shift, most) => {
    // A tick at a corner would print over the next axis's.
    const ticks = roundValues(low, high, most).filter((tick) => tick > low + (high - low) / 50);

    // A plane that lies exactly on the end of an axis would be clipped in specks.
    const slack = (high - low) / 500;
    return {
      title: { text: title, font: { size: 12 } }, range: [low - shift - slack, high - shift + slack],
      tickvals: ticks.map((tick) => tick - shift), ticktext: ticks.map((tick) => plain(tick)), tickfont: { size: 11 }, tickangle: 0,
      color: '#9aa8bd', gridcolor: '#35435c', zeroline: false, showspikes: false, showbackground: false,
    };
  };
  return {
    xaxis: axis('East (m)', map.extent[0], map.extent[1], map.min[0], narrow ? 4 : 6),
    yaxis: axis('North (m)', map.extent[2], map.extent[3], map.min[1], narrow ? 4 : 6),
    zaxis: axis(narrow ? ' ' : map.ground ? 'Above the sea (m)' : 'Height (m)', bottom, top + (top - bottom) / 50, 0, 4),
    aspectmode: 'manual', aspectratio: proportions(map).box, dragmode: 'turntable', annotations: sceneLabels(view, narrow),
  };
};

/**
 * Lays a trace on the ground. WebGL has single precision, so it is given metres from the map's corner and not, say, UTM's millions.
 * @type {(map: RadioMap, trace: any) => object}
 */
const intoScene = (map, trace) => {
  /** @type {(column: (number | null)[], shift: (n: number) => number) => (number | null)[]} */
  const shifted = (column, shift) => column.map((value, n) => (value === null ? null : value + shift(n)));
  const z = shifted(trace.z, (n) => groundAt(map, trace.x[n], trace.y[n]));
  return { ...trace, x: shifted(trace.x, () => -map.min[0]), y: shifted(trace.y, () => -map.min[1]), z };
};

/**
 * A point that Plotly reports, in the map's metres.
 * @type {(map: RadioMap, point: { x: number, y: number, z: number }) => number[]}
 */
export const outOfScene = (map, { x, y, z }) => [x + map.min[0], y + map.min[1], z - groundAt(map, x + map.min[0], y + map.min[1])];

/**
 * Plotly stores the camera in the layout after a drag of the mouse but not of a finger, so the scene itself is asked.
 * @param {any} element
 */
const currentCamera = (element) => element._fullLayout?.scene?._scene?.getCamera();

/** @type {(element: HTMLElement, view: MapView) => Promise<unknown>} */
export const drawScene = (element, view) => {
  const { map, show } = view;
  const traces = [
    ...groundTraces(map),
    ...[show.northSouth, show.eastWest, show.slice].flatMap((shown, axis) => (shown ? planeTraces(view, axis) : [])),
    ...(show.buildings ? meshTraces(buildingMesh(map.buildings), 'skip') : []),
    ...(show.readings && map.readings ? [readingTrace(view, map.readings, element.clientWidth)] : []),
    ...(show.bearings ? [bearingTrace(view)] : []),
    ...(show.sources ? sourceTraces(view) : []),
    ...(show.surface ? surfaceTraces(view) : []),
  ];
  const scene = { ...sceneLayout(view, element.clientWidth < 600), camera: currentCamera(element) ?? cameraFor(element, map) };
  const layout = {
    scene, margin: { l: 0, r: 0, t: 0, b: 0 }, paper_bgcolor: 'rgba(0,0,0,0)', font: { family: FONT }, showlegend: false,
  };
  return Plotly.react(element, traces.map((trace) => intoScene(map, trace)), layout, PLOT_OPTIONS);
};

/** @type {(element: HTMLElement, factor: number) => Promise<unknown>} */
export const zoomScene = (element, factor) => {
  const { eye, center, up } = currentCamera(element);
  const nearer = Object.fromEntries(['x', 'y', 'z'].map((axis) => [axis, center[axis] + (eye[axis] - center[axis]) / factor]));
  return Plotly.relayout(element, { 'scene.camera': { eye: nearer, center, up } });
};

/** @type {(element: HTMLElement, map: RadioMap) => Promise<unknown>} */
export const resetScene = (element, map) => Plotly.relayout(element, { 'scene.camera': cameraFor(element, map) });

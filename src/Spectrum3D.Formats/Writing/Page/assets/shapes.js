// Meshes and lines, in the map's metres. Nothing here knows of the page.
import { clamp, extentOf, indexes, memoised } from './numbers.js';
import { centre, edges, fromSteps, planeAxes } from './data.js';
import { mixed, rgbOf } from './colours.js';

/** @returns {Mesh} */
export const emptyMesh = () => ({ x: [], y: [], z: [], i: [], j: [], k: [], vertexcolor: [] });

/**
 * Adds a vertex, and gives its number. Plotly takes a colour's parts from 0 to 1.
 * @type {(mesh: Mesh, point: number[], colour?: Rgb) => number}
 */
const addVertex = (mesh, [x, y, z], colour) => {
  if (colour) mesh.vertexcolor.push(colour.map((part) => Math.min(1, part / 255)));
  mesh.x.push(x);
  mesh.y.push(y);
  return mesh.z.push(z) - 1;
};

/** Adds four vertices in order round a face, unless one is missing (-1). @type {(mesh: Mesh, corners: number[]) => void} */
const addQuad = (mesh, [a, b, c, d]) => {
  if (Math.min(a, b, c, d) < 0) return;
  mesh.i.push(a, a);
  mesh.j.push(b, c);
  mesh.k.push(c, d);
};

/**
 * A sheet through rows of nodes, with holes at those that have no colour.
 * @type {(columns: number, rows: number, nodeAt: (i: number, j: number) => [number[], Rgb | undefined]) => Mesh}
 */
export const sheetMesh = (columns, rows, nodeAt) => {
  const mesh = emptyMesh();
  const vertices = indexes(rows).map((j) => indexes(columns).map((i) => {
    const [point, colour] = nodeAt(i, j);
    return colour ? addVertex(mesh, point, colour) : -1;
  }));
  for (let j = 1; j < rows; j++) {
    for (let i = 1; i < columns; i++) addQuad(mesh, [vertices[j - 1][i - 1], vertices[j - 1][i], vertices[j][i], vertices[j][i - 1]]);
  }
  return mesh;
};

/**
 * A plane of the map, through its cells' centres and out to its edges.
 * @type {(map: Grid, axis: number, position: number, colourOfCell: (i: number, j: number) => Rgb | undefined) => Mesh}
 */
export const planeMesh = (map, axis, position, colourOfCell) => {
  const [across, along] = planeAxes(axis).map((other) =>
    [edges(map, other)[0], ...indexes(map.count[other]).map((n) => centre(map, other, n)), edges(map, other)[1]]);
  return sheetMesh(across.length, along.length, (i, j) =>
    [
      onPlane([across[i], along[j]], axis, position),
      colourOfCell(clamp(i - 1, 0, across.length - 3), clamp(j - 1, 0, along.length - 3)),
    ]);
};

/** @type {(point: number[], axis: number, position: number) => number[]} */
export const onPlane = ([u, v], axis, position) => (axis === 0 ? [position, u, v] : axis === 1 ? [u, position, v] : [u, v, position]);

/** Where a plane crosses the levels, as short lines (marching squares). @type {(plane: Plane, levels: number[]) => Line[]} */
export const contourLines = ({ across, along, values }, levels) => {
  const lines = [];
  for (let j = 1; j < along.length; j++) {
    for (let i = 1; i < across.length; i++) {
      const corners = [[i - 1, j - 1], [i, j - 1], [i, j], [i - 1, j]].map(([a, b]) => [across[a], along[b], values[b][a]]);
      const heights = corners.map((corner) => corner[2]);
      const [lowest, highest] = [Math.min(...heights), Math.max(...heights)];
      for (const level of levels.filter((value) => value > lowest && value <= highest)) {
        const crossings = corners.flatMap((from, n) => {
          const to = corners[(n + 1) % 4];
          const share = (level - from[2]) / (to[2] - from[2]);
          return from[2] >= level === to[2] >= level
            ? []
            : [[from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])]];
        });
        for (let n = 0; n < crossings.length; n += 2) lines.push(crossings.slice(n, n + 2));
      }
    }
  }
  return lines;
};

/**
 * The surface on which the map has a level, by surface nets: a vertex in each cube of cell centres that it crosses, and a face round each crossed edge.
 * Cubes reach one cell past the map and repeat its outer values, so that the surface runs to the map's edges.
 * @type {(map: Grid, level: number) => Mesh}
 */
export const levelSurface = (map, level) => {
  const [nx, ny, nz] = map.count;
  /** @type {(cell: number[]) => number} */
  const excess = ([i, j, k]) => map.level[(clamp(k, 0, nz - 1) * ny + clamp(j, 0, ny - 1)) * nx + clamp(i, 0, nx - 1)] - level;
  /** @type {(cell: number[], axis: number, by: number) => number[]} */
  const moved = (cell, axis, by) => cell.map((index, n) => (n === axis ? index + by : index));
  const mesh = emptyMesh();
  /** @type {Map<string, { vertex: number, crossings: number[][] }>} */
  const cubes = new Map();
  /** @type {(cell: number[], crossing: number[]) => number} */
  const vertexOf = (cell, crossing) => {
    const cube = cubes.get(cell.join()) ?? { vertex: cubes.size, crossings: [] };
    cubes.set(cell.join(), cube);
    cube.crossings.push(crossing);
    return cube.vertex;
  };

  for (let n = 0; n < map.level.length; n++) {
    const cell = [n % nx, Math.floor(n / nx) % ny, Math.floor(n / nx / ny)];
    const here = map.level[n] - level;
    for (let axis = 0; axis < 3; axis++) {
      const next = excess(moved(cell, axis, 1));
      if (here >= 0 === next >= 0 || Number.isNaN(here + next)) continue;
      const crossing = moved(cell, axis, here / (here - next));
      const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
      const face = [[-1, -1], [0, -1], [0, 0], [-1, 0]].map(([du, dv]) => vertexOf(moved(moved(cell, u, du), v, dv), crossing));
      addQuad(mesh, here >= 0 ? face : face.reverse());
    }
  }

  for (const { crossings } of cubes.values()) {
    addVertex(
      mesh, [0, 1, 2].map((axis) => centre(map, axis, crossings.reduce((sum, point) => sum + point[axis], 0) / crossings.length)),
    );
  }
  return mesh;
};

/** A building's rings as closed lines. @type {(building: Building) => Line[]} */
export const outlines = ({ rings }) =>
  rings.map((ring) => indexes(ring.length / 2 + 1).map((n) => [ring[(2 * n) % ring.length], ring[(2 * n + 1) % ring.length]]));

/** @type {(building: Building) => Line[]} */
export const walls = (building) => outlines(building).flatMap((line) => line.slice(1).map((point, n) => [line[n], point]));

/**
 * The stretches of a line of constant x (axis 0) or y (axis 1) that lie in a building, each as the two walls at its ends.
 * @type {(sides: Line[], axis: number, position: number) => Line[][]}
 */
export const spansInside = (sides, axis, position) => {
  const crossed = sides.filter(([a, b]) => a[axis] > position !== b[axis] > position)
    .sort((p, q) => wallAt(p, axis, position) - wallAt(q, axis, position));
  return indexes(Math.floor(crossed.length / 2)).map((n) => crossed.slice(2 * n, 2 * n + 2));
};

/** Where a wall meets such a line. @type {(wall: Line, axis: number, position: number) => number} */
export const wallAt = ([a, b], axis, position) =>
  a[1 - axis] + ((b[1 - axis] - a[1 - axis]) * (position - a[axis])) / (b[axis] - a[axis]);

/**
 * Walls and roofs, shaded by the way they face. A roof is cut into strips at its corners, which suits any outline and any holes.
 * @type {(buildings: Building[]) => Mesh}
 */
export const buildingMesh = (buildings) => {
  const mesh = emptyMesh();
  const [dark, light] = ['#66748c', '#e3e9f2'].map(rgbOf);
  /** @type {(corners: number[][], shade: number) => void} */
  const addFace = (corners, shade) => addQuad(mesh, corners.map((corner) => addVertex(mesh, corner, mixed(dark, light, shade))));
  for (const building of buildings) {
    const top = building.heightM;
    const sides = walls(building);
    for (const [a, b] of sides) {
      addFace(
        [[...a, 0], [...b, 0], [...b, top], [...a, top]], 0.1 + 0.45 * Math.abs(Math.cos(Math.atan2(b[1] - a[1], b[0] - a[0]))),
      );
    }
    const cuts = [...new Set(sides.map(([a]) => a[1]))].sort((a, b) => a - b);
    for (let n = 1; n < cuts.length; n++) {
      const [south, north] = [cuts[n - 1], cuts[n]];
      for (const [west, east] of spansInside(sides, 1, (south + north) / 2)) {
        addFace(
          [
            [wallAt(west, 1, south), south, top],
            [wallAt(east, 1, south), south, top],
            [wallAt(east, 1, north), north, top],
            [wallAt(west, 1, north), north, top],
          ], 1,
        );
      }
    }
  }
  return mesh;
};

/** @type {(from: number[], degrees: number, distance: number) => number[]} */
const towards = ([x, y], degrees, distance) =>
  [x + distance * Math.sin((degrees * Math.PI) / 180), y + distance * Math.cos((degrees * Math.PI) / 180)];

/** A source's 95% region as closed lines: its true shape, or else its circle, or else nothing. @type {(source: Source) => Line[]} */
export const regionOf = memoised(({ position, region, unitM, radiusM }) => {
  if (region.length) return region.map((ring) => fromSteps(ring, position, unitM));
  return radiusM ? [indexes(181).map((n) => towards(position, 2 * n, radiusM))] : [];
});

/** The ground of a source and its region. @param {Source} source */
export const groundOf = (source) => extentOf([source.position, ...regionOf(source).flat()]);

/** An arrow along a source's beam, if it has one. @type {(source: Source, lengthM: number) => Line[]} */
export const beamOf = ({ position, bearingDeg }, lengthM) => {
  if (bearingDeg === null) return [];
  const tip = towards(position, bearingDeg, lengthM);
  const [left, right] = [-9, 9].map((turn) => towards(position, bearingDeg + turn, 0.78 * lengthM));
  return [[position.slice(0, 2), tip], [left, tip, right]];
};

/**
 * Lines as plotly takes them: a column for each axis, with a gap between lines.
 * @type {(lines: Line[]) => Record<string, (number | null)[]>}
 */
export const lineColumns = (lines) =>
  Object.fromEntries(
    ['x', 'y', 'z'].map((name, axis) => [name, lines.flatMap((line) => [...line.map((point) => point[axis] ?? 0), null])]),
  );

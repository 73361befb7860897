// The page's data, as PageData.cs writes it and data.js unpacks it. Positions are metres east, north and up.

declare const Plotly: any;

type Quantity = 'level' | 'uncertainty' | 'transmitter';

/** Anything that a map has for each cell. */
type Field = Quantity | 'excess';

/** Points in order. */
type Line = number[][];

/** West, east, south and north. */
type Extent = number[];

/** Red, green and blue, from 0 to 255. */
type Rgb = number[];

interface Scale { low: number; high: number; colours: string[] }

interface Source {
  /** S1, S2 and so on. Unlike the name and the label, it is never a user's text. */
  id: string;
  name: string;
  label: string;
  /** Empty where it would only repeat the name or the heading. */
  transmitter: string;
  position: number[];
  degrees: number[] | null;
  power: string;
  frequencyMHz: number | null;
  radiusM: number | null;
  bearingDeg: number | null;
  /** The 95% region's rings, as steps of unitM from the position. */
  region: number[][];
  unitM: number;
  /** Where its own readings start and end in the overview's `heard`. */
  heard: number[];
}

interface Readings { x: number[]; y: number[]; z: number[]; level: number[]; formula?: number[] | null; source?: number[] | null }

interface Building { heightM: number; rings: number[][] }

/** A height at which many readings were taken. A floor has a storey, whose outer bounds may be open. */
interface Height { heightM: number; name: string; readingCount: number; storey: (number | null)[] | null }

interface Overview {
  label: string;
  facts: string[][];
  unit: string;
  levelLabel: string;
  hasHeights: boolean;
  extent: Extent;
  /** Latitude and longitude at the nodes of a square lattice, row by row from the south-west. */
  geo: { from: number[]; stepM: number; rows: number[][][] } | null;
  heights: Height[];
  sources: Source[];
  /** A row of headings, then a row for each source. */
  sourceTable: string[][];
  /** With more sources in a view, only the selected one has its region drawn. */
  mostRegions: number;
  /** Of many sources, those with a larger radius are drawn hollow. */
  wellPlacedM: number | null;
  readings: Readings | null;
  heard: Readings;
  /** Each starts at x, y, z and ends at x, y. */
  bearings: number[][];
  buildings: Building[];
  /** Places in the page's streets and pictures, and in `heights`; -1 for none. */
  backdrop: { streets: number; pictures: { index: number; floor: number }[] };
  /** Null for sources alone. */
  grid: Grid | null;
  warnings: string[];
  notes: string[];
}

interface Grid {
  min: number[];
  cell: number[];
  count: number[];
  level: number[];
  uncertainty: number[] | null;
  /** The level is poorly known where this is over 1. */
  excess: number[] | null;
  hatchMeaning: string | null;
  /** For a merged map: each cell's place in `parts`. */
  transmitter: number[] | null;
  parts: { name: string; colour: string }[];
  /** Heights above the sea, from edge to edge of the extent. */
  ground: { count: number[]; heightsM: number[] } | null;
  model: { sigmaDb: number; facts: string[][] } | null;
}

/** An overview that has a grid, joined with it. */
interface RadioMap extends Overview, Grid { }

interface StreetLayer {
  fill: string | null;
  stroke: string;
  widthM: number;
  leastWidthPx: number;
  mostWidthPx: number;
  coarsestM: number;
  features: number[][][];
}

interface StreetLabel { text: string; at: number[]; angle: number; lengthM: number | null; coarsestM: number }

interface Streets { from: number[]; unitM: number; land: string; layers: StreetLayer[]; labels: StreetLabel[] }

interface TileServer { url: string; host: string; isTemplate: boolean }

interface PageData {
  overviews: Overview[];
  streets: Streets[];
  pictures: { extent: Extent; webp: string }[];
  scales: { level: Scale; uncertainty: Scale };
  heightM: number | null;
  contourDbm: number | null;
  opacity: { first: number; overTiles: number };
  tiles: TileServer | null;
  fewSources: number;
}

/** What the controls say is to be shown. */
interface View {
  overview: Overview;
  map: RadioMap | null;
  quantity: Quantity;
  scale: Scale;
  /** Where the planes square to each axis lie. Sources alone have a height only while one floor is shown. */
  cut: number[];
  floor: Height | null;
  threshold: number;
  opacity: number;
  /** Those that pass the filter. */
  sources: Source[];
  selected: Source | null;
  show: Record<string, boolean>;
}

interface MapView extends View { map: RadioMap }

/** Some ground, north up, in a rectangle of CSS pixels. Its middle is at x, y. */
interface Frame { x: number; y: number; pixelM: number; width: number; height: number }

/** Rows of values, one for each of `along`. */
interface Plane { across: number[]; along: number[]; values: number[][] }

interface Mesh { x: number[]; y: number[]; z: number[]; i: number[]; j: number[]; k: number[]; vertexcolor: Rgb[] }

type Pen = CanvasRenderingContext2D;

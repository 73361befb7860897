// Ties the controls to the views.
import { clamp, covers, extentOf, widened, widthOf } from './numbers.js';
import { data, edges, floorAt, mapOf } from './data.js';
import { groundOf, onPlane } from './shapes.js';
import { byId, control, hideTip, levelLines, make, placeTip, showFacts, showList, showTip } from './text.js';
import { frameAround, groundIn, toGround } from './pen.js';
import {
  firstGround, hasMap, paintPlan, showOverlays, showPlanTip, showReadingTip, showSourceTip, sourceAt, withMargin, withRegion,
} from './plan.js';
import { Camera } from './camera.js';
import { addChart, plot, redrawCharts } from './charts.js';
import { dropTiles, followFrame, loadTiles } from './tiles.js';
import { drawScene, outOfScene, proportions, resetScene, zoomScene } from './scene.js';
import { drawCut } from './cuts.js';
import { drawAgreement, drawFit } from './fit.js';
import { findSources, markSelected, resetFinder, showAnswer, showFound } from './finder.js';
import {
  CUT_SWITCHES, fitControls, inScene, onHalfCell, setFirstControls, showSettings, slidersOf, state, viewOf,
} from './controls.js';

/** A close look at a source spans at least this share of the survey, and this many times its region. */
const CLOSEST_SHARE = 0.03;
const REGION_WIDTHS = 1.6;

const planCanvas = /** @type {HTMLCanvasElement} */ (byId('plan'));
const sceneElement = byId('scene');
const currentView = () => viewOf(state.overview);

const paint = () => {
  const [view, { frame }] = [currentView(), camera];
  paintPlan(planCanvas, frame, view);
  showOverlays(frame, view);
  if (view.show.tiles) followFrame(view.overview, frame);
};

/** @type {(view: MapView, point: any) => void} */
const showSceneTip = ({ map, sources }, point) => {
  const place = outOfScene(map, point);
  if (point.data.meta === 'source') showSourceTip(map, sources[point.pointNumber]);
  else if (point.data.meta === 'reading' && map.readings) showReadingTip(map, map.readings, point.pointNumber);
  else showTip(map, place, levelLines(map, place));
};

/** What the next frame must do: nothing, paint the view from above alone, or draw everything. */
let due = '';
let drawing = 0;

/** Draws once for however many changes come within a frame. @param {'plan' | 'all'} what */
const schedule = (what) => {
  document.body.dataset.state = 'drawing';
  if (!due) {
    requestAnimationFrame(async () => {
      const [view, all] = [currentView(), due === 'all'];
      due = '';
      drawing++;
      if (all) showSettings(view);
      if (!inScene()) paint();
      const scene = all && inScene() && hasMap(view)
        && plot(sceneElement, () => drawScene(sceneElement, view), (point) => showSceneTip(view, point));
      await Promise.all([scene, all && redrawCharts()]);
      if (!--drawing && !due) document.body.dataset.state = 'ready';
    });
  }
  due = due === 'all' ? due : what;
};

const redraw = () => schedule('all');

/** @type {(axis: number, position: number) => void} */
const moveCut = (axis, position) => {
  const { grid } = state.overview;
  state.cut[axis] = grid ? clamp(position, edges(grid, axis)[0], edges(grid, axis)[1]) : position;
  redraw();
};

/** Selects a source, and goes to its floor if one floor is shown. @param {Source | null} source */
const select = (source) => {
  const floor = source && currentView().floor && floorAt(state.overview, source.position[2]);
  state.selected = source;
  showAnswer(state.overview, source);
  markSelected(source);
  if (floor) moveCut(2, floor.heightM);
  redraw();
};

/** Shows some ground from above, with room round it. @param {Extent} ground */
const lookAt = (ground) => {
  const widthM = Math.max(REGION_WIDTHS * widthOf(ground), CLOSEST_SHARE * widthOf(state.overview.extent));
  control('view').value = 'plan';
  camera.fit(widened(ground, (widthM - widthOf(ground)) / 2));
  redraw();
};

/** A source that is picked by name is brought into sight. @param {Source} source */
const pick = (source) => {
  select(source);
  if (state.overview.sources.length > data.fewSources || !covers(groundIn(camera.frame), source.position)) lookAt(groundOf(source));
  byId('window').scrollIntoView({ block: 'nearest' });
};

const filterSources = () => {
  const found = (state.found = findSources(state.overview));
  showFound(state.overview, found, pick);
  select(found.length === 1 ? found[0] : found.find((source) => source === state.selected) ?? null);
  if (found.length && !inScene() && !found.some(({ position }) => covers(groundIn(camera.frame), position))) {
    lookAt(extentOf(found.map(({ position }) => position)));
  }
};

/** A click selects a source, or else moves the cuts. A finger cannot hover, so it also shows the tip. @param {number[]} pixel */
const clickPlan = (pixel) => {
  const [view, { frame }] = [currentView(), camera];
  const source = sourceAt(frame, view, pixel);
  if (source || view.overview.sources.length > data.fewSources) select(source ?? null);
  if (hasMap(view)) toGround(frame, pixel).forEach((position, axis) => moveCut(axis, onHalfCell(view.map, axis, position)));
  showPlanTip(frame, view, pixel);
};

const camera = new Camera(planCanvas, {
  move: () => {
    hideTip();
    schedule('plan');
  },
  point: (pixel) => showPlanTip(camera.frame, currentView(), pixel),
  click: clickPlan,
});

/** @param {Overview} overview */
const describe = (overview) => {
  const { grid, sources: { length: count } } = overview;
  const map = mapOf(overview);
  const stretch = map ? proportions(map).stretch : 1;
  byId('headline').textContent = !grid ? '' : count ? `${count} source${count > 1 ? 's' : ''}` : grid.model ? 'no source found' : '';
  byId('stretch').textContent = stretch > 1 ? `Heights are stretched ${stretch} times. ` : '';
  byId('fit-note').textContent = count
    ? "Dots are readings, each under the source that is strongest at its place. A line is the median of the model's formula at those readings."
    : 'With no source, the model is the noise floor alone.';
  byId('osm-credit').hidden = overview.backdrop.streets < 0;
  showFacts(byId('facts'), overview.facts);
  showFacts(byId('model-facts'), grid?.model?.facts ?? []);
  showList(byId('warnings'), overview.warnings);
  showList(byId('notes'), overview.notes);
};

/** @param {Overview} overview */
const choose = (overview) => {
  const sameGround = String(overview.extent) === String(state.overview.extent) && overview !== state.overview;
  state.overview = overview;
  for (const button of document.querySelectorAll('#tabs button, #multiples button')) {
    button.ariaPressed = String(data.overviews[Number(button.getAttribute('value'))] === overview);
  }
  describe(overview);
  fitControls(overview, moveCut);
  resetFinder(overview);
  state.found = findSources(overview);
  state.selected = overview.sources.length <= data.fewSources ? overview.sources[0] ?? null : null;
  showFound(overview, state.found, pick);
  showAnswer(overview, state.selected);
  markSelected(state.selected);
  if (!sameGround) camera.fit(firstGround(overview));
  redraw();
};

const addComparison = () => {
  byId('tabs').hidden = byId('comparison').hidden = false;
  data.overviews.forEach((overview, n) => {
    const button = () => make('button', [overview.label], { value: n, onclick: () => choose(overview) });
    const canvas = /** @type {HTMLCanvasElement} */ (make('canvas'));
    const frame = () => frameAround(overview.extent, canvas.clientWidth, canvas.clientHeight);
    const view = () => ({ ...viewOf(overview), show: { sources: true, unsure: control('unsure').checked } });
    byId('tabs').append(button());
    byId('multiples').append(make('div', [button(), canvas]));
    addChart(canvas, () => paintPlan(canvas, frame(), view()));
    canvas.onpointermove = ({ offsetX, offsetY }) => showPlanTip(frame(), view(), [offsetX, offsetY]);
    canvas.onmouseleave = hideTip;
  });
};

const addPlots = () => {
  ['north-south', 'east-west'].map(byId).forEach((element, axis) => addChart(element, () => {
    const view = currentView();
    return hasMap(view) && plot(element, () => drawCut(element, view, axis), ({ x, y }) => {
      const point = onPlane([x, y], axis, view.cut[axis]);
      showTip(view.map, point, levelLines(view.map, point));
    });
  }));

  // These two depend on the map alone, and no slider redraws them.
  for (const [id, draw] of Object.entries({ fit: drawFit, agreement: drawAgreement })) {
    /** @type {RadioMap | null} */
    let drawn;
    addChart(byId(id), () => {
      const map = mapOf(state.overview);
      const { readings } = state.overview;
      if (map === drawn || !map || !readings?.formula) return undefined;
      drawn = map;
      return plot(byId(id), () => draw(byId(id), map, readings, readings.formula ?? []));
    });
  }
};

const listenToViews = () => {
  /** @param {number} factor */
  const zoom = (factor) => (inScene() ? zoomScene(sceneElement, factor ** (1 / 3)) : camera.zoom(factor));
  byId('zoom-in').onclick = () => zoom(2);
  byId('zoom-out').onclick = () => zoom(0.5);
  byId('reset-view').onclick = () => {
    const view = currentView();
    return inScene() && hasMap(view) ? resetScene(sceneElement, view.map) : camera.fit(firstGround(view.overview));
  };
  byId('whole-region').onclick = () => state.selected && camera.fit(withMargin(withRegion(groundIn(camera.frame), state.selected)));
  byId('all-sources').onclick = () => lookAt(extentOf(state.found.map(({ position }) => position)));
  byId('close-up').onclick = () => {
    select(state.selected);
    if (state.selected) lookAt(groundOf(state.selected));
  };
  sceneElement.onmouseleave = planCanvas.onmouseleave = hideTip;

  // A bare wheel scrolls the page, as it does everywhere else on it.
  sceneElement.addEventListener('wheel', (event) => event.ctrlKey || event.stopPropagation(), { capture: true, passive: true });
  addEventListener('pointermove', placeTip, { capture: true });
  addEventListener('pointerdown', placeTip, { capture: true });
  addEventListener('scroll', hideTip);
};

/** @param {TileServer} server */
const offerTiles = (server) => {
  const [button, note] = [byId('street-map'), byId('tiles-note')];
  const warning = `Loads from ${server.host}, which shows this place to that server.`;
  note.textContent = warning;
  button.onclick = () => {
    state.tiles = !state.tiles;
    button.ariaPressed = String(state.tiles);
    note.textContent = state.tiles ? '' : warning;
    byId('tiles-credit').textContent = '';
    control('opacity').valueAsNumber = state.tiles ? data.opacity.overTiles : data.opacity.first;
    if (!state.tiles) dropTiles();
    else {
      loadTiles(server, {
        wanted: () => state.tiles,
        follow: paint,
        credit: (text) => (byId('tiles-credit').textContent = text),
        fail: (why) => (note.textContent = why),
      });
    }
    redraw();
  };
};

const listenToControls = () => {
  byId('controls').oninput = byId('views').oninput = redraw;
  byId('controls').onsubmit = (event) => event.preventDefault();
  byId('filters').oninput = filterSources;
  control('threshold').oninput = () => (control('surface').checked = true);
  CUT_SWITCHES.forEach((name, axis) => {
    /** @param {number} position */
    const move = (position) => {
      const { grid } = state.overview;
      control(name).checked = true;
      if (grid) moveCut(axis, onHalfCell(grid, axis, position));
    };
    for (const slider of slidersOf(axis)) {
      slider.oninput = () => move(slider.valueAsNumber);
      slider.onkeydown = (event) => {
        const direction = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 }[event.key];
        if (!direction) return;
        event.preventDefault();
        move(state.cut[axis] + (direction * (state.overview.grid?.cell[axis] ?? 0)) / 2);
      };
    }
  });
};

setFirstControls(state.overview);
if (data.overviews.length > 1) addComparison();
if (data.tiles) offerTiles(data.tiles);
addPlots();
listenToViews();
listenToControls();
choose(state.overview);
byId('tabs').querySelector('[aria-pressed="true"]')?.scrollIntoView({ block: 'nearest' });
byId('status').textContent = '';

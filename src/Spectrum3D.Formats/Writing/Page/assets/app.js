// Ties the controls to the views. The form is the page's only state, besides which map is chosen.

const data = parseData(byId('data').textContent ?? '');
const form = /** @type {HTMLFormElement} */ (byId('controls'));
const heightSliders = /** @type {HTMLInputElement[]} */ ([...document.querySelectorAll('.height input, #height')]);
const hasWebGl = Boolean(document.createElement('canvas').getContext('webgl'));
const CUT_SLIDERS = ['east', 'north', 'height'];
const CUT_SWITCHES = ['northSouth', 'eastWest', 'slice'];

/** More readings than this hide the map, so they start switched off. */
const FEW_READINGS = 1000;

/** The surface starts round this share of the cells, the strongest. */
const SURFACE_SHARE = 0.04;

// Most maps of a wardriving log hold a reading or two, and would make a poor first view.
let chosen = data.maps.find((map) => map.sources.length) ?? data.maps[0];

/** @param {string} name */
const control = (name) => /** @type {HTMLInputElement} */ (form.elements.namedItem(name));

/** @type {(map: RadioMap) => View} */
const viewOf = (map) => {
  const quantity = /** @type {Quantity} */ (control('quantity').value);
  const threshold = control('threshold').valueAsNumber;
  const layered = map.count[2] > 1;
  /** @param {string} name */
  const on = (name) => control(name).checked;
  return {
    map, quantity, threshold, scale: data.scales[quantity],
    cut: CUT_SLIDERS.map((name, axis) => (axis === 2 && !layered ? centre(map, 2, 0) : control(name).valueAsNumber)),
    show: {
      slice: on('slice') || !layered, eastWest: on('eastWest') && layered, northSouth: on('northSouth') && layered, surface: on('surface'), contours: on('contours'),
      sources: on('sources') && map.sources.length > 0, buildings: on('buildings') && map.buildings.length > 0, readings: on('readings'),
    },
  };
};

/** @param {View} view */
const showSettings = ({ map, quantity, scale, cut, threshold, show }) => {
  /** @type {Record<string, string>} */
  const settings = { east: `${plain(cut[0])} m east`, north: `${plain(cut[1])} m north`, height: `${plain(cut[2])} m`, threshold: `${plain(threshold)} ${map.unit}` };
  for (const output of document.querySelectorAll('output')) output.textContent = settings[output.dataset.of ?? ''];
  for (const slider of heightSliders) slider.value = control('height').value;
  byId('threshold-note').hidden = !show.surface;
  showScale(scale, quantity === 'level' ? map.levelLabel : `Uncertainty, 1 sigma (dB)${map.uncertainty ? '' : ': this map has none'}`);
};

/** The flat views on the screen. The others are drawn when they come near it, so that a slider stays quick. @type {Set<Element>} */
const visible = new Set();

/** How to draw each flat view. @type {Map<Element, () => unknown>} */
const charts = new Map();

/** @type {Set<Element>} */
const stale = new Set();

const drawVisible = () => Promise.all([...stale].filter((element) => visible.has(element) && stale.delete(element)).map((element) => charts.get(element)?.()));

const watcher = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) visible[isIntersecting ? 'add' : 'delete'](target);
  drawVisible();
}, { rootMargin: '400px' });

let queued = false;

/** Redraws once for however many changes come within a frame. */
const redraw = () => {
  document.body.dataset.state = 'drawing';
  if (queued) return;
  queued = true;
  requestAnimationFrame(async () => {
    queued = false;
    showSettings(viewOf(chosen));
    for (const element of charts.keys()) stale.add(element);
    await Promise.all([hasWebGl && drawScene(byId('scene'), viewOf(chosen)), drawVisible()]);
    if (!queued) document.body.dataset.state = 'ready';
  });
};

/** Registers a flat view. @type {(element: any, draw: () => Promise<unknown>, onHover?: (point: any) => void) => void} */
const addChart = (element, draw, onHover) => {
  let listening = false;
  charts.set(element, async () => {
    await draw();
    if (onHover && !listening) element.on('plotly_hover', (/** @type {any} */ event) => onHover(event.points[0])).on('plotly_unhover', hideTip);
    listening = true;
  });
  watcher.observe(element);
};

/** The nearest of the cells' centres and edges, where a plane is let rest. @type {(map: RadioMap, axis: number, position: number) => number} */
const onHalfCell = ({ min, cell }, axis, position) => min[axis] + (cell[axis] / 2) * Math.round((2 * (position - min[axis])) / cell[axis]);

/** Fits the sliders to a map. They keep their places where those are in it, so that maps can be flicked between. @type {(map: RadioMap, first: boolean) => void} */
const fitSliders = (map, first) => {
  const peak = map.level.indexOf(quantile(map.level, 1));
  const [x, y] = map.sources[0]?.position ?? [centre(map, 0, peak % map.count[0]), centre(map, 1, Math.floor(peak / map.count[0]) % map.count[1])];

  // The slice starts low, so that it hides little; among buildings, at street level.
  const start = [onHalfCell(map, 0, x), onHalfCell(map, 1, y), data.heightM ?? centre(map, 2, map.buildings.length ? 0 : Math.floor(map.count[2] / 6))];
  CUT_SLIDERS.forEach((name, axis) => {
    const [min, max] = [centre(map, axis, 0), centre(map, axis, map.count[axis] - 1)];
    const was = control(name).valueAsNumber;
    const value = !first && was >= min && was <= max ? was : start[axis];
    for (const slider of axis === 2 ? heightSliders : [control(name)]) Object.assign(slider, { min, max, step: 'any', value });
  });
};

/** @type {(axis: number, position: number) => void} */
const moveCut = (axis, position) => {
  control(CUT_SLIDERS[axis]).valueAsNumber = onHalfCell(chosen, axis, position);
  redraw();
};

/** @type {(map: RadioMap, first?: boolean) => void} */
const choose = (map, first = false) => {
  chosen = map;
  const layered = map.count[2] > 1;
  const { stretch } = proportions(map);
  const shown = {
    'slice-control': layered, 'east-west-control': layered, 'north-south-control': layered, 'cuts-card': layered,
    'sources-control': map.sources.length, 'readings-control': map.readings, 'buildings-control': map.buildings.length,
    'model-card': map.model && map.readings, 'agreement-box': map.sources.length, quantities: data.maps.some((each) => each.uncertainty),
  };
  for (const [id, wanted] of Object.entries(shown)) byId(id).hidden = !wanted;
  for (const label of document.querySelectorAll('.height')) label.toggleAttribute('hidden', !layered);
  for (const button of document.querySelectorAll('button[value]')) button.ariaPressed = String(data.maps[Number(button.getAttribute('value'))] === map);
  byId('surface-name').textContent = layered ? 'Surface at' : 'Line at';
  byId('fit-note').textContent = map.sources.length
    ? 'Dots are readings, each under the source that is strongest at its place. A line is the median of the model\'s formula at those readings.'
    : 'With no source, the model is the noise floor alone.';
  showFacts(byId('facts'), map.facts);
  showFacts(byId('model-facts'), map.model?.facts ?? []);
  showList(byId('warnings'), map.warnings);
  showList(byId('notes'), [...(stretch > 1 ? [`Heights are stretched ${stretch} times.`] : []), ...map.notes]);
  showSources(map);
  fitSliders(map, first);
  redraw();
};

const addComparison = () => {
  byId('tabs').hidden = byId('comparison').hidden = false;
  data.maps.forEach((map, n) => {
    const button = () => make('button', [map.label], { value: n, onclick: () => choose(map) });
    const plan = make('div', [], { className: 'chart' });
    byId('tabs').append(button());
    byId('multiples').append(make('div', [button(), plan]));
    const view = () => ({ ...viewOf(map), show: { ...viewOf(map).show, contours: false, surface: false } });
    addChart(plan, () => drawPlan(plan, view(), true), ({ x, y }) => showTip(map, [x, y, view().cut[2]]));
  });
};

const addCharts = () => {
  /** @type {(axis: number) => (point: any) => void} */
  const tipOnPlane = (axis) => ({ x, y }) => showTip(chosen, onPlane([x, y], axis, viewOf(chosen).cut[axis]));
  const plan = /** @type {any} */ (byId('plan'));
  addChart(plan, async () => {
    await drawPlan(plan, viewOf(chosen), false);
    plan.removeAllListeners('plotly_click');
    plan.on('plotly_click', (/** @type {any} */ { points: [{ x, y }] }) => [x, y].forEach((position, axis) => moveCut(axis, position)));
  }, tipOnPlane(2));
  ['north-south', 'east-west'].forEach((id, axis) => addChart(byId(id), () => drawCut(byId(id), viewOf(chosen), axis), tipOnPlane(axis)));

  // These two depend on the map alone, and no slider redraws them.
  for (const [id, draw] of Object.entries({ fit: drawFit, agreement: drawAgreement })) {
    /** @type {RadioMap | undefined} */
    let drawn;
    addChart(byId(id), async () => {
      if (drawn !== chosen && chosen.readings?.formula) await draw(byId(id), (drawn = chosen), chosen.readings, chosen.readings.formula);
    });
  }
};

/** @param {any} point */
const showSceneTip = ({ x, y, z, pointNumber: n, data: { meta } }) => {
  const { sources, readings, min, unit } = chosen;
  if (meta === 'source') showTip(chosen, sources[n].position, `${sources[n].name}: ${sources[n].power}`);
  else if (meta === 'reading' && readings) showTip(chosen, [readings.x[n], readings.y[n], readings.z[n]], `Reading: ${plain(readings.level[n], 1)} ${unit}`);
  else showTip(chosen, [x + min[0], y + min[1], z]);
};

const listenToScene = () => {
  const scene = /** @type {any} */ (byId('scene'));
  scene.on('plotly_hover', (/** @type {any} */ event) => showSceneTip(event.points[0])).on('plotly_unhover', hideTip);
  scene.addEventListener('mouseleave', hideTip);

  // A bare wheel scrolls the page, as it does everywhere else on it.
  scene.addEventListener('wheel', (/** @type {WheelEvent} */ event) => event.ctrlKey || event.stopPropagation(), { capture: true, passive: true });
  byId('zoom-in').onclick = () => zoomScene(scene, 1.25);
  byId('zoom-out').onclick = () => zoomScene(scene, 0.8);
  byId('from-above').onclick = () => Plotly.relayout(scene, { 'scene.camera': cameraFor(scene, chosen, true) });
  byId('reset-view').onclick = () => Plotly.relayout(scene, { 'scene.camera': cameraFor(scene, chosen, false) });
  byId('hint').textContent = 'Drag to turn · right-drag to move · Ctrl + wheel to zoom';
};

const listenToControls = () => {
  form.oninput = redraw;
  control('threshold').oninput = () => (control('surface').checked = true);
  CUT_SLIDERS.forEach((name, axis) => {
    for (const slider of axis === 2 ? heightSliders : [control(name)]) {
      /** @param {number} position */
      const move = (position) => {
        control(CUT_SWITCHES[axis]).checked = true;
        moveCut(axis, position);
      };
      slider.oninput = () => move(slider.valueAsNumber);
      slider.onkeydown = (event) => {
        const direction = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 }[event.key];
        if (!direction) return;
        event.preventDefault();
        move(slider.valueAsNumber + (direction * chosen.cell[axis]) / 2);
      };
    }
  });
  addEventListener('pointermove', placeTip, { capture: true });
  addEventListener('pointerdown', placeTip, { capture: true });
  addEventListener('scroll', hideTip);
};

const loadPlotly = async () => {
  const packed = new Blob([fromBase64(byId('plotly').textContent ?? '')]);
  const script = await new Response(packed.stream().pipeThrough(new DecompressionStream('gzip'))).text();
  document.head.append(make('script', [script]));
};

const start = async () => {
  await loadPlotly();
  const { low, high } = data.scales.level;
  Object.assign(control('threshold'), { min: low, max: high, step: high - low > 15 ? 0.5 : 0.1, value: Math.round(quantile(chosen.level, 1 - SURFACE_SHARE)) });
  control('surface').checked = chosen.count[2] > 1 && (chosen.sources.length > 0 || !chosen.model);
  control('readings').checked = (chosen.readings?.x.length ?? 0) <= FEW_READINGS && !chosen.buildings.length;
  if (data.maps.length > 1) addComparison();
  addCharts();
  listenToControls();
  choose(chosen, true);
  byId('tabs').querySelector('[aria-pressed="true"]')?.scrollIntoView({ block: 'nearest' });
  byId('status').textContent = hasWebGl ? '' : 'This browser has no WebGL, which the 3D view needs. The flat views are below.';
  if (hasWebGl) requestAnimationFrame(listenToScene);
};

addEventListener('unhandledrejection', ({ reason }) => {
  byId('status').textContent = `This browser could not draw the map: ${reason?.message}`;
  document.body.dataset.state = 'failed';
});

start();

// Pans and zooms the view from above, by mouse, finger and keyboard.
import { clamp } from './numbers.js';
import { frameAround, toGround } from './pen.js';

const FINEST_PIXEL_M = 0.005;

/** The view may span this much ground, or a few times as much as it was ever fitted to. */
const WIDEST_M = 50_000;

/** A press that moves less than this is a click. */
const CLICK_PX = 5;

const KEY_STEP_PX = 80;

export class Camera {
  /** The ground to fit, until the reader moves the view. @type {Extent | null} */
  #fitted = [0, 1, 0, 1];
  #place = { x: 0, y: 0, pixelM: 1 };
  #coarsestM = 0;
  #draggedPx = 0;

  /** Where each finger, or the pressed mouse, was last. @type {Map<number, number[]>} */
  #pointers = new Map();

  /**
   * @param {HTMLElement} element
   * @param {{ move: () => void, point: (pixel: number[]) => void, click: (pixel: number[]) => void }} on
   */
  constructor(element, on) {
    this.element = element;
    this.on = on;
    element.onpointerdown = (event) => this.#press(event);
    element.onpointermove = (event) => (this.#pointers.has(event.pointerId) ? this.#drag(event) : on.point(this.#pixel(event)));
    element.onpointerup = element.onpointercancel = (event) => this.#release(event);
    element.ondblclick = (event) => this.zoom(2, this.#pixel(event));
    element.onkeydown = (event) => this.#key(event);
    element.addEventListener('wheel', (event) => this.#wheel(event), { passive: false });
    new ResizeObserver(on.move).observe(element);
  }

  /** @returns {Frame} */
  get frame() {
    const [width, height] = [this.element.clientWidth || 1, this.element.clientHeight || 1];
    return this.#fitted ? frameAround(this.#fitted, width, height) : { ...this.#place, width, height };
  }

  /** @param {Extent} extent */
  fit(extent) {
    this.#fitted = extent;
    this.on.move();
  }

  /**
   * Zooms in by a factor, and brings the ground at one pixel to another.
   * @param {number} factor
   */
  zoom(factor, from = [this.frame.width / 2, this.frame.height / 2], to = from) {
    const before = this.frame;
    this.#coarsestM = Math.max(this.#coarsestM, WIDEST_M / before.width, this.#fitted ? 4 * before.pixelM : 0);
    const pixelM = clamp(before.pixelM / factor, FINEST_PIXEL_M, this.#coarsestM);
    const [x, y] = toGround(before, from);
    const [east, north] = toGround({ ...before, x: 0, y: 0, pixelM }, to);
    this.#place = { x: x - east, y: y - north, pixelM };
    this.#fitted = null;
    this.on.move();
  }

  /** @param {MouseEvent} event */
  #pixel({ clientX, clientY }) {
    const { left, top } = this.element.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  /** The pointers' middle, and how far they lie from it. */
  #grip() {
    const points = [...this.#pointers.values()];
    const middle = [0, 1].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
    return { middle, spread: Math.hypot(points[0][0] - middle[0], points[0][1] - middle[1]) };
  }

  /** @param {PointerEvent} event */
  #press(event) {
    if (event.button !== 0) return;
    this.element.setPointerCapture(event.pointerId);
    this.#draggedPx = this.#pointers.size ? Infinity : 0;
    this.#pointers.set(event.pointerId, this.#pixel(event));
  }

  /** @param {PointerEvent} event */
  #drag(event) {
    const before = this.#grip();
    this.#pointers.set(event.pointerId, this.#pixel(event));
    const { middle, spread } = this.#grip();
    this.#draggedPx += Math.hypot(middle[0] - before.middle[0], middle[1] - before.middle[1]);
    this.zoom(spread && before.spread ? spread / before.spread : 1, before.middle, middle);
  }

  /** @param {PointerEvent} event */
  #release(event) {
    const pressed = this.#pointers.delete(event.pointerId);
    if (pressed && event.type === 'pointerup' && this.#draggedPx < CLICK_PX) this.on.click(this.#pixel(event));
  }

  /** Until the map is clicked, a bare wheel scrolls the page, as it does everywhere else on it. @param {WheelEvent} event */
  #wheel(event) {
    if (!event.ctrlKey && document.activeElement !== this.element) return;
    event.preventDefault();
    const pixels = event.deltaMode ? 40 * event.deltaY : event.deltaY;
    this.zoom(2 ** clamp(-pixels / (event.ctrlKey ? 60 : 200), -0.5, 0.5), this.#pixel(event));
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    const step = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[event.key];
    const factor = { '+': 2, '=': 2, '-': 0.5 }[event.key];
    if ((!step && !factor) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    if (step) this.zoom(1, [0, 0], step.map((sign) => sign * KEY_STEP_PX));
    else this.zoom(factor ?? 1);
  }
}

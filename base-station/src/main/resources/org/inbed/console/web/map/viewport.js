// Maps the ward's metres to pixels, and lets the user pan and zoom. It never moves by itself.
/** @import { Point, Ward } from '../types.js' */

const MARGIN_PX = 20;
const MAX_PIXELS_PER_METRE = 80;
const DRAG_PX = 5;

export class Viewport {
  width = 0;
  height = 0;
  zoom = 1;

  /** @param {Ward} ward */
  constructor(ward) {
    const points = [
      ...ward.walls.flatMap(([x, y, toX, toY]) => [
        [x, y],
        [toX, toY],
      ]),
      ...ward.rooms.flatMap((room) => room.outline),
      ...ward.devices.map((device) => device.at),
    ];
    const [left, right] = extent(points.map((point) => point[0]));
    const [bottom, top] = extent(points.map((point) => point[1]));
    this.size = [right - left, top - bottom];
    this.middle = [(left + right) / 2, (bottom + top) / 2];
    this.centre = [...this.middle];
  }

  /** Pixels to the metre. */
  get scale() {
    const across = (this.width - 2 * MARGIN_PX) / this.size[0];
    return (
      this.zoom * Math.max(1e-6, Math.min(across, (this.height - 2 * MARGIN_PX) / this.size[1]))
    );
  }

  /**
   * @param {Point} point
   * @returns {Point}
   */
  pixel([x, y]) {
    const scale = this.scale;
    return [
      Math.round((this.width / 2 + (x - this.centre[0]) * scale) * 10) / 10,
      Math.round((this.height / 2 - (y - this.centre[1]) * scale) * 10) / 10,
    ];
  }

  /**
   * @param {number} right pixels
   * @param {number} down pixels
   */
  pan(right, down) {
    [-right, down].forEach((pixels, axis) => {
      const reach = (this.size[axis] / 2) * (1 - 1 / this.zoom);
      const offset = this.centre[axis] + pixels / this.scale - this.middle[axis];
      this.centre[axis] = this.middle[axis] + Math.max(-reach, Math.min(reach, offset));
    });
  }

  /** Keeps what is at the given pixel in place. @param {number} factor */
  magnify(factor, x = this.width / 2, y = this.height / 2) {
    const before = this.zoom;
    this.zoom = Math.max(1, before * Math.min(factor, MAX_PIXELS_PER_METRE / this.scale));
    const growth = this.zoom / before - 1;
    this.pan((this.width / 2 - x) * growth, (this.height / 2 - y) * growth);
  }

  /**
   * Dragging pans; pinching, or the wheel with Ctrl, zooms.
   * @param {SVGSVGElement} surface
   * @param {() => void} moved
   */
  follow(surface, moved) {
    /** @type {Map<number, PointerEvent>} */
    const fingers = new Map();
    surface.addEventListener('pointerdown', (event) => fingers.set(event.pointerId, event));
    for (const end of /** @type {const} */ (['pointerup', 'pointercancel', 'pointerleave'])) {
      surface.addEventListener(end, (event) => fingers.delete(event.pointerId));
    }
    surface.addEventListener('dragstart', (event) => event.preventDefault());
    surface.addEventListener('pointermove', (event) => {
      const before = fingers.get(event.pointerId);
      if (!before) return;
      if (!surface.hasPointerCapture(event.pointerId) && apart(event, before) < DRAG_PX) return;
      surface.setPointerCapture(event.pointerId);
      fingers.set(event.pointerId, event);
      const other = [...fingers.values()].find((finger) => finger !== event);
      if (other) this.magnify(apart(event, other) / Math.max(1, apart(before, other)));
      else this.pan(event.clientX - before.clientX, event.clientY - before.clientY);
      moved();
    });
    surface.addEventListener('wheel', (event) => {
      if (!event.ctrlKey) return;
      event.preventDefault();
      const box = surface.getBoundingClientRect();
      this.magnify(Math.exp(-event.deltaY / 300), event.clientX - box.x, event.clientY - box.y);
      moved();
    });
  }
}

/**
 * @param {PointerEvent} a
 * @param {PointerEvent} b
 */
function apart(a, b) {
  return Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
}

/** At least a metre wide. @param {number[]} values */
function extent(values) {
  const low = values.reduce((a, b) => Math.min(a, b), values[0] ?? 0);
  return [low, values.reduce((a, b) => Math.max(a, b), low + 1)];
}

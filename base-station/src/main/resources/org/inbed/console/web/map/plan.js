// The floor plan, and the frame in which layers are drawn over it.
import { fill, h, patch, svg } from '../lib/dom.js';
import { icon } from '../lib/icons.js';
import { button } from '../lib/widgets.js';
import { roomNames } from './room-names.js';
import { Viewport } from './viewport.js';
/** @import { Child } from '../lib/dom.js' */
/** @import { Ward } from '../types.js' */

const HEAVY_WALL_DB = 8;

/** Every page shows the same part of the ward. @type {Viewport | undefined} */
let shared;

/**
 * @param {Ward} ward
 * @param {AbortSignal} signal
 * @param {(view: Viewport) => SVGElement[]} layers draws in pixels
 * @param {(view: Viewport) => Child[]} marks draws above those, and can be redrawn alone
 */
export function floorPlan(ward, signal, layers, marks) {
  const view = (shared ??= new Viewport(ward));
  const building = svg('g', {}, rooms(ward), walls(ward, false), walls(ward, true));
  const fixed = svg('g');
  const overlay = svg('g');
  const topmost = svg('svg', { class: 'marks', 'aria-hidden': 'true' });
  const surface = svg(
    'svg',
    { role: 'group', 'aria-label': 'Floor plan' },
    building,
    fixed,
    overlay,
  );
  let queued = false;
  let drawnAs = '';

  function draw() {
    queued = false;
    if (signal.aborted || !surface.isConnected) return;
    view.width = surface.clientWidth;
    view.height = surface.clientHeight;
    const [x, y] = view.pixel([0, 0]);
    const transform = `matrix(${view.scale} 0 0 ${-view.scale} ${x} ${y})`;
    if (drawnAs !== transform) {
      drawnAs = transform;
      building.setAttribute('transform', transform);
      surface.classList.toggle('zoomed', view.zoom > 1);
      fill(fixed, svg('g', { class: 'room-names' }, roomNames(ward, view)), ruler(view));
    }
    patch(overlay, layers(view));
    redrawMarks();
  }

  function redrawMarks() {
    patch(topmost, marks(view));
  }

  function redraw() {
    if (!queued) requestAnimationFrame(draw);
    queued = true;
  }

  /**
   * @param {'plus' | 'minus' | 'fit'} glyph
   * @param {string} label
   * @param {number} factor
   */
  const zoom = (glyph, label, factor) =>
    button(icon(glyph), () => (view.magnify(factor), redraw()), {
      'aria-label': label,
      title: label,
    });
  const element = h(
    'div',
    { class: 'plan' },
    surface,
    topmost,
    h(
      'div',
      { class: 'zoom' },
      zoom('plus', 'Zoom in', 1.6),
      zoom('minus', 'Zoom out', 1 / 1.6),
      zoom('fit', 'Show the whole ward', 0),
    ),
  );
  element.style.aspectRatio = String(Math.max(0.8, view.size[0] / view.size[1]));
  view.follow(surface, redraw);
  const resizes = new ResizeObserver(draw);
  resizes.observe(element);
  signal.addEventListener('abort', () => resizes.disconnect());
  return { element, redraw, redrawMarks };
}

/** @param {Ward} ward */
function rooms(ward) {
  const withBeds = new Set(ward.beds.map((bed) => bed.room));
  return ward.rooms.map((room) =>
    svg('polygon', {
      class: withBeds.has(room.name) ? 'room bedroom' : 'room',
      points: room.outline.join(' '),
    }),
  );
}

/**
 * One path for all, as an imported plan has thousands.
 * @param {Ward} ward
 * @param {boolean} heavy
 */
function walls(ward, heavy) {
  const d = ward.walls
    .filter((wall) => wall[4] >= HEAVY_WALL_DB === heavy)
    .map(([x, y, toX, toY]) => `M${x} ${y}L${toX} ${toY}`);
  return svg('path', { class: heavy ? 'wall heavy' : 'wall', d: d.join('') });
}

/** @param {Viewport} view */
function ruler(view) {
  const metres = [1, 2, 5, 10, 20, 50, 100].find((length) => length * view.scale >= 40) ?? 1000;
  return svg(
    'g',
    { class: 'ruler', transform: `translate(20 ${view.height - 6})` },
    svg('path', { d: `M0 -4V0H${metres * view.scale}V-4` }),
    svg('text', { x: metres * view.scale + 5, y: 1 }, `${metres} m`),
  );
}

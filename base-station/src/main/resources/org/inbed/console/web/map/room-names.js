// Writes each room's name where no device covers it. One that does not fit is left out.
import { svg } from '../lib/dom.js';
import { symbolSize } from './devices.js';
/** @import { Point, Ward } from '../types.js' */
/** @import { Viewport } from './viewport.js' */

const FONT_PX = 11;
const SMALL_FONT_PX = 8;
const INSET_PX = 3;

/** Shares of the free width and height, in order of preference. */
const SPOTS = [0.5, 0.25, 0.75, 0, 1].flatMap((across) =>
  [0, 1, 0.5].map((down) => [across, down]),
);

const gauge = new OffscreenCanvas(1, 1).getContext('2d');

/**
 * @param {Ward} ward
 * @param {Viewport} view
 */
export function roomNames(ward, view) {
  if (!gauge) return [];
  gauge.font = `${FONT_PX}px ${getComputedStyle(document.body).fontFamily}`;
  const symbols = [...ward.beds, ...ward.devices.filter((device) => device.role !== 'nurse')].map(
    ({ at }) => view.pixel(at),
  );
  const reach = 12 * symbolSize(view);

  /**
   * @param {string} name
   * @param {Point[]} corners
   * @param {number} size
   */
  const write = (name, corners, size) => {
    const half = (gauge.measureText(name).width * size) / FONT_PX / 2;
    const [left, right] = inner(corners, 0, half);
    const [top, bottom] = inner(corners, 1, size / 2);
    if (left > right || top > bottom) return null;
    const spot = SPOTS.map(([across, down]) => [
      left + across * (right - left),
      top + down * (bottom - top),
    ]).find(
      ([x, y]) =>
        [x - half, x + half].every((end) => encloses(corners, end, y)) &&
        symbols.every(
          (at) => Math.abs(at[0] - x) > half + reach || Math.abs(at[1] - y) > size / 2 + reach,
        ),
    );
    return spot && svg('text', { x: spot[0], y: spot[1], 'font-size': size }, name);
  };
  return ward.rooms.map(({ name, outline }) => {
    const corners = outline.map((point) => view.pixel(point));
    return write(name, corners, FONT_PX) ?? write(name, corners, SMALL_FONT_PX);
  });
}

/**
 * The range in which the middle of a name may lie.
 * @param {Point[]} corners
 * @param {0 | 1} axis
 * @param {number} half of the name's size
 */
function inner(corners, axis, half) {
  const values = corners.map((point) => point[axis]);
  return [Math.min(...values) + half + INSET_PX, Math.max(...values) - half - INSET_PX];
}

/**
 * @param {Point[]} corners
 * @param {number} x
 * @param {number} y
 */
function encloses(corners, x, y) {
  const crossings = corners.filter(([fromX, fromY], i) => {
    const [toX, toY] = corners[(i + 1) % corners.length];
    return fromY > y !== toY > y && x < fromX + ((toX - fromX) * (y - fromY)) / (toY - fromY);
  });
  return crossings.length % 2 === 1;
}

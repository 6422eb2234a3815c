// What tells the kinds of alarm apart. Priority sets the flash and the rhythm; the kind sets the
// badge, the tune and the vibration.
import { svg } from '../lib/dom.js';
import { GLYPHS } from '../lib/icons.js';

/** Outlines on a 40 by 40 grid. */
const SHAPES = {
  circle: 'M2 20a18 18 0 1 0 36 0a18 18 0 1 0-36 0',
  triangle: 'M20 1L39.5 35H.5z',
  octagon: 'M12.5 2h15L38 12.5v15L27.5 38h-15L2 27.5v-15z',
  diamond: 'M20 0L40 20L20 40L0 20z',
  heart: 'M20 38C8 29 1 22 1 13a10 10 0 0 1 19-4a10 10 0 0 1 19 4c0 9-7 16-19 25z',
  hexagon: 'M20 1l17 9.5v19L20 39L3 29.5v-19z',
  square: 'M3 3h34v34H3z',
};

/**
 * @typedef {object} Kind
 * @property {string} label
 * @property {string} colour
 * @property {keyof SHAPES} shape
 * @property {keyof GLYPHS} glyph
 * @property {number[]} tune semitones above middle C. The first two notes differ between all kinds,
 *   as a low priority plays no more
 * @property {string} buzz the vibration, in dots and dashes
 */

/** @type {[string, string, string, keyof SHAPES, keyof GLYPHS, number[], string][]} */
const ROWS = [
  ['restlessness', 'Restless', '#0e7490', 'circle', 'waves', [4, 0, 0], '.'],
  ['rising', 'Getting up', '#b45309', 'triangle', 'up', [0, 4, 7], '..-'],
  ['fall', 'Fall', '#b91c1c', 'octagon', 'down', [12, 7, 0], '---'],
  ['risk_area', 'In a risk area', '#7e22ce', 'diamond', 'door', [0, 12, 0], '-.-.'],
  ['heart_rate', 'Heart rate', '#be185d', 'heart', 'pulse', [7, 7, 12], '.-.-'],
  ['unknown_event', 'Unknown event', '#9a3412', 'hexagon', 'question', [0, 6, 12], '--.'],
  ['low_battery', 'Low battery', '#4d7c0f', 'square', 'battery', [5, 2, 2], '..'],
  ['sensor_failure', 'Sensor failed', '#854d0e', 'square', 'cross', [2, 3, 2], '...'],
  ['wearable_silent', 'Wearable silent', '#1d4ed8', 'square', 'silent', [9, 5, 5], '-..'],
  ['relay_down', 'Relay down', '#475569', 'square', 'plug', [9, 2, 2], '--'],
  ['nurse_silent', 'Nurse device silent', '#4338ca', 'square', 'person', [2, 5, 5], '-.'],
  ['nurse_forgotten', 'Nurse device left behind', '#0f766e', 'square', 'clock', [2, 9, 9], '.-'],
  ['base_radio', 'Base radio failed', '#701a75', 'square', 'mast', [12, 0, 0], '-...'],
  ['base_disk', 'Base disk failed', '#44403c', 'square', 'disk', [11, 1, 1], '-..-'],
  ['receiver_down', 'Receiver down', '#0369a1', 'square', 'send', [5, 5, 2], '.-.'],
  ['unknown_device', 'Unknown device', '#166534', 'square', 'key', [6, 0, 6], '....'],
];

/** @type {Map<string, Kind>} */
export const KINDS = new Map(
  ROWS.map(([name, label, colour, shape, glyph, tune, buzz]) => [
    name,
    { label, colour, shape, glyph, tune, buzz },
  ]),
);

/** @param {string} name */
export function kindOf(name) {
  return /** @type {Kind} */ (KINDS.get(name) ?? KINDS.get('unknown_event'));
}

/** @param {string} name */
export function badge(name) {
  const { colour, shape, glyph } = kindOf(name);
  return svg(
    'svg',
    { class: 'badge', viewBox: '-2 -2 44 44', 'aria-hidden': 'true' },
    svg('path', { class: 'shape', d: SHAPES[shape], fill: colour }),
    svg('path', { class: 'glyph', d: GLYPHS[glyph], transform: 'translate(8 8)' }),
  );
}

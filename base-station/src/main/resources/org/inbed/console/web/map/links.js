// A link is drawn in two halves. Each shows how well the device at that end is heard by the other.
import { h, svg } from '../lib/dom.js';
import { ago, figure, percent, span } from '../lib/words.js';
/** @import { Link, Point } from '../types.js' */

const USES = { parent: 'Route', spare: 'Spare route', heard: 'In range' };
const LABEL_NEEDS_PX = 60;

/** @param {number | null} pdr */
export function grade(pdr) {
  if (pdr === null) return 'unknown';
  return pdr >= 0.9 ? 'good' : pdr >= 0.7 ? 'fair' : 'poor';
}

/** @param {number | null} pdr */
export function quality(pdr) {
  return h('span', { class: `quality ${grade(pdr)}` }, percent(pdr));
}

/**
 * @param {Link} link
 * @param {Point} from
 * @param {Point} to
 * @param {(id: number) => string} nameOf
 * @param {boolean} withFigures
 */
export function drawLink(link, from, to, nameOf, withFigures) {
  const [x, y] = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
  const degrees = Math.round((Math.atan2(to[1] - from[1], to[0] - from[0]) * 180) / Math.PI);
  const title = [
    `${USES[link.use]}, measured ${ago(link.age_ms)}`,
    `${nameOf(link.from)} to ${nameOf(link.to)}: ${percent(link.forward_pdr)}`,
    `${nameOf(link.to)} to ${nameOf(link.from)}: ${percent(link.reverse_pdr)}`,
    `Signal: ${figure(link.rssi_dbm, 'dBm')}`,
  ];
  const inUse = link.use === 'parent';
  const roomy = Math.hypot(to[0] - from[0], to[1] - from[1]) > LABEL_NEEDS_PX;
  const label = [
    withFigures && `${percent(link.forward_pdr)} / ${percent(link.reverse_pdr)}`,
    (withFigures || link.stale) && link.age_ms !== null && `${span(link.age_ms)} old`,
  ].filter(Boolean);
  return svg(
    'g',
    {
      class: `link ${link.use}${link.stale ? ' stale' : ''}`,
      'data-key': `${link.from}-${link.to}`,
    },
    svg('title', {}, title.join('\n')),
    svg('path', { class: grade(link.forward_pdr), d: `M${from}L${x},${y}` }),
    svg('path', { class: grade(link.reverse_pdr), d: `M${to}L${x},${y}` }),
    inUse &&
      svg('polygon', {
        class: grade(link.forward_pdr),
        points: '6,0 -5,5 -5,-5',
        transform: `translate(${x} ${y}) rotate(${degrees})`,
      }),
    inUse && roomy && label.length > 0 && svg('text', { x, y: y - 10 }, label.join(' · ')),
  );
}

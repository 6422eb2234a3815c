// Pieces that several pages share.
import { download } from '../lib/api.js';
import { h } from '../lib/dom.js';
import { icon } from '../lib/icons.js';
import { button } from '../lib/widgets.js';
import { sentence, STATES } from '../lib/words.js';
/** @import { Device, Problem, Ward } from '../types.js' */

/** @param {Ward} ward */
export function deviceLinks(ward) {
  const names = new Map(ward.devices.map((device) => [device.id, device.name]));
  return (/** @type {number} */ id) =>
    h('a', { href: `#/device/${id}` }, names.get(id) ?? `Device ${id}`);
}

export function linksButton() {
  return button([icon('download'), 'Measured links (K7)'], () => download('links.k7.gz'), {
    title: 'For inbed simulate --links',
  });
}

/** @param {Device} device */
export function state(device) {
  return h('span', { class: `pill ${device.state}` }, STATES[device.state]);
}

/**
 * @param {Problem} problem
 * @param {(devices: number[]) => void} [point] shows the devices while the problem is pointed at
 */
export function problemItem(problem, point = () => {}) {
  const [device] = problem.devices;
  return h(
    'li',
    {
      class: `problem ${problem.severity}`,
      'data-key': `${problem.kind} ${problem.devices}`,
      'data-kind': problem.kind,
      pointerenter: () => point(problem.devices),
      pointerleave: () => point([]),
    },
    h('span', { class: `pill ${problem.severity}` }, sentence(problem.severity)),
    h(
      'h3',
      {},
      device === undefined ? problem.title : h('a', { href: `#/device/${device}` }, problem.title),
    ),
    h('p', {}, problem.cause),
    h('p', { class: 'mend' }, h('b', {}, 'What to do: '), problem.mend),
  );
}

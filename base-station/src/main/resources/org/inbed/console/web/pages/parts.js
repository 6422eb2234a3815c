// Pieces that several pages share.
import { api, download, may } from '../lib/api.js';
import { h } from '../lib/dom.js';
import { icon } from '../lib/icons.js';
import { ask, button } from '../lib/widgets.js';
import { sentence, STATES } from '../lib/words.js';
/** @import { Device, Problem, Ward } from '../types.js' */

/** @param {Ward} ward */
export function deviceLinks(ward) {
  const names = new Map(ward.devices.map((device) => [device.id, device.name]));
  return (/** @type {number} */ id) =>
    h('a', { href: `#/device/${id}` }, names.get(id) ?? `Device ${id}`);
}

/**
 * For a wearable that is watched though no patient has been given it.
 * @param {number} id
 * @param {string} name
 */
export function setAsideButton(id, name) {
  const warning =
    'Make sure that nobody wears it. It will not be missed until a patient is given it.';
  const confirm = () =>
    ask(`Set ${name} aside?`, [h('p', {}, warning)], 'Set aside', () =>
      api('POST', `/devices/${id}/set-aside`),
    );
  return may('administrator') && button('Set aside…', confirm, { 'data-key': 'set-aside' });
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

import { poll } from '../lib/api.js';
import { h, patch } from '../lib/dom.js';
import { icon } from '../lib/icons.js';
import { card, stat, table } from '../lib/widgets.js';
import { ago, figure, NOTHING, volts } from '../lib/words.js';
import { legend } from '../map/legend.js';
import { quality } from '../map/links.js';
import { wardMap } from '../map/map.js';
import { deviceLinks, linksButton, problemItem, state } from './parts.js';
/** @import { Layers } from '../map/map.js' */
/** @import { Device, Network, Visit } from '../types.js' */

const MAX_ROWS = 50;
const MAX_PROBLEMS = 50;
const STATES_WORST_FIRST = ['down', 'cut_off', 'waiting', 'up', 'unsupervised'];

/** @type {Layers} */
const layers = { parent: true, spare: true, wearables: true };

/** @type {[keyof Layers, string][]} */
const SWITCHES = [
  ['spare', 'Spares'],
  ['heard', 'All links'],
  ['wearables', 'Wearables'],
  ['figures', 'Figures'],
];

/** @param {Visit} visit */
export async function networkPage(visit) {
  const map = wardMap(visit, layers);
  const link = deviceLinks(visit.ward);
  const stats = h('div', { class: 'stats' });
  const problems = h('ul', { class: 'problems' });
  const tables = h('div', { class: 'stack' });
  const search = h('input', {
    type: 'search',
    placeholder: 'Find a device, room or patient',
    'aria-label': 'Find a device',
  });
  /** @type {Network} */
  let network;

  const list = () => {
    const wanted = search.value.trim().toLowerCase();
    const found = network.devices
      .filter((each) =>
        `${each.name} ${each.place} ${each.patient ?? ''}`.toLowerCase().includes(wanted),
      )
      .sort((a, b) => STATES_WORST_FIRST.indexOf(a.state) - STATES_WORST_FIRST.indexOf(b.state));
    const nodes = found.filter((each) => each.role !== 'wearable');
    const wearables = found.filter((each) => each.role === 'wearable');
    patch(
      tables,
      limited('Relays and nurse devices', nodes, (rows) => nodeTable(rows, network, link)),
      limited('Wearables', wearables, (rows) => wearableTable(rows, link)),
    );
  };
  search.addEventListener('input', list);
  await poll('/network', visit.signal, (/** @type {Network} */ latest) => {
    network = latest;
    map.show(network);
    patch(stats, summary(network));
    const unlisted = network.problems.length - MAX_PROBLEMS;
    patch(
      problems,
      network.problems.slice(0, MAX_PROBLEMS).map((problem) => problemItem(problem, map.highlight)),
      unlisted > 0 && h('li', { class: 'empty' }, `${unlisted} lesser problems are not shown.`),
      network.problems.length === 0 &&
        h('li', { class: 'calm' }, icon('check'), 'Nothing is wrong.'),
    );
    list();
  });

  const switches = SWITCHES.map(([name, label]) => {
    const box = h('input', { type: 'checkbox', checked: layers[name] });
    box.addEventListener('change', () => {
      layers[name] = box.checked;
      map.redraw();
    });
    return h('label', { class: 'switch' }, box, label);
  });
  const key = legend([
    'good',
    'fair',
    'poor',
    'spare',
    'stale',
    'relay',
    'cutOff',
    'bed',
    'nurse',
    'risk',
  ]);
  return [
    h(
      'div',
      { class: 'columns network' },
      card('Routes', switches, map.element, key),
      h('div', { class: 'side' }, stats, card('Problems', null, problems)),
    ),
    h('div', { class: 'toolbar' }, search, linksButton()),
    tables,
  ];
}

/** @param {Network} network */
function summary({ devices, channel, next_channel: next }) {
  /**
   * @param {string} label
   * @param {string} role
   */
  const working = (label, role) => {
    const all = devices.filter((each) => each.role === role && each.state !== 'unsupervised');
    const failed = all.some((each) => each.state === 'down' || each.state === 'cut_off');
    const up = all.filter((each) => each.state === 'up').length;
    return stat(label, `${up}/${all.length}`, failed ? 'bad' : '');
  };
  const hops = devices
    .filter((each) => each.role === 'relay' && each.state === 'up')
    .map((each) => each.hops ?? 0);
  return [
    working('Relays', 'relay'),
    working('Wearables', 'wearable'),
    stat('Most hops', Math.max(0, ...hops)),
    stat('Channel', next === null ? channel : `${channel} → ${next}`),
  ];
}

/**
 * @param {string} title
 * @param {Device[]} devices
 * @param {(rows: Device[]) => HTMLElement} tabulate
 */
function limited(title, devices, tabulate) {
  const note =
    devices.length > MAX_ROWS &&
    `${MAX_ROWS} of ${devices.length}, silent ones first. Search for the others.`;
  return card(title, h('span', { class: 'aside' }, note), tabulate(devices.slice(0, MAX_ROWS)));
}

/**
 * @param {Device[]} nodes
 * @param {Network} network
 * @param {(id: number) => HTMLElement} link
 */
function nodeTable(nodes, network, link) {
  const uplinks = new Map(
    network.links.filter((each) => each.use === 'parent').map((each) => [each.from, each]),
  );
  const rows = nodes.map((node) => {
    const uplink = uplinks.get(node.id);
    const cells = [
      link(node.id),
      node.place,
      state(node),
      node.parent === null ? NOTHING : link(node.parent),
      uplink ? [quality(uplink.forward_pdr), ' / ', quality(uplink.reverse_pdr)] : NOTHING,
      uplink ? ago(uplink.age_ms) : NOTHING,
      node.spare === undefined ? NOTHING : link(node.spare),
      figure(node.hops),
      node.role === 'base' ? NOTHING : ago(node.heard_ago_ms),
    ];
    return { key: node.id, cells };
  });
  const headings = [
    'Device',
    'Place',
    'State',
    'Parent',
    'Link there / back',
    'Measured',
    'Spare',
    'Hops',
    'Heard',
  ];
  return table(headings, rows, 'None.');
}

/**
 * @param {Device[]} wearables
 * @param {(id: number) => HTMLElement} link
 */
function wearableTable(wearables, link) {
  const rows = wearables.map((each) => ({
    key: each.id,
    cells: [
      link(each.id),
      each.place,
      state(each),
      each.patient ?? NOTHING,
      figure(each.heart_rate_bpm, 'bpm'),
      each.parent === null ? NOTHING : link(each.parent),
      figure(each.rssi_dbm, 'dBm'),
      volts(each.battery_mv),
      ago(each.heard_ago_ms),
    ],
  }));
  const headings = [
    'Device',
    'Place',
    'State',
    'Patient',
    'Heart rate',
    'Heard by',
    'Signal',
    'Battery',
    'Heard',
  ];
  return table(headings, rows, 'None.');
}

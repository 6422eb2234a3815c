import { api, may, poll } from '../lib/api.js';
import { h, patch } from '../lib/dom.js';
import { card, stat, table } from '../lib/widgets.js';
import { ago, figure, NOTHING, sentence, volts } from '../lib/words.js';
import { quality } from '../map/links.js';
import { deviceLinks, linksButton, problemItem, setAsideButton, state } from './parts.js';
import { historyPlots } from './plots.js';
import { commandsCard, settingsCard } from './remote.js';
/** @import { Device, DeviceDetail, Link, Network, Visit } from '../types.js' */

/** These are listed even while they are 0. @type {Record<string, string>} */
const MAIN_COUNTERS = {
  sent: 'Frames sent',
  no_ack: 'No acknowledgement',
  channel_busy: 'Channel busy',
};

/** @param {Visit} visit */
export async function devicePage({ ward, argument, signal }) {
  const id = Number(argument);
  const link = deviceLinks(ward);
  const above = h('div', { class: 'stack' });
  const below = h('div', { class: 'columns halves' });
  /** @type {Network} */
  const { channel } = await api('GET', '/network');

  /** @param {DeviceDetail} detail */
  function show(detail) {
    const { device } = detail;
    const remote = device.role !== 'base';
    const routes = device.role !== 'wearable';
    const problems = detail.problems.map((each) => problemItem(each));
    patch(
      above,
      heading(device),
      remote && h('div', { class: 'stats' }, figures(device)),
      device.tilt && tiltCard(device.tilt),
      remote && card('Route to the base station', null, route(detail, link)),
      problems.length > 0 && card('Problems', null, h('ul', { class: 'problems' }, problems)),
    );
    const measured = routes && [
      card('Neighbours', null, neighbours(detail.neighbours, link)),
      card('Counters', null, counters(detail)),
    ];
    const steering = remote && [
      settingsCard(detail),
      commandsCard(detail),
      device.role === 'relay' && whatIf(device, channel),
    ];
    patch(
      below,
      measured && steering
        ? [measured, steering].map((cards) => h('div', { class: 'stack' }, cards))
        : measured || steering,
    );
  }

  const [plots] = await Promise.all([
    historyPlots(id, signal),
    poll(`/devices/${id}`, signal, show),
  ]);
  return [above, plots, below];
}

/** @param {Device} device */
function heading(device) {
  const spare = device.role === 'wearable' && !device.patient && device.state !== 'unsupervised';
  const about = [
    device.patient,
    device.place,
    device.risk_area && `Risk area: ${device.risk_area}`,
  ];
  return h(
    'div',
    { class: 'toolbar' },
    h(
      'div',
      {},
      h('h2', { class: 'title' }, device.name, state(device)),
      h('p', { class: 'aside' }, about.filter(Boolean).join(' · ')),
    ),
    h(
      'div',
      { class: 'buttons' },
      spare && setAsideButton(device.id, device.name),
      may('nurse') && h('a', { class: 'button', href: `#/log/${device.id}` }, 'Its log'),
    ),
  );
}

/** @param {NonNullable<Device['tilt']>} tilt */
function tiltCard({ spherical, readings, age_ms }) {
  const columns = spherical
    ? ['Azimuth, °', 'From the vertical, °', 'Acceleration, mg']
    : ['Pitch, °', 'Roll, °', 'From the vertical, °'];
  const latestFirst = [...readings]
    .reverse()
    .map((each, key) => ({ key, cells: each.map(String) }));
  return card('Tilt', h('span', { class: 'aside' }, ago(age_ms)), table(columns, latestFirst, ''));
}

/**
 * @param {Device} relay
 * @param {number} channel
 */
function whatIf(relay, channel) {
  const command = `inbed simulate --links links.k7.gz --root 0 --channel ${channel} --kill ${relay.id}`;
  return card(
    'What if it fails?',
    linksButton(),
    h(
      'div',
      { class: 'padded stack' },
      h('p', {}, 'Download the measured links, and try it in the simulator:'),
      h('code', { class: 'command' }, command),
    ),
  );
}

/** @param {Device} device */
function figures(device) {
  const common = [stat('Heard', ago(device.heard_ago_ms)), stat('Hops', figure(device.hops))];
  if (device.role === 'wearable') {
    const posture = device.out_of_bed ? 'Up' : 'Lying';
    return [
      ...common,
      stat('Signal', figure(device.rssi_dbm, 'dBm')),
      stat('Battery', volts(device.battery_mv)),
      stat('Heart rate', figure(device.heart_rate_bpm, 'bpm')),
      stat('Patient is', device.state === 'up' ? posture : NOTHING),
    ];
  }
  return [
    ...common,
    stat('Sends per alarm', figure(device.path_etx, '', 1)),
    stat('Waiting to send', figure(device.queue)),
    stat('Restarts', figure(device.restarts)),
    stat('Health report', ago(device.report_age_ms)),
    device.battery_mv !== null && stat('Battery', volts(device.battery_mv)),
  ];
}

/**
 * @param {DeviceDetail} detail
 * @param {(id: number) => HTMLElement} link
 */
function route({ device, route: hops }, link) {
  const steps = hops.map((hop) => {
    const shares = hop.forward_pdr !== null && [
      quality(hop.forward_pdr),
      ' / ',
      quality(hop.reverse_pdr),
    ];
    const signal =
      hop.age_ms === null ? 'not measured' : `${figure(hop.rssi_dbm, 'dBm')}, ${ago(hop.age_ms)}`;
    const wire = h(
      'span',
      { class: hop.stale ? 'hop stale' : 'hop' },
      h('span', {}, shares),
      h('small', {}, signal),
    );
    return h('li', {}, wire, link(hop.to));
  });
  const broken =
    device.hops === null && h('li', { class: 'refusal' }, 'No route is known from here.');
  return h('ol', { class: 'route' }, h('li', {}, link(device.id)), steps, broken);
}

/**
 * @param {Link[]} links
 * @param {(id: number) => HTMLElement} link
 */
function neighbours(links, link) {
  const rows = links.map((each) => ({
    key: each.to,
    cells: [
      link(each.to),
      each.use === 'heard' ? NOTHING : sentence(each.use),
      quality(each.forward_pdr),
      quality(each.reverse_pdr),
      figure(each.rssi_dbm, 'dBm'),
      ago(each.age_ms),
    ],
  }));
  return table(
    ['Device', 'Used as', 'There', 'Back', 'Signal', 'Measured'],
    rows,
    'None reported yet.',
  );
}

/** @param {DeviceDetail} detail */
function counters({ counters: totals, recent_counters: recent }) {
  const names = Object.keys(totals).length > 0 ? Object.keys({ ...MAIN_COUNTERS, ...totals }) : [];
  const measuredTwice = Object.keys(recent).length > 0;
  const rows = names.map((name) => ({
    key: name,
    cells: [
      MAIN_COUNTERS[name] ?? sentence(name),
      measuredTwice ? (recent[name] ?? 0) : NOTHING,
      totals[name] ?? 0,
    ],
  }));
  return table(['Counter', 'Last 10 minutes', 'Since it started'], rows, 'None reported yet.');
}

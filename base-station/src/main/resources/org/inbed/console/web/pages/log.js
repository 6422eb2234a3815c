import { badge, kindOf, KINDS } from '../alarms/kinds.js';
import { api } from '../lib/api.js';
import { h, patch } from '../lib/dom.js';
import { icon } from '../lib/icons.js';
import { button, card, field, form, select, table } from '../lib/widgets.js';
import { moment, sentence } from '../lib/words.js';
import { deviceLinks } from './parts.js';
/** @import { LogLine, Visit } from '../types.js' */

const EVENTS = [
  'raised',
  'cleared',
  'suppressed',
  'escalated',
  'on_my_way',
  'muted',
  'command_sent',
  'command_confirmed',
  'command_failed',
  'policy',
  'note',
];
const REFRESH_MS = 5000;
const HEADINGS = ['Time', 'Event', 'Alarm', 'Patient', 'Device', 'By', 'Detail'];

/**
 * @param {string} name
 * @param {[string, string][]} options
 * @param {string} [chosen]
 */
function anyOf(name, options, chosen) {
  return select(name, [['', 'Any'], ...options], chosen);
}

/** @param {Visit} visit the argument is a device to filter by */
export async function logPage({ ward, argument, signal }) {
  const results = h('div');
  const download = h('a', { class: 'button', download: true }, icon('download'), 'Export CSV');
  const link = deviceLinks(ward);
  let requests = 0;
  /** Set while the page shows the newest entries. @type {URLSearchParams | null} */
  let following = null;

  /**
   * @param {URLSearchParams} filter
   * @param {number[]} starts where each page up to this one began
   */
  async function show(filter, starts = []) {
    const request = ++requests;
    // A search for words reads the whole log, so it is not repeated.
    following = starts.length === 0 && !filter.get('text') ? filter : null;
    /** @type {{events: LogLine[], next_before: number | null}} */
    const { events, next_before: next } = await api(
      'GET',
      `/log?${filter}&before=${starts.at(-1) ?? ''}`,
    );
    if (request !== requests) return;
    download.href = `/api/v1/log.csv?${filter}`;
    patch(
      results,
      table(
        HEADINGS,
        events.map((line) => row(line, link)),
        'No event matches.',
      ),
      h(
        'div',
        { class: 'padded buttons', 'data-key': `${filter} ${starts} ${next}` },
        button('Newer', () => show(filter, starts.slice(0, -1)), { disabled: starts.length === 0 }),
        button('Older', () => next && show(filter, [...starts, next]), { disabled: next === null }),
      ),
    );
  }

  /** @type {[string, string][][]} */
  const [events, kinds, devices] = [
    EVENTS.map((name) => [name, sentence(name)]),
    [...KINDS].map(([name, kind]) => [name, kind.label]),
    ward.devices.map((device) => [`${device.id}`, device.name]),
  ];
  const fields = [
    field('Event', anyOf('what', events)),
    field('Alarm', anyOf('alarm', kinds)),
    field('Device', anyOf('device', devices, argument)),
    field('From', h('input', { name: 'from', type: 'datetime-local' })),
    field('Until', h('input', { name: 'to', type: 'datetime-local' })),
    field('Words or user', h('input', { name: 'text', type: 'search', maxlength: 200 })),
  ];
  const filters = form(fields, 'Show', (values) => {
    const instant = (/** @type {string} */ local) => local && new Date(local).toISOString();
    return show(
      new URLSearchParams({ ...values, from: instant(values.from), to: instant(values.to) }),
    );
  });
  filters.className = 'padded filters';
  filters.addEventListener('change', () => filters.requestSubmit());
  await show(new URLSearchParams({ device: argument }));
  // The page's banner tells of a base station that does not answer.
  const refresh = () => following && !document.hidden && show(following).catch(() => {});
  const timer = setInterval(refresh, REFRESH_MS);
  if (signal.aborted) clearInterval(timer);
  signal.addEventListener('abort', () => clearInterval(timer));
  return [card('Log', download, filters, results)];
}

/**
 * @param {LogLine} line
 * @param {(id: number) => HTMLElement} link
 */
function row(line, link) {
  const [, nurse] = (line.what === 'cleared' && /^nurse (\d+)$/.exec(line.by)) || [];
  const aboutDevice = line.device !== 0 || line.alarm !== null;
  const cells = [
    h('time', { datetime: line.time }, moment(line.time)),
    h('span', { class: `pill ${line.what}` }, sentence(line.what)),
    line.alarm && h('span', { class: 'kind' }, badge(line.alarm), kindOf(line.alarm).label),
    [line.patient && h('b', {}, line.patient, ' '), line.place || null],
    aboutDevice && h('a', { href: `#/device/${line.device}` }, line.device_name),
    nurse ? link(Number(nurse)) : line.by || null,
    line.detail || null,
  ];
  return { key: line.id, cells };
}

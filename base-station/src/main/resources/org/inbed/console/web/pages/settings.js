import { badge, kindOf } from '../alarms/kinds.js';
import { api } from '../lib/api.js';
import { h } from '../lib/dom.js';
import { ask, button, card, field, form, select, toast } from '../lib/widgets.js';
import { tokensCard, usersCard } from './access.js';
/** @import { Network, Policy } from '../types.js' */

const BETWEEN_WIFI = [15, 20, 25, 26];

/** @type {[string, string][]} */
const LEVELS = [
  ['high', 'High'],
  ['medium', 'Medium'],
  ['low', 'Low'],
];

/** @type {[string, string][]} */
const MODES = [
  ['automatic', 'Ends the alarm by itself'],
  ['confirm', 'Enables the button on the nurse’s device'],
  ['off', 'Does nothing; only a touch ends it'],
];

export async function settingsPage() {
  const [policy, retention, network, users, tokens] = await Promise.all([
    api('GET', '/policy'),
    api('GET', '/retention'),
    api('GET', '/network'),
    usersCard(),
    tokensCard(),
  ]);
  const others = h(
    'div',
    { class: 'stack' },
    users,
    tokens,
    retentionCard(retention.days),
    channelCard(network),
  );
  return [h('div', { class: 'columns halves' }, rulesCard(policy), others)];
}

/**
 * @param {string} name
 * @param {number} value
 * @param {number} min
 * @param {number} max
 */
function number(name, value, min, max) {
  return h('input', { name, type: 'number', value, min, max, required: true });
}

/** @param {Policy} policy */
function rulesCard(policy) {
  const kinds = Object.keys(policy.priorities);
  const priorities = kinds.map((kind) =>
    h(
      'label',
      {},
      h('span', { class: 'kind' }, badge(kind), kindOf(kind).label),
      select(`kind ${kind}`, LEVELS, policy.priorities[kind]),
    ),
  );
  const restless = h('input', {
    type: 'checkbox',
    name: 'restlessness',
    checked: policy.restlessness,
  });
  const fields = [
    field('A nurse at the bedside', select('proximity', MODES, policy.proximity)),
    h(
      'div',
      { class: 'fields' },
      field('Heart rate alarm below, bpm', number('low', policy.heart_rate_low_bpm, 20, 250)),
      field('and above, bpm', number('high', policy.heart_rate_high_bpm, 20, 250)),
    ),
    h('label', { class: 'check' }, restless, 'Raise an alarm for restlessness'),
    h('h3', {}, 'Priorities'),
    h('div', { class: 'priorities' }, priorities),
  ];
  const rules = form(fields, 'Save rules', async (values) => {
    await api('PATCH', '/policy', {
      restlessness: restless.checked,
      proximity: values.proximity,
      heart_rate_low_bpm: Number(values.low),
      heart_rate_high_bpm: Number(values.high),
      priorities: Object.fromEntries(kinds.map((kind) => [kind, values[`kind ${kind}`]])),
    });
    toast('The rules are saved.');
  });
  return card('Alarm rules', null, h('div', { class: 'padded' }, rules));
}

/** @param {number} days */
function retentionCard(days) {
  const describe = () => `Log entries and discharged patients are kept for ${days} days.`;
  const text = h('p', { class: 'padded' }, describe());
  const change = () => {
    const period = field(
      'Days',
      number('days', days, 1, 11_000),
      'Whatever is older is deleted for good.',
    );
    ask('Change the retention period', [period], 'Save', async (values) => {
      await api('PUT', '/retention', { days: Number(values.days) });
      days = Number(values.days);
      text.textContent = describe();
    });
  };
  return card('Retention', button('Change…', change), text);
}

/** @param {Network} network */
function channelCard({ channel, next_channel: next }) {
  const describe = () =>
    `The ward is on channel ${channel}${next === null ? '' : `, and is moving to ${next}`}.`;
  const text = h('p', { class: 'padded' }, describe());
  /** @type {[number, string][]} */
  const channels = Array.from({ length: 16 }, (_, i) => 11 + i).map((each) => [
    each,
    BETWEEN_WIFI.includes(each) ? `${each}, between the usual Wi-Fi channels` : `${each}`,
  ]);
  const hint =
    'The ward moves in a minute. A device that misses the word is out of touch until it has found ' +
    'the new channel. Not every radio has every channel.';
  const change = () => {
    const choice = field('Channel', select('channel', channels, channel), hint);
    ask('Move the ward to another channel', [choice], 'Move', async (values) => {
      await api('PUT', '/channel', { channel: Number(values.channel) });
      next = Number(values.channel);
      text.textContent = describe();
    });
  };
  return card('Radio channel', button('Change…', change), text);
}

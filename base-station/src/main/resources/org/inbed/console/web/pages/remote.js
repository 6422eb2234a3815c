// What can be set on a device over the mesh, and what became of each command.
import { api, may } from '../lib/api.js';
import { h } from '../lib/dom.js';
import { ask, button, card, field, select, table, toast } from '../lib/widgets.js';
import { ago, figure, sentence } from '../lib/words.js';
import { describeSetting, GROUP_NAMES } from './setting-names.js';
/** @import { Device, DeviceDetail, Setting } from '../types.js' */

/** @param {DeviceDetail} detail */
export function commandsCard({ commands }) {
  const rows = commands.map((each, key) => ({
    key,
    cells: [
      sentence(each.description),
      h('span', { class: `pill ${each.progress}` }, sentence(each.progress)),
      each.by,
      ago(each.age_ms),
    ],
  }));
  return card(
    'Commands sent',
    null,
    table(['Command', 'Result', 'By', 'Sent'], rows.reverse(), 'None lately.'),
  );
}

/** @param {DeviceDetail} detail */
export function settingsCard({ device, settings }) {
  const admin = may('administrator');
  const groups = GROUP_NAMES.map((group) => {
    const rows = settings
      .filter(({ name }) => name !== 'restart' && describeSetting(name).group === group)
      .map((setting) => ({
        key: `${setting.name} ${setting.value}`,
        cells: [
          describeSetting(setting.name).label,
          setting.value === null
            ? h('span', { class: 'aside' }, 'As provisioned')
            : (setting.choices[setting.value] ?? figure(setting.value, setting.unit)),
          admin && button('Change', () => change(device, setting), { class: 'plain' }),
        ],
      }));
    const list = table(['Setting', 'Confirmed value', ''], rows, '');
    return rows.length > 0 && (group ? h('details', {}, h('summary', {}, group), list) : list);
  });
  const restart = () =>
    ask(
      `Restart ${device.name}?`,
      [h('p', {}, 'It will be out of service while it starts.')],
      'Restart',
      () => send(device, 'restart', 1),
    );
  return card('Remote settings', admin && button('Restart…', restart), groups);
}

/**
 * @param {Device} device
 * @param {Setting} setting
 */
function change(device, { name, unit, min, max, choices, value }) {
  const { label, hint } = describeSetting(name);
  const control =
    choices.length > 0
      ? field(label, select('value', [...choices.entries()], value), hint)
      : field(
          label,
          h('input', { name: 'value', type: 'number', min, max, value, required: true }),
          `${min} to ${max} ${unit}. ${hint}`,
        );
  ask(`Change ${device.name}`, [control], 'Send', (values) =>
    send(device, name, Number(values.value)),
  );
}

/**
 * @param {Device} device
 * @param {string} name
 * @param {number} value
 */
async function send(device, name, value) {
  await api('POST', `/devices/${device.id}/settings`, { name, value });
  toast('Sent. It counts once the device has confirmed it.');
}

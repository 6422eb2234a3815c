// What can be set on a device over the mesh, and what became of each command.
import { api, may } from '../lib/api.js';
import { h } from '../lib/dom.js';
import { ask, button, card, field, select, table, toast } from '../lib/widgets.js';
import { ago, figure, sentence } from '../lib/words.js';
/** @import { Device, DeviceDetail, Setting } from '../types.js' */

/** @type {Record<string, string>} */
const LABELS = {
  risk_threshold_dbm: 'Risk area threshold',
  tx_power_dbm: 'Transmit power',
  touch_dbm: 'Touch threshold',
  near_dbm: 'Bedside threshold',
  lead_db: 'Lead over other wearables',
  dwell_ms: 'Dwell at the bedside',
};

/** @param {string} name */
const labelOf = (name) => LABELS[name] ?? sentence(name);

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
  const rows = settings
    .filter((setting) => setting.name !== 'restart')
    .map((setting) => ({
      key: `${setting.name} ${setting.value}`,
      cells: [
        labelOf(setting.name),
        setting.value === null
          ? h('span', { class: 'aside' }, 'As provisioned')
          : (setting.choices[setting.value] ?? figure(setting.value, setting.unit)),
        admin && button('Change', () => change(device, setting), { class: 'plain' }),
      ],
    }));
  const restart = () =>
    ask(
      `Restart ${device.name}?`,
      [h('p', {}, 'It will be out of service while it starts.')],
      'Restart',
      () => send(device, 'restart', 1),
    );
  return card(
    'Remote settings',
    admin && button('Restart…', restart),
    table(['Setting', 'Confirmed value', ''], rows, 'None.'),
  );
}

/**
 * @param {Device} device
 * @param {Setting} setting
 */
function change(device, { name, unit, min, max, choices, value }) {
  const control =
    choices.length > 0
      ? field(labelOf(name), select('value', [...choices.entries()], value))
      : field(
          labelOf(name),
          h('input', { name: 'value', type: 'number', min, max, value, required: true }),
          `${min} to ${max} ${unit}`,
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

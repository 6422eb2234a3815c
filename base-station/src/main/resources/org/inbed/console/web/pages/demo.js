// The controls of the simulated ward. Only `inbed demo` shows them.
import { api } from '../lib/api.js';
import { h } from '../lib/dom.js';
import { button, select, toast } from '../lib/widgets.js';
/** @import { Ward } from '../types.js' */

/** @typedef {{automatic: boolean, switched_off: number[], wearables: {id: number, place: string}[]}} Stage */

/**
 * @param {string} action
 * @param {object} body
 */
async function act(action, body) {
  toast((await api('POST', `/demo/${action}`, body)).message);
}

/** @param {Ward} ward */
export function demoControls(ward) {
  const relays = ward.devices.filter((device) => device.role === 'relay');
  const bed = select('wearable', []);
  const relay = select(
    'relay',
    relays.map((each) => [each.id, each.name]),
  );
  const event = select('event', [
    ['rising', 'gets up'],
    ['fall', 'falls'],
    ['restlessness', 'is restless'],
    ['risk_area', 'wanders off'],
    ['heart_rate', 'has a racing heart'],
    ['low_battery', 'has a low battery'],
  ]);
  bed.ariaLabel = 'Patient';
  event.ariaLabel = 'Event';
  relay.ariaLabel = 'Relay';
  const automatic = h('input', { type: 'checkbox', name: 'automatic' });
  let off = false;

  const power = button('Switch off', () =>
    act('power', { relay: Number(relay.value), on: off }).then(refresh),
  );
  async function refresh() {
    /** @type {Stage | null} */
    const stage = await api('GET', '/demo').catch(() => null);
    if (!stage) return;
    off = stage.switched_off.includes(Number(relay.value));
    automatic.checked = stage.automatic;
    power.textContent = off ? 'Switch on' : 'Switch off';
    if (bed.length === 0)
      bed.append(...stage.wearables.map(({ id, place }) => h('option', { value: id }, place)));
  }
  relay.addEventListener('change', refresh);
  automatic.addEventListener('change', () => act('automatic', { on: automatic.checked }));
  // Relays also fail by themselves.
  power.addEventListener('pointerenter', refresh);
  refresh();

  const raise = button('Raise event', () =>
    act('event', { wearable: Number(bed.value), event: event.value }),
  );
  const send = button('Send a nurse', () => act('nurse', { wearable: Number(bed.value) }));
  send.title = 'To this bed if it has an alarm, or else to the most urgent one';
  return h(
    'details',
    { class: 'demo', open: matchMedia('(min-width: 1100px)').matches },
    h('summary', {}, 'Demo'),
    h(
      'div',
      {},
      h('div', { class: 'buttons' }, bed, event, raise, send),
      relays.length > 0 && h('div', { class: 'buttons' }, relay, power),
      h('label', { class: 'check' }, automatic, 'Things happen by themselves'),
    ),
  );
}

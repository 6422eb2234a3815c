import { alarmCard } from '../alarms/cards.js';
import { poll } from '../lib/api.js';
import { h, patch } from '../lib/dom.js';
import { icon } from '../lib/icons.js';
import { live, watch } from '../lib/live.js';
import { card } from '../lib/widgets.js';
import { count } from '../lib/words.js';
import { legend } from '../map/legend.js';
import { wardMap } from '../map/map.js';
/** @import { Network, Visit } from '../types.js' */

const RETRY_MS = 2000;

/** @param {Visit} visit */
export async function alarmsPage(visit) {
  const list = h('div', { class: 'alarms', 'aria-live': 'assertive' });
  const summary = h('span', { class: 'aside' });
  const map = wardMap(visit, { wearables: true });
  /** @type {unknown} */
  let listed;
  watch(() => {
    // Nobody reads the ages in a hidden tab.
    if (document.hidden && listed === live.alarms) return;
    listed = live.alarms;
    patch(list, live.alarms.length > 0 ? live.alarms.map(alarmCard) : calm());
  }, visit.signal);

  /** @param {Network} network */
  const show = (network) => {
    map.show(network);
    const worn = network.devices.filter(
      (each) => each.role === 'wearable' && each.state !== 'unsupervised',
    );
    const heard = worn.filter((each) => each.state === 'up').length;
    summary.textContent = `${heard} of ${count(worn.length, 'wearable')} in touch`;
  };
  // The alarms do not wait for the map, nor fail with it.
  const follow = () => {
    if (visit.signal.aborted) return;
    poll('/network', visit.signal, show).catch(() => setTimeout(follow, RETRY_MS));
  };
  follow();

  const key = legend(['bed', 'out', 'silentBed', 'nurse', 'risk']);
  return [h('div', { class: 'columns watch' }, list, card('Beds', summary, map.element, key))];
}

/** It never says that all is well unless the base station just did. */
function calm() {
  const sure = live.known && !live.cutOff;
  return h(
    'div',
    { class: sure ? 'card calm' : 'card calm unsure' },
    icon(sure ? 'check' : 'question'),
    h('h2', {}, sure ? 'No alarms' : 'Alarms unknown'),
  );
}

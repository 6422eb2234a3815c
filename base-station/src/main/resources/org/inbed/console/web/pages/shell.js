// What stands above every page: the tabs, the warnings, and the open alarms.
import { alarmChip } from '../alarms/cards.js';
import { kindOf } from '../alarms/kinds.js';
import { soundBlocked } from '../alarms/sound.js';
import { session } from '../lib/api.js';
import { h, patch } from '../lib/dom.js';
import { icon } from '../lib/icons.js';
import { live, watch } from '../lib/live.js';
import { button } from '../lib/widgets.js';
import { sentence, span } from '../lib/words.js';
/** @import { Page, Ward } from '../types.js' */

const MAX_CHIPS = 3;

/**
 * @param {Ward} ward
 * @param {Page[]} pages
 */
export function shell(ward, pages) {
  const [head, below] = [h('div'), h('div')];
  let barShows = '';
  const update = () => {
    document.body.classList.toggle('offline', live.cutOff);
    const title = `${headline()}${ward.name} · INBED Mesh`;
    if (document.title !== title) document.title = title;
    const current = document.body.dataset.page;
    const { alarms, problems, cutOff, known } = live;
    const state = [current, alarms.length, alarms[0]?.priority, problems, cutOff, known].join();
    if (state !== barShows) patch(head, bar(ward, pages, current));
    barShows = state;
    patch(below, warnings(), current !== 'alarms' && strip());
  };
  watch(update);
  new MutationObserver(update).observe(document.body, { attributeFilter: ['data-page'] });
  keepScreenOn();
  document.addEventListener('animationstart', flashInStep);
  return h('div', { class: 'top' }, head, below);
}

/** For the browser's tab. */
function headline() {
  if (live.cutOff) return 'NO CONNECTION · ';
  const [first] = live.alarms;
  const alarms = first ? `(${live.alarms.length}) ${kindOf(first.kind).label} · ` : '';
  return `${alarms}${soundBlocked() ? 'NO SOUND · ' : ''}`;
}

/**
 * @param {Ward} ward
 * @param {Page[]} pages
 * @param {string | undefined} current
 */
function bar(ward, pages, current) {
  /** @type {Record<string, number>} */
  const counts = { alarms: live.alarms.length, network: live.problems };
  const selected = current === 'device' ? 'network' : current;
  const tabs = pages.map(
    ({ name, glyph }) =>
      glyph &&
      h(
        'a',
        { href: `#/${name}`, 'aria-current': name === selected && 'page' },
        icon(glyph),
        sentence(name),
        counts[name] > 0 &&
          h(
            'b',
            { class: `count ${name === 'alarms' ? live.alarms[0].priority : ''}` },
            counts[name],
          ),
      ),
  );
  const line = live.cutOff ? 'Offline' : live.known ? 'Live' : 'Connecting';
  return h(
    'header',
    { class: 'bar' },
    h('a', { class: 'brand', href: '#/alarms' }, h('h1', {}, ward.name)),
    h('nav', {}, tabs),
    h('span', { class: `line ${line.toLowerCase()}` }, line),
    h(
      'a',
      { class: 'who', href: '#/account', title: 'Your account' },
      icon('person'),
      h('span', {}, session.user),
    ),
  );
}

function warnings() {
  const silence = span(performance.now() - live.heardAt);
  return h(
    'div',
    {},
    live.cutOff &&
      h(
        'p',
        { class: 'banner cut-off', 'data-key': 'cut-off' },
        icon('silent'),
        h(
          'strong',
          { role: 'alert' },
          live.signedOut ? 'You have been signed out.' : 'No connection to the base station.',
        ),
        h(
          'span',
          {},
          `New alarms will not appear here. Check on the patients. Last contact ${silence} ago.`,
        ),
        live.signedOut && button('Sign in', () => location.reload()),
      ),
    soundBlocked() &&
      h(
        'p',
        { class: 'banner no-sound', 'data-key': 'no-sound' },
        icon('quiet'),
        h('strong', { role: 'alert' }, 'The browser has blocked the alarm sound.'),
        // Any click lifts the block; this gives the user something to click.
        h('button', { type: 'button' }, 'Turn sound on'),
      ),
  );
}

function strip() {
  const more = live.alarms.length - MAX_CHIPS;
  return h(
    'div',
    { class: 'strip', 'aria-live': 'assertive' },
    live.alarms.slice(0, MAX_CHIPS).map(alarmChip),
    more > 0 && h('a', { class: 'more', href: '#/alarms' }, `${more} more`),
  );
}

/** Lamps that flash out of step would look like one faster flash. */
function flashInStep() {
  for (const flash of document.getAnimations()) flash.startTime = 0;
}

/** A sleeping phone sounds no alarm. Browsers grant this only over TLS and on loopback. */
function keepScreenOn() {
  const request = () => document.hidden || navigator.wakeLock?.request().catch(() => null);
  document.addEventListener('visibilitychange', request);
  request();
}

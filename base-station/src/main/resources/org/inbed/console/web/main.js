// Signs the user in, then shows the page that the address names.
import { startSound } from './alarms/sound.js';
import { api, may, session } from './lib/api.js';
import { fill, h } from './lib/dom.js';
import { goLive } from './lib/live.js';
import { reason } from './lib/widgets.js';
import { accountPage, applyTheme } from './pages/account.js';
import { alarmsPage } from './pages/alarms.js';
import { demoControls } from './pages/demo.js';
import { devicePage } from './pages/device.js';
import { logPage } from './pages/log.js';
import { networkPage } from './pages/network.js';
import { patientsPage } from './pages/patients.js';
import { settingsPage } from './pages/settings.js';
import { shell } from './pages/shell.js';
import { signIn } from './pages/sign-in.js';
/** @import { Page, Ward } from './types.js' */

const RETRY_MS = 3000;

/** @type {Page[]} */
const PAGES = [
  { name: 'alarms', role: 'viewer', glyph: 'bell', build: alarmsPage },
  { name: 'network', role: 'viewer', glyph: 'mesh', build: networkPage },
  { name: 'patients', role: 'nurse', glyph: 'bed', build: patientsPage },
  { name: 'log', role: 'nurse', glyph: 'list', build: logPage },
  { name: 'settings', role: 'administrator', glyph: 'sliders', build: settingsPage },
  { name: 'device', role: 'viewer', build: devicePage },
  { name: 'account', role: 'viewer', build: accountPage },
];

let leaving = new AbortController();

/**
 * @param {Ward} ward
 * @param {Page[]} pages
 * @param {HTMLElement} main
 */
async function navigate(ward, pages, main) {
  leaving.abort();
  leaving = new AbortController();
  const { signal } = leaving;
  const [, name, argument = ''] = location.hash.split('/');
  const page = pages.find((each) => each.name === name) ?? pages[0];
  document.body.dataset.page = page.name;
  document.body.classList.remove('outdated');
  main.ariaBusy = 'true';
  const content = await page
    .build({ ward, argument, signal })
    .catch((error) => [h('p', { class: 'card empty', role: 'alert' }, reason(error))]);
  if (signal.aborted) return;
  fill(main, content);
  scrollTo(0, 0);
  main.ariaBusy = 'false';
}

async function start() {
  applyTheme();
  Object.assign(session, await api('GET', '/session'));
  await signIn();
  /** @type {Ward} */
  const ward = await api('GET', '/ward');
  const pages = PAGES.filter((page) => may(page.role));
  const main = h('main');
  goLive();
  startSound();
  fill(document.body, shell(ward, pages), main, session.demo && may('nurse') && demoControls(ward));
  addEventListener('hashchange', () => navigate(ward, pages, main));
  await navigate(ward, pages, main);
}

function startOrRetry() {
  start().catch((error) => {
    const text = `${reason(error)} This page shows no alarms. Trying again…`;
    fill(document.body, h('p', { class: 'banner cut-off', role: 'alert' }, text));
    setTimeout(startOrRetry, RETRY_MS);
  });
}

startOrRetry();

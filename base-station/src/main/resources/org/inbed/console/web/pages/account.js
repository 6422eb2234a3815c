import { badge, KINDS } from '../alarms/kinds.js';
import { playSample } from '../alarms/sound.js';
import { api, session } from '../lib/api.js';
import { h } from '../lib/dom.js';
import { ask, button, card, field, select, toast } from '../lib/widgets.js';
import { newPassword, requireRepeated } from './sign-in.js';
/** @import { Policy } from '../types.js' */

export function applyTheme() {
  document.documentElement.dataset.theme = localStorage.getItem('theme') ?? 'system';
}

export async function accountPage() {
  /** @type {Policy} */
  const policy = await api('GET', '/policy');
  const theme = select(
    'theme',
    [
      ['system', 'As the device is set'],
      ['light', 'Light'],
      ['dark', 'Dark, for the night'],
    ],
    document.documentElement.dataset.theme,
  );
  theme.addEventListener('change', () => {
    localStorage.setItem('theme', theme.value);
    applyTheme();
  });
  const signOut = async () => {
    await api('DELETE', '/session');
    location.replace('/');
  };
  const samples = [...KINDS].map(([name, kind]) =>
    button([badge(name), kind.label], () => playSample(name, policy.priorities[name])),
  );
  return [
    card(
      `${session.user}, ${session.role}`,
      [button('Change password', changePassword), button('Sign out', signOut)],
      h('div', { class: 'padded fields' }, field('Colours on this device', theme)),
    ),
    card('Try the alarm sounds', null, h('div', { class: 'padded samples' }, samples)),
  ];
}

function changePassword() {
  const current = h('input', {
    name: 'current',
    type: 'password',
    autocomplete: 'current-password',
    required: true,
  });
  const fields = [
    h('p', {}, 'Every other screen that is signed in under your name will be signed out.'),
    field('Current password', current),
    newPassword('New password'),
    newPassword('New password again', 'again'),
  ];
  ask('Change your password', fields, 'Change', async (values) => {
    requireRepeated(values);
    const body = { current: values.current, password: values.password };
    Object.assign(session, await api('PUT', '/session/password', body));
    toast('Your password is changed.');
  });
}

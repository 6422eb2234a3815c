import { api, session } from '../lib/api.js';
import { fill, h } from '../lib/dom.js';
import { field, form, reason } from '../lib/widgets.js';

/** @param {string} label */
export function newPassword(label, name = 'password', required = true) {
  const input = h('input', {
    name,
    type: 'password',
    autocomplete: 'new-password',
    minlength: 10,
    required,
  });
  return field(label, input, 'At least 10 characters.');
}

/** @param {Record<string, string>} values */
export function requireRepeated({ password, again }) {
  if (password !== again) throw new Error('The two passwords differ.');
}

/** Resolves once there is a session. A link's secret follows the #, so it reaches no server's log. */
export async function signIn() {
  const [, kind, secret] = location.hash.split('/');
  let notice = '';
  if (kind === 'enter' || kind === 'setup') history.replaceState(null, '', '#/alarms');
  if (kind === 'enter') {
    await api('POST', '/demo/session', { secret }).then(
      (fresh) => Object.assign(session, fresh),
      (error) => (notice = reason(error)),
    );
  }
  if (session.user !== null) return;
  // Pasting a link into this tab changes only the hash.
  const reload = () => location.reload();
  addEventListener('hashchange', reload);
  const fresh = await new Promise((resolve) => {
    const setup = () => (kind === 'setup' ? first(secret, resolve) : noUsers());
    const content = session.needs_setup ? setup() : returning(notice, resolve);
    const brand = h('div', { class: 'brand' }, h('h1', {}, 'INBED Mesh'));
    fill(document.body, h('div', { class: 'entrance card stack' }, brand, content));
    document.querySelector('input')?.focus();
  });
  removeEventListener('hashchange', reload);
  Object.assign(session, fresh);
}

function nameField() {
  return field(
    'Name',
    h('input', {
      name: 'name',
      autocomplete: 'username',
      autocapitalize: 'none',
      maxlength: 64,
      required: true,
    }),
  );
}

/**
 * @param {string} notice
 * @param {(session: unknown) => void} done
 */
function returning(notice, done) {
  const password = h('input', {
    name: 'password',
    type: 'password',
    autocomplete: 'current-password',
    required: true,
  });
  const hint = session.demo
    ? 'Open the link that the demo printed.'
    : 'No alarms are shown until you sign in.';
  return [
    h('p', {}, notice || hint),
    form([nameField(), field('Password', password)], 'Sign in', async (values) =>
      done(await api('POST', '/session', values)),
    ),
  ];
}

/**
 * @param {string} secret
 * @param {(session: unknown) => void} done
 */
function first(secret, done) {
  const fields = [nameField(), newPassword('Password'), newPassword('Password again', 'again')];
  return [
    h('p', {}, 'Welcome. Choose a name and a password for the first administrator.'),
    form(fields, 'Create administrator', async (values) => {
      requireRepeated(values);
      done(await api('POST', '/setup', { secret, name: values.name, password: values.password }));
    }),
  ];
}

function noUsers() {
  return [
    h('p', {}, 'This base station has no users yet, and there is no default password.'),
    h(
      'p',
      {},
      'Open the setup link that it printed when it started, or run ',
      h('code', {}, 'inbed admin CONFIG NAME'),
      ' on it.',
    ),
  ];
}

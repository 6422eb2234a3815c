// The cards for users and for programs' tokens.
import { api } from '../lib/api.js';
import { fill, h } from '../lib/dom.js';
import { ask, button, card, dialog, field, select, table } from '../lib/widgets.js';
import { moment, sentence } from '../lib/words.js';
import { newPassword } from './sign-in.js';

/** @typedef {{name: string, role: string}} User */
/** @typedef {User & {created: string, created_by: string}} Token */

/** @type {[string, string][]} */
const ROLES = [
  ['viewer', 'Viewer: sees alarms and the network'],
  ['nurse', 'Nurse: also answers alarms and reads the log'],
  ['administrator', 'Administrator: everything'],
];

/** @param {string} chosen */
function roleField(chosen) {
  return field('Role', select('role', ROLES, chosen));
}

function nameField() {
  return field(
    'Name',
    h('input', { name: 'name', maxlength: 64, autocomplete: 'off', required: true }),
  );
}

/**
 * @param {string} verb
 * @param {string} kind
 * @param {string} name
 * @param {() => unknown} reload
 */
function removal(verb, kind, name, reload) {
  const remove = () => api('DELETE', `/${kind}/${encodeURIComponent(name)}`).then(reload);
  const confirm = () =>
    ask(
      `${verb} ${name}?`,
      [h('p', {}, 'Access ends at once, on open screens too.')],
      verb,
      remove,
    );
  return button(`${verb}…`, confirm, { class: 'plain' });
}

export async function usersCard() {
  const list = h('div');
  /** @param {User} user */
  function edit(user) {
    const fields = [
      roleField(user.role),
      newPassword('New password, if it is to change', 'password', false),
    ];
    ask(`Change ${user.name}`, fields, 'Save', ({ role, password }) =>
      api('PATCH', `/users/${encodeURIComponent(user.name)}`, {
        role,
        password: password || null,
      }).then(load),
    );
  }
  async function load() {
    /** @type {{users: User[]}} */
    const { users } = await api('GET', '/users');
    const rows = users.map((user) => ({
      key: user.name,
      cells: [
        user.name,
        sentence(user.role),
        [
          button('Change', () => edit(user), { class: 'plain' }),
          removal('Remove', 'users', user.name, load),
        ],
      ],
    }));
    fill(list, table(['Name', 'Role', ''], rows, 'None.'));
  }
  const add = () =>
    ask('Add a user', [nameField(), roleField('nurse'), newPassword('Password')], 'Add', (values) =>
      api('POST', '/users', values).then(load),
    );
  await load();
  return card('Users', button('Add a user', add), list);
}

export async function tokensCard() {
  const list = h('div');
  async function load() {
    /** @type {{tokens: Token[]}} */
    const { tokens } = await api('GET', '/tokens');
    const rows = tokens.map((token) => ({
      key: token.name,
      cells: [
        token.name,
        sentence(token.role),
        `${moment(token.created)} by ${token.created_by}`,
        removal('Revoke', 'tokens', token.name, load),
      ],
    }));
    fill(
      list,
      table(
        ['Name', 'Role', 'Made', ''],
        rows,
        'Programs such as Prometheus need a token. There is none yet.',
      ),
    );
  }
  const add = () =>
    ask('Make a token', [nameField(), roleField('viewer')], 'Make', async (values) => {
      const { token } = await api('POST', '/tokens', values);
      await load();
      dialog('Copy the token now', (close) => [
        h('p', {}, 'It will not be shown again. Send it in the header “Authorization: Bearer”.'),
        h('code', { class: 'secret' }, token),
        h('div', { class: 'buttons' }, button('Done', close, { class: 'primary' })),
      ]);
    });
  await load();
  const specification = h(
    'a',
    { class: 'button plain', href: '/api/v1/openapi.yaml' },
    'OpenAPI file',
  );
  return card('API tokens', [specification, button('Make a token', add)], list);
}

import { h } from './dom.js';
import { NOTHING } from './words.js';
/** @import { Attributes, Child } from './dom.js' */

const TOAST_MS = 6000;
const MAX_NARROW_COLUMNS = 3;

/**
 * @param {string} text
 * @param {'done' | 'failed'} outcome
 */
export function toast(text, outcome = 'done') {
  document.querySelector('.toast')?.remove();
  const note = h('div', { class: `toast ${outcome}`, role: 'status' }, text);
  document.body.append(note);
  setTimeout(() => note.remove(), TOAST_MS);
}

/** @param {unknown} error */
export function reason(error) {
  return error instanceof Error ? error.message : String(error);
}

/**
 * A button whose failure is shown.
 * @param {Child | Child[]} label
 * @param {() => unknown} act
 * @param {Attributes} attributes
 */
export function button(label, act, attributes = {}) {
  const click = async () => {
    try {
      await act();
    } catch (error) {
      toast(reason(error), 'failed');
    }
  };
  return h('button', { type: 'button', click, ...attributes }, label);
}

/**
 * @param {string} label
 * @param {HTMLElement} control
 * @param {string} [hint]
 */
export function field(label, control, hint) {
  return h(
    'label',
    { class: 'field' },
    h('span', {}, label),
    control,
    hint && h('small', {}, hint),
  );
}

/**
 * @param {string} name
 * @param {[string | number, string][]} options the value and the label of each
 * @param {string | number | null} [chosen]
 */
export function select(name, options, chosen) {
  return h(
    'select',
    { name },
    options.map(([value, label]) => h('option', { value, selected: value === chosen }, label)),
  );
}

/**
 * A form that shows why it was refused, and keeps what was typed.
 * @param {(Child | Child[])[]} fields
 * @param {string} verb
 * @param {(values: Record<string, string>) => unknown} save
 * @param {Child} [otherButton]
 */
export function form(fields, verb, save, otherButton) {
  const refusal = h('p', { class: 'refusal', role: 'alert' });
  const submit = h('button', { class: 'primary' }, verb);
  const buttons = h('div', { class: 'buttons' }, submit, otherButton);
  const element = h('form', {}, ...fields, refusal, buttons);
  element.addEventListener('submit', async (event) => {
    event.preventDefault();
    submit.disabled = true;
    refusal.textContent = '';
    try {
      await save(Object.fromEntries([...new FormData(element)].map(([k, v]) => [k, String(v)])));
    } catch (error) {
      refusal.textContent = reason(error);
    }
    submit.disabled = false;
  });
  return element;
}

/**
 * @param {string} title
 * @param {(close: () => void) => Child[]} content
 */
export function dialog(title, content) {
  const box = h('dialog', { 'aria-label': title }, h('h2', {}, title));
  box.addEventListener('close', () => box.remove());
  box.append(
    h(
      'div',
      { class: 'stack' },
      content(() => box.close()),
    ),
  );
  document.body.append(box);
  box.showModal();
}

/**
 * A form in a dialog, which closes once it is saved.
 * @param {string} title
 * @param {Child[]} fields
 * @param {string} verb
 * @param {(values: Record<string, string>) => unknown} save
 */
export function ask(title, fields, verb, save) {
  dialog(title, (close) => [
    form(fields, verb, async (values) => (await save(values), close()), button('Cancel', close)),
  ]);
}

/**
 * @param {string} title
 * @param {Child | Child[]} tools
 * @param {...(Child | Child[])} content
 */
export function card(title, tools, ...content) {
  const head = h('header', {}, h('h2', {}, title), h('div', { class: 'buttons' }, tools));
  return h('section', { class: 'card' }, head, ...content);
}

/**
 * On a phone each row of a wide table becomes a block, with the headings as labels.
 * @param {string[]} headings
 * @param {{key: string | number, cells: (Child | Child[])[]}[]} rows
 * @param {string} whenEmpty
 */
export function table(headings, rows, whenEmpty) {
  if (rows.length === 0) return h('p', { class: 'empty' }, whenEmpty);
  const head = h(
    'tr',
    {},
    headings.map((heading) => h('th', { scope: 'col' }, heading)),
  );
  const body = rows.map(({ key, cells }) =>
    h(
      'tr',
      { 'data-key': key },
      cells.map((cell, i) =>
        h('td', { 'data-label': headings[i], class: cell === NOTHING && 'blank' }, cell),
      ),
    ),
  );
  return h(
    'div',
    { class: headings.length > MAX_NARROW_COLUMNS ? 'table wide' : 'table' },
    h('table', {}, h('thead', {}, head), h('tbody', {}, body)),
  );
}

/**
 * @param {string} label
 * @param {Child} value
 */
export function stat(label, value, tone = '') {
  return h('div', { class: `stat ${tone}` }, h('span', {}, label), h('strong', {}, value));
}

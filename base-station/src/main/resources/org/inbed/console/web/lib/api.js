/** @import { Access, Session } from '../types.js' */

const TIMEOUT_MS = 15_000;
const POLL_MS = 2000;
const NO_ANSWER = 'The base station does not answer.';
const ROLES = ['viewer', 'nurse', 'administrator'];

/** @type {Session} */
export const session = {
  user: null,
  role: null,
  csrf_token: null,
  needs_setup: false,
  demo: false,
};

/** @param {Access} role */
export function may(role) {
  return ROLES.indexOf(session.role ?? '') >= ROLES.indexOf(role);
}

/**
 * Rejects with the server's reason, which is written for the user.
 * @param {string} method
 * @param {string} path below /api/v1
 * @param {object} [body]
 * @returns {Promise<any>}
 */
export async function api(method, path, body) {
  const response = await request(method, path, body);
  const text = await response.text().catch(() => Promise.reject(new Error(NO_ANSWER)));
  return text ? JSON.parse(text) : {};
}

/** Saves a small file. Unlike a link, it can say why it failed. @param {string} name */
export async function download(name) {
  const href = URL.createObjectURL(await (await request('GET', `/${name}`)).blob());
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), TIMEOUT_MS);
}

/**
 * @param {string} method
 * @param {string} path
 * @param {object} [body]
 */
async function request(method, path, body) {
  const response = await fetch(`/api/v1${path}`, {
    method,
    headers: { 'Content-Type': 'application/json', 'X-CSRF-Token': session.csrf_token ?? '' },
    body: body && JSON.stringify(body),
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch(() => Promise.reject(new Error(NO_ANSWER)));
  if (response.ok) return response;
  const answer = await response.json().catch(() => ({}));
  throw new Error(answer.error ?? `The request failed (${response.status}).`);
}

/**
 * Shows a resource now and again until the signal aborts. While it cannot be had, the page is
 * marked as showing old data.
 * @template T
 * @param {string} path
 * @param {AbortSignal} signal
 * @param {(value: T) => void} show
 */
export async function poll(path, signal, show) {
  const first = await api('GET', path);
  if (signal.aborted) return;
  show(first);
  const again = async () => {
    if (signal.aborted) return;
    setTimeout(again, POLL_MS);
    if (document.hidden || waiting) return;
    waiting = true;
    const value = await api('GET', path).catch(() => null);
    waiting = false;
    if (signal.aborted) return;
    document.body.classList.toggle('outdated', value === null);
    if (value !== null) show(value);
  };
  let waiting = false;
  setTimeout(again, POLL_MS);
}

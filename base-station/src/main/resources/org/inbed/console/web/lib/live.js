// The page's line to the base station. The base speaks every second, so silence is a fault.
import { api } from './api.js';
/** @import { Alarm } from '../types.js' */

const SILENCE_MS = 3500;
const RETRY_MS = 2000;
const TICK_MS = 1000;

export const live = {
  /** @type {Alarm[]} */
  alarms: [],
  /** Whether the alarms have arrived at all. */
  known: false,
  alarmsAt: 0,
  heardAt: performance.now(),
  cutOff: false,
  signedOut: false,
  problems: 0,
};

const changes = new EventTarget();
/** @type {WebSocket | undefined} */
let socket;
let triedAt = 0;
let checkedAt = 0;

/**
 * Calls the listener now, on every change, and twice a second.
 * @param {() => void} listener
 * @param {AbortSignal} [signal]
 */
export function watch(listener, signal) {
  changes.addEventListener('change', listener, { signal });
  listener();
}

/** @param {Alarm} alarm */
export function ageOf(alarm) {
  return alarm.age_ms + performance.now() - live.alarmsAt;
}

/** @param {Alarm} alarm */
export function muteLeft(alarm) {
  return Math.max(0, alarm.muted_for_ms - (performance.now() - live.alarmsAt));
}

export function goLive() {
  live.heardAt = performance.now();
  connect();
  // Browsers slow a hidden tab's timers to one a minute, but not a worker's.
  new Worker(tickerAddress()).addEventListener('message', check);
  document.addEventListener('visibilitychange', check);
  // In case the worker cannot be loaded.
  setInterval(() => performance.now() - checkedAt > TICK_MS && check(), TICK_MS);
}

/** @returns {string} */
function tickerAddress() {
  const address = '/lib/ticker.js';
  const trusted = Reflect.get(window, 'trustedTypes');
  const policy = trusted?.createPolicy('ticker', { createScriptURL: () => address });
  return policy?.createScriptURL('') ?? address;
}

function connect() {
  triedAt = performance.now();
  socket?.close();
  // Not an EventSource: a browser allows only six of those to one plain HTTP server.
  const opened = new WebSocket(`${location.origin.replace('http', 'ws')}/api/v1/events`);
  socket = opened;
  opened.addEventListener('message', (message) => {
    const { event, data } = JSON.parse(message.data);
    live.heardAt = performance.now();
    live.signedOut = false;
    if (event === 'alarms') {
      Object.assign(live, { alarms: data.alarms, alarmsAt: live.heardAt, known: true });
      check();
    } else if (event === 'heartbeat') {
      live.problems = data.problems;
    }
  });
  opened.addEventListener('error', async () => {
    const now = await api('GET', '/session').catch(() => null);
    live.signedOut = now !== null && now.user === null;
  });
}

function check() {
  const now = performance.now();
  checkedAt = now;
  live.cutOff = now - live.heardAt > SILENCE_MS;
  const closed = socket?.readyState === WebSocket.CLOSED;
  const patience = closed ? RETRY_MS : 2 * SILENCE_MS;
  if ((closed || live.cutOff) && now - triedAt > patience) connect();
  changes.dispatchEvent(new Event('change'));
}

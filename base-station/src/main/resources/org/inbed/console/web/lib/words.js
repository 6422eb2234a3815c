// Figures and names as people read them.

export const NOTHING = '–';

/** @param {number} ms */
export function stopwatch(ms) {
  const seconds = Math.floor(ms / 1000);
  if (seconds >= 3600) return span(ms);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
}

/** @param {number} ms */
export function span(ms) {
  const seconds = Math.floor(ms / 1000);
  if (seconds < 90) return `${seconds} s`;
  if (seconds < 3600) return `${Math.round(seconds / 60)} min`;
  const hours = Math.floor(seconds / 3600);
  if (hours >= 48) return `${Math.floor(hours / 24)} days`;
  return `${hours} h ${Math.floor((seconds % 3600) / 60)} min`;
}

/** @param {number | null | undefined} ms */
export function ago(ms) {
  return ms == null ? 'never' : `${span(ms)} ago`;
}

/** @param {number | null} share */
export function percent(share) {
  return share === null ? '?' : `${Math.round(share * 100)} %`;
}

/**
 * @param {number | null | undefined} value
 * @param {string} unit
 */
export function figure(value, unit = '', digits = 0) {
  return value == null ? NOTHING : `${value.toFixed(digits).replace('-', '−')} ${unit}`.trim();
}

/** @param {number | null} millivolts */
export function volts(millivolts) {
  return figure(millivolts === null ? null : millivolts / 1000, 'V', 2);
}

/** @param {string} name such as `on_my_way` */
export function sentence(name) {
  return name.charAt(0).toUpperCase() + name.slice(1).replaceAll('_', ' ');
}

/**
 * @param {number} number
 * @param {string} noun
 */
export function count(number, noun) {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}

const MOMENT = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'medium' });

/** @param {string} instant */
export function moment(instant) {
  return MOMENT.format(new Date(instant));
}

const MINUTE = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

/** @param {string | number} instant */
export function minute(instant) {
  return MINUTE.format(new Date(instant));
}

export const STATES = {
  waiting: 'Not heard yet',
  up: 'Working',
  down: 'Silent',
  cut_off: 'Cut off',
  unsupervised: 'Not worn',
};

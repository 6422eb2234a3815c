import { api, may } from '../lib/api.js';
import { h } from '../lib/dom.js';
import { icon } from '../lib/icons.js';
import { ageOf, muteLeft } from '../lib/live.js';
import { ask, button, field } from '../lib/widgets.js';
import { sentence, stopwatch } from '../lib/words.js';
import { setAsideButton } from '../pages/parts.js';
import { badge, kindOf } from './kinds.js';
/** @import { Alarm } from '../types.js' */

const MUTE_SECONDS = 120;
const MARKS = { high: '!!!', medium: '!!', low: '!' };

/** @param {Alarm} alarm */
function where(alarm) {
  return alarm.bed === null ? alarm.room : `${alarm.room}, bed ${alarm.bed}`;
}

/** The place to run to: a patient in a risk area is not in bed. @param {Alarm} alarm */
function headline(alarm) {
  return (alarm.kind === 'risk_area' && alarm.heard_at) || where(alarm) || alarm.device_name;
}

/** The base station's own alarms name it already. @param {Alarm} alarm */
function who(alarm) {
  return alarm.device !== 0 && [' · ', h('bdi', {}, alarm.patient ?? alarm.device_name)];
}

/** @param {Alarm} alarm */
function lamp(alarm) {
  return h('div', { class: 'lamp' }, badge(alarm.kind), h('b', {}, MARKS[alarm.priority]));
}

/** One line, for the top of the other pages. @param {Alarm} alarm */
export function alarmChip(alarm) {
  return h(
    'a',
    { class: `alarm-chip ${alarm.priority}`, href: '#/alarms', 'data-key': alarm.id },
    lamp(alarm),
    h('strong', {}, kindOf(alarm.kind).label),
    h('span', {}, headline(alarm), who(alarm)),
    h('time', { 'aria-hidden': 'true' }, stopwatch(ageOf(alarm))),
  );
}

/** @param {Alarm} alarm */
export function alarmCard(alarm) {
  const muted = muteLeft(alarm);
  const elsewhere = alarm.kind === 'risk_area';
  const notes = [
    `${sentence(alarm.priority)} priority${alarm.escalated ? ', escalated' : ''}`,
    alarm.count > 1 && `${alarm.count} times`,
    elsewhere && `From ${where(alarm)}`,
    !elsewhere && !alarm.technical && alarm.heard_at && `Heard near ${alarm.heard_at}`,
    alarm.detail && sentence(alarm.detail),
  ];
  return h(
    'article',
    {
      class: `alarm ${alarm.priority}${alarm.technical && alarm.kind !== 'heart_rate' ? ' technical' : ''}`,
      'data-key': alarm.id,
      'data-kind': alarm.kind,
      'data-device': alarm.device,
    },
    lamp(alarm),
    h('p', { class: 'event' }, kindOf(alarm.kind).label, who(alarm)),
    h(
      'div',
      { class: 'what' },
      h('h2', {}, headline(alarm)),
      h('p', { class: 'notes' }, notes.filter(Boolean).join(' · ')),
      alarm.unwatched !== '' && h('p', { class: 'unwatched' }, `Not watched: ${alarm.unwatched}`),
    ),
    h('time', { 'aria-hidden': 'true' }, stopwatch(ageOf(alarm))),
    h(
      'div',
      { class: 'buttons' },
      alarm.on_my_way !== null &&
        h('span', { class: 'status' }, icon('check'), `${alarm.on_my_way} is on the way`),
      muted > 0 && h('span', { class: 'status' }, icon('quiet'), `Muted for ${stopwatch(muted)}`),
      may('nurse') && actions(alarm, muted > 0),
    ),
  );
}

/**
 * @param {Alarm} alarm
 * @param {boolean} muted
 */
function actions(alarm, muted) {
  const path = `/alarms/${alarm.id}`;
  /**
   * @param {string} label
   * @param {string} action
   */
  const post = (label, action, style = '', body = {}) =>
    button(label, () => api('POST', `${path}/${action}`, body), {
      class: style,
      'data-key': action,
    });
  const end = () =>
    ask(
      `End the alarm for ${headline(alarm)}`,
      [
        h(
          'p',
          {},
          'This alarm normally ends when a nurse reaches the patient. Your reason is logged.',
        ),
        field(
          'Reason',
          h('input', { name: 'reason', required: true, maxlength: 200 }),
          'Leave out the patient’s name: the log cannot be edited.',
        ),
      ],
      'End alarm',
      (values) => api('POST', `${path}/end`, values),
    );
  const forPatient = !alarm.dismissible && !alarm.technical;
  return [
    alarm.dismissible && post('Dismiss', 'dismiss', 'primary'),
    !alarm.dismissible && alarm.on_my_way === null && post('On my way', 'on-my-way', 'primary'),
    !muted && post('Mute 2 min', 'mute', '', { seconds: MUTE_SECONDS }),
    alarm.kind === 'wearable_silent' &&
      alarm.patient === null &&
      setAsideButton(alarm.device, alarm.device_name),
    forPatient &&
      may('administrator') &&
      button('End…', end, { class: 'plain', 'data-key': 'end' }),
  ];
}

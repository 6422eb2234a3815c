// Where each device is drawn, and its symbol.
import { badge } from '../alarms/kinds.js';
import { svg } from '../lib/dom.js';
import { GLYPHS } from '../lib/icons.js';
import { ago, STATES } from '../lib/words.js';
/** @import { Alarm, Device, Point, Ward } from '../types.js' */
/** @import { Viewport } from './viewport.js' */

/** Symbols shrink with a crowded plan, down to half their size. @param {Viewport} view */
export function symbolSize(view) {
  return Math.max(0.5, Math.min(1.15, view.scale / 15));
}

/**
 * The mesh knows no positions. A wearable is drawn at its patient's bed, and a nurse beside the
 * patient being attended or else beside the relay that the device uses.
 * @param {Ward} ward
 * @param {Device[]} devices
 * @param {Viewport} view
 */
export function placeDevices(ward, devices, view) {
  const places = new Map(ward.devices.map((device) => [device.id, view.pixel(device.at)]));
  /** @type {Map<number, number>} */
  const attending = new Map();
  for (const device of devices) {
    const bed = ward.beds[(device.bed_id ?? 0) - 1];
    if (bed) places.set(device.id, view.pixel(bed.at));
    if (device.attended_by !== undefined) attending.set(device.attended_by, device.id);
  }
  const reach = 28 * symbolSize(view);
  devices
    .filter((device) => device.role === 'nurse')
    .forEach((nurse, i) => {
      const anchor = places.get(attending.get(nurse.id) ?? nurse.parent ?? -1);
      const angle = 0.5 + i * 2.2;
      if (!anchor) return;
      places.set(nurse.id, [
        anchor[0] + reach * Math.cos(angle),
        anchor[1] + reach * Math.sin(angle),
      ]);
    });
  return places;
}

/**
 * @param {Point} at
 * @param {number} size
 */
function placed([x, y], size) {
  return `translate(${x} ${y}) scale(${size.toFixed(2)})`;
}

/**
 * @param {Ward} ward
 * @param {Device[]} devices
 * @param {Viewport} view
 */
export function drawEmptyBeds(ward, devices, view) {
  const taken = new Set(devices.map((device) => device.bed_id));
  const size = Math.min(symbolSize(view), view.scale / 12);
  return ward.beds
    .filter((bed) => !taken.has(bed.id))
    .map((bed) =>
      svg(
        'g',
        { class: 'device wearable unsupervised', transform: placed(view.pixel(bed.at), size) },
        svg('title', {}, `${bed.room}, bed ${bed.number}: no wearable`),
        bedShape(),
      ),
    );
}

function bedShape() {
  return svg('rect', { class: 'body', x: -14, y: -10, width: 28, height: 20, rx: 5 });
}

/** @param {keyof GLYPHS} name */
function glyph(name, size = 0.62) {
  return svg('path', {
    class: 'glyph',
    d: GLYPHS[name],
    transform: `scale(${size}) translate(-12 -12)`,
  });
}

/**
 * @param {Device} device
 * @param {boolean} legible whether text would be large enough to read
 */
function symbol(device, legible) {
  switch (device.role) {
    case 'base':
      return [
        svg('rect', { class: 'body', x: -14, y: -14, width: 28, height: 28, rx: 8 }),
        glyph('mast', 0.8),
      ];
    case 'relay':
      return [
        svg('circle', { class: 'body', r: 11 }),
        svg('text', { class: device.id > 99 ? 'small' : null }, device.id),
      ];
    case 'nurse':
      return [svg('circle', { class: 'body', r: 10 }), glyph('person')];
    default:
      return [
        bedShape(),
        legible
          ? svg('text', {}, [...(device.patient ?? `${device.id}`)].slice(0, 4).join(''))
          : null,
      ];
  }
}

/**
 * @param {Device} device
 * @param {Point} at
 * @param {Viewport} view
 * @param {string} marks further classes
 */
export function drawDevice(device, at, view, marks) {
  const worn = device.role === 'wearable';
  const size = worn ? Math.min(symbolSize(view), view.scale / 12) : symbolSize(view);
  const title = [
    device.patient ? `${device.patient} (${device.name})` : device.name,
    device.place,
    `${STATES[device.state]}${device.state === 'up' || device.role === 'base' ? '' : `, heard ${ago(device.heard_ago_ms)}`}`,
    device.heart_rate_bpm && `Heart rate ${device.heart_rate_bpm} bpm`,
    device.out_of_bed && 'Out of bed',
  ];
  return svg(
    'a',
    {
      class: `device ${device.role} ${device.state} ${marks}${device.out_of_bed ? ' out-of-bed' : ''}`,
      href: `#/device/${device.id}`,
      transform: placed(at, size),
      'data-key': device.id,
    },
    svg('title', {}, title.filter(Boolean).join('\n')),
    svg('circle', { class: 'halo', r: 19 }),
    symbol(device, size >= 0.7),
    device.state === 'down' &&
      !worn &&
      svg('text', { class: 'caption', y: 34 }, STATES[device.state]),
    device.heart_rate_bpm !== undefined &&
      size >= 0.7 &&
      svg('text', { class: 'caption pulse', y: 19 }, `♥ ${device.heart_rate_bpm}`),
  );
}

/**
 * The ring marks the relay. It is not the reach of its signal.
 * @param {Device} relay
 * @param {Point} at
 * @param {Viewport} view
 */
export function drawRiskArea(relay, at, view) {
  return svg(
    'g',
    { class: 'risk-area', transform: placed(at, symbolSize(view)) },
    svg('circle', { r: 24 }),
    svg('text', { y: -29 }, relay.risk_area),
  );
}

/**
 * @param {Alarm} alarm
 * @param {Point} at
 * @param {Viewport} view
 */
export function drawAlarm(alarm, at, view) {
  const mark = badge(alarm.kind);
  for (const [name, value] of Object.entries({ x: 4, y: -32, width: 28, height: 28 })) {
    mark.setAttribute(name, String(value));
  }
  return svg(
    'g',
    {
      class: `map-alarm ${alarm.priority}`,
      transform: placed(at, Math.max(0.7, symbolSize(view))),
      'data-key': alarm.id,
    },
    svg('circle', { r: 22 }),
    mark,
  );
}

// The ward with its devices, links and alarms.
import { svg } from '../lib/dom.js';
import { live, watch } from '../lib/live.js';
import { drawAlarm, drawDevice, drawEmptyBeds, drawRiskArea, placeDevices } from './devices.js';
import { drawLink } from './links.js';
import { floorPlan } from './plan.js';
/** @import { Link, Network, Point, Visit } from '../types.js' */
/** @import { Viewport } from './viewport.js' */

const DRAWING_ORDER = ['wearable', 'relay', 'base', 'nurse'];

/**
 * @typedef {object} Layers
 * @property {boolean} [parent] the links in use
 * @property {boolean} [spare]
 * @property {boolean} [heard]
 * @property {boolean} [wearables]
 * @property {boolean} [figures]
 */

/**
 * @param {Visit} visit
 * @param {Layers} layers read at each redraw
 */
export function wardMap({ ward, signal }, layers) {
  /** @type {Network | undefined} */
  let network;
  /** @type {number[]} */
  let highlighted = [];
  /** @type {Map<number, Point>} */
  let places = new Map();

  /** @param {Viewport} view */
  function draw(view) {
    if (!network) return [];
    const { devices, links, problems } = network;
    places = placeDevices(ward, devices, view);
    const byId = new Map(devices.map((device) => [device.id, device]));
    const nameOf = (/** @type {number} */ id) => byId.get(id)?.name ?? `Device ${id}`;
    const troubled = new Set(
      problems
        .filter((problem) => problem.severity !== 'advice')
        .flatMap((problem) => problem.devices),
    );
    const shown = (/** @type {Link} */ link) =>
      layers[link.use] && (byId.get(link.from)?.role !== 'nurse' || layers.heard);

    const lines = links.filter(shown).map((link) => {
      const [from, to] = [places.get(link.from), places.get(link.to)];
      return from && to && drawLink(link, from, to, nameOf, layers.figures === true);
    });
    const uplinks = devices.map((device) => {
      const [from, to] = [places.get(device.id), places.get(device.parent ?? -1)];
      const mobile = device.role === 'nurse' || (device.role === 'wearable' && layers.wearables);
      return mobile && device.state === 'up' && from && to ? `M${from}L${to}` : '';
    });
    const areas = devices.map((device) => {
      const at = places.get(device.id);
      return at && device.risk_area !== undefined && drawRiskArea(device, at, view);
    });
    const symbols = DRAWING_ORDER.flatMap((role) =>
      devices.filter((device) => device.role === role),
    )
      .filter((device) => device.role !== 'wearable' || layers.wearables)
      .map((device) => {
        const at = places.get(device.id);
        const marks = [
          layers.parent && troubled.has(device.id) && 'troubled',
          highlighted.includes(device.id) && 'highlighted',
        ];
        return at && drawDevice(device, at, view, marks.filter(Boolean).join(' '));
      });
    return [
      svg('g', {}, areas),
      svg('g', {}, layers.wearables && drawEmptyBeds(ward, devices, view)),
      svg('path', { class: 'uplinks', d: layers.parent ? uplinks.join('') : '' }),
      svg('g', {}, lines),
      svg('g', { class: layers.parent ? null : 'mesh-muted' }, symbols),
    ];
  }

  /** @param {Viewport} view */
  function drawAlarms(view) {
    return [...live.alarms].reverse().map((alarm) => {
      const at = places.get(
        alarm.kind === 'risk_area' ? (alarm.first_relay ?? alarm.device) : alarm.device,
      );
      return at && drawAlarm(alarm, at, view);
    });
  }

  const { element, redraw, redrawMarks } = floorPlan(ward, signal, draw, drawAlarms);
  let drawnAlarms = live.alarms;
  watch(() => {
    if (document.hidden || drawnAlarms === live.alarms) return;
    drawnAlarms = live.alarms;
    redrawMarks();
  }, signal);
  return {
    element,
    redraw,
    /** @param {Network} latest */
    show(latest) {
      network = latest;
      redraw();
    },
    /** @param {number[]} ids */
    highlight(ids) {
      highlighted = ids;
      redraw();
    },
  };
}

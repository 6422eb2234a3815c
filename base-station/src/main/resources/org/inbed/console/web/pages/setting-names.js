// The remote settings in plain words. One that is missing here is shown under its own name.
import { sentence } from '../lib/words.js';

/** By group, then by name: the label, and a hint. @type {Record<string, Record<string, string[]>>} */
const GROUPS = {
  '': {
    risk_area: ['Risk area', 'A wearable that comes near raises an alarm.'],
    risk_threshold_dbm: ['Risk area threshold', 'Nearer to 0 makes the area smaller.'],
    tx_power_dbm: ['Transmit power', 'Too little can put the device out of your reach.'],
    log_level: ['Log level'],
    touch_dbm: ['Touch threshold', 'A signal this strong counts as a touch.'],
    near_dbm: ['Bedside threshold', 'Too low, and the next bed’s alarm can be ended.'],
    lead_db: ['Lead over other wearables'],
    dwell_ms: ['Dwell at the bedside'],
  },
  'Getting up and restlessness': {
    rise_rule: ['Rule'],
    rise_angle: ['Alarm angle'],
    rearm_angle: ['Lying again under', 'At most the alarm angle.'],
    rise_hold: ['Time above the angle'],
    rise_lift: ['Lift from rest', '0 uses the alarm angle alone.'],
    restless_count: ['Movements that count as restless', '0 switches restlessness off.'],
  },
  Falls: {
    fall_rule: ['Rule'],
    lying_after: ['Require lying afterwards', 'For the plain rules.'],
    impact: ['Least impact'],
    impact_speed: ['Least speed at impact'],
    fall_turn: ['Least turn of the body'],
    fallen_angle: ['Angle that counts as fallen'],
    free_fall: ['Free fall under'],
  },
  'Heart beats': {
    beat_rule: ['Rule'],
    beat_height: ['Least height, against the usual beat'],
    beat_clearance: ['Least height, against the noise'],
  },
  Sensor: {
    orientation: ['Axis toward the head'],
    range: ['Range', '2, 4, 8 or 16.'],
    sample_rate: ['Sample rate', '0 takes every sample.'],
    reporting: ['Tilt reports'],
    report_period: ['Time between tilt reports'],
    coordinates: ['Coordinates of tilt reports'],
    silent_after: ['Failed when silent for'],
    stuck_after: ['Failed when stuck for'],
    dormant: ['Dormant', 'For storage: a dormant wearable watches nobody.'],
  },
  Calibration: {
    calibrate: ['Measure a position', 'Lay it still with that axis up. All three are needed.'],
    offset_x: ['Offset x'],
    offset_y: ['Offset y'],
    offset_z: ['Offset z'],
    gain_x: ['Gain x'],
    gain_y: ['Gain y'],
    gain_z: ['Gain z'],
  },
};

/** The first has no heading. */
export const GROUP_NAMES = Object.keys(GROUPS);

/** @param {string} name */
export function describeSetting(name) {
  const group = GROUP_NAMES.find((each) => name in GROUPS[each]) ?? '';
  const [label, hint = ''] = GROUPS[group][name] ?? [sentence(name)];
  return { group, label, hint };
}

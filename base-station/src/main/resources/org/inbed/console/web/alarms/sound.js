// Sounds the most urgent alarm that is not muted, in bursts after the manner of IEC 60601-1-8.
import { live, muteLeft, watch } from '../lib/live.js';
import { kindOf } from './kinds.js';
/** @import { Priority } from '../types.js' */

const MIDDLE_C_HZ = 261.63;
const BLOCKED_BUZZ_MS = 10_000;

/** When each pulse starts and how long it lasts, in seconds, and how often the burst repeats. */
const BURSTS = {
  high: {
    starts: [0, 0.2, 0.4, 0.8, 1, 1.8, 2, 2.2, 2.6, 2.8],
    pulse: 0.13,
    everyMs: 6000,
    gain: 0.9,
  },
  medium: { starts: [0, 0.38, 0.76], pulse: 0.2, everyMs: 8000, gain: 0.6 },
  low: { starts: [0, 0.38], pulse: 0.2, everyMs: 20_000, gain: 0.4 },
  cutOff: { starts: [0, 0.5, 1, 1.5], pulse: 0.45, everyMs: 5000, gain: 0.8 },
};
const CUT_OFF = { tune: [19, 13], buzz: '-----' };

const audio = new AudioContext();
// Overtones carry through doors, and help the ear to find the source.
const timbre = audio.createPeriodicWave([0, 0, 0, 0, 0, 0], [0, 1, 0.7, 0.6, 0.5, 0.4]);
/** @type {GainNode | undefined} */
let playing;
let last = { what: '', at: -Infinity };

export function soundBlocked() {
  return audio.state !== 'running';
}

/**
 * @param {string} kind
 * @param {Priority} priority
 */
export function playSample(kind, priority) {
  play(kindOf(kind), BURSTS[priority]);
}

export function startSound() {
  for (const gesture of ['click', 'keydown', 'touchend']) {
    document.addEventListener(gesture, () => audio.resume(), { capture: true });
  }
  watch(sound);
}

function sound() {
  const audible = live.alarms.filter((alarm) => muteLeft(alarm) === 0);
  const top = audible[0];
  if (live.cutOff) {
    repeat('cut off', BURSTS.cutOff.everyMs, () => play(CUT_OFF, BURSTS.cutOff));
  } else if (top) {
    // A newcomer of the same priority is announced at once, in its own tune.
    const peers = audible.filter((alarm) => alarm.priority === top.priority);
    const newest = peers.reduce((a, b) => (b.age_ms < a.age_ms ? b : a));
    const burst = BURSTS[top.priority];
    const what = `${newest.id} ${newest.priority} ${newest.count}`;
    repeat(what, burst.everyMs, () => play(kindOf(newest.kind), burst));
  } else if (soundBlocked()) {
    repeat('nothing', BLOCKED_BUZZ_MS, () => vibrate('.'));
  } else {
    repeat('nothing', Infinity, () => playing?.disconnect());
  }
}

/**
 * @param {string} cause a new one does not wait its turn
 * @param {number} everyMs
 * @param {() => void} act
 */
function repeat(cause, everyMs, act) {
  const what = `${cause} ${audio.state}`;
  if (what === last.what && performance.now() - last.at < everyMs) return;
  last = { what, at: performance.now() };
  act();
}

/**
 * @param {{tune: number[], buzz: string}} voice
 * @param {{starts: number[], pulse: number, gain: number}} burst
 */
function play({ tune, buzz }, { starts, pulse, gain }) {
  vibrate(buzz);
  playing?.disconnect();
  if (soundBlocked()) return;
  const output = new GainNode(audio, { gain });
  output.connect(audio.destination);
  playing = output;
  starts.forEach((offset, i) => {
    const start = audio.currentTime + 0.02 + offset;
    const frequency = MIDDLE_C_HZ * 2 ** (tune[(i % 5) % tune.length] / 12);
    const tone = new OscillatorNode(audio, { frequency, periodicWave: timbre });
    const envelope = new GainNode(audio, { gain: 0 });
    envelope.gain
      .setValueAtTime(0, start)
      .linearRampToValueAtTime(1, start + 0.02)
      .setValueAtTime(1, start + pulse - 0.03)
      .linearRampToValueAtTime(0, start + pulse);
    tone.connect(envelope).connect(output);
    tone.start(start);
    tone.stop(start + pulse);
  });
}

/** @param {string} buzz */
function vibrate(buzz) {
  if (navigator.userActivation?.hasBeenActive === false) return;
  navigator.vibrate?.([...buzz].flatMap((sign) => [sign === '.' ? 150 : 500, 120]));
}

/**
 * @typedef {{device: number, alarm: string, priority: string, place: string, age_s: number,
 *   technical: boolean, heard_directly: boolean}} Alarm
 * @typedef {{nurse: number, cut_off: boolean, alarms: Alarm[], button: string | null}} View
 */

const POLL_MS = 1000;
const TIMEOUT_MS = 3000;
const REMIND_MS = 10000;
const PRIORITIES = ["high", "medium", "low"];

/** @type {AudioContext | undefined} */
let audio;
/** @type {Set<string>} */
let announced = new Set();
let rangAt = 0;

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} path @param {string} method */
async function ask(path, method) {
  const response = await fetch(path, {
    method,
    headers: { "X-Inbed-Token": location.hash.slice(1) || "none" },
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  if (!response.ok) throw new Error(String(response.status));
  return response.json();
}

/** @param {string} tag @param {string} text */
function element(tag, text) {
  const made = document.createElement(tag);
  made.textContent = text;
  return made;
}

/** @param {Alarm} alarm */
function card(alarm) {
  const kind = alarm.alarm.replaceAll("_", " ");
  const age = alarm.age_s < 60 ? `${alarm.age_s} s` : `${Math.floor(alarm.age_s / 60)} min`;
  const source = alarm.heard_directly ? ", heard directly" : "";
  const item = element("li", "");
  item.className = alarm.priority;
  item.append(
    element("strong", kind.charAt(0).toUpperCase() + kind.slice(1)),
    element("span", alarm.place),
    element("small", `${age} ago, ${alarm.priority} priority${source}`),
  );
  return item;
}

/** @param {string} text */
function warn(text) {
  const warning = byId("warning");
  if (warning.textContent !== text) warning.textContent = text;
  warning.hidden = text === "";
}

function ring() {
  rangAt = performance.now();
  if (!audio) return;
  navigator.vibrate?.([300, 100, 300]);
  for (const delay of [0, 0.3, 0.6]) {
    const tone = new OscillatorNode(audio, { frequency: 880 });
    tone.connect(audio.destination);
    tone.start(audio.currentTime + delay);
    tone.stop(audio.currentTime + delay + 0.18);
  }
}

/** Rings for anything new, and again while anything stays. @param {string[]} reasons */
function announce(reasons) {
  const overdue = reasons.length > 0 && performance.now() - rangAt > REMIND_MS;
  if (overdue || reasons.some((reason) => !announced.has(reason))) ring();
  announced = new Set(reasons);
}

/** @param {View} view */
function show(view) {
  const alarms = [...view.alarms].sort(
    (a, b) =>
      PRIORITIES.indexOf(a.priority) - PRIORITIES.indexOf(b.priority) ||
      Number(a.technical) - Number(b.technical) ||
      b.age_s - a.age_s,
  );
  byId("name").textContent = `Nurse device ${view.nurse}`;
  warn(view.cut_off ? "Cut off from the base station. Alarms may be missing here." : "");
  byId("alarms").replaceChildren(...alarms.map(card));
  byId("calm").hidden = alarms.length > 0 || view.cut_off;
  byId("press").hidden = view.button === null;
  byId("press").textContent = `I am here: ${view.button}`;
  const reasons = alarms.map((alarm) => `${alarm.device} ${alarm.alarm} ${alarm.priority}`);
  announce(view.cut_off ? [...reasons, "cut off"] : reasons);
}

async function poll() {
  try {
    show(await ask("alarms", "GET"));
  } catch (fault) {
    warn(
      fault instanceof Error && fault.message === "403"
        ? "This link is not valid. Open the one that 'inbed status' shows on the nurse device."
        : "No contact with the nurse device. New alarms will not appear here.",
    );
    byId("calm").hidden = true;
    byId("press").hidden = true;
    announce(["no contact"]);
  }
  setTimeout(poll, POLL_MS);
}

async function press() {
  const outcome = byId("outcome");
  try {
    const { pressed } = await ask("press", "POST");
    outcome.textContent = pressed ? "Sent." : "Not sent: move closer to the patient.";
  } catch {
    outcome.textContent = "Not sent: no contact with the nurse device.";
  }
  setTimeout(() => (outcome.textContent = ""), REMIND_MS);
}

// A browser plays sound only after a tap.
byId("sound").addEventListener("click", () => {
  audio ??= new AudioContext();
  void audio.resume();
  navigator.wakeLock?.request("screen").catch(() => undefined);
  byId("sound").textContent = "Test sound";
  ring();
});
byId("press").addEventListener("click", press);
void poll();

// Draws a report's floor plan from the data in the page. MapData.java writes that data.

/**
 * @typedef {{x: number, y: number}} Point
 * @typedef {{id: number, at: Point, label: string, risk: boolean, parent: number, without: number,
 *   reroutes: Record<number, number>, beds_lost: string}} MeshNode
 * @typedef {{id: number, at: Point, label: string, nurse: boolean}} Device
 * @typedef {{seconds: number, what: string, alarm: string, device: number}} Moment
 * @typedef {{device: number, from_seconds: number, to_seconds: number}} Period
 * @typedef {{about: string, seconds: number, timeline: Moment[], delays: Period[],
 *   hops: {seconds: number, device: number, parent: number | null}[],
 *   waypoints: {seconds: number, device: number, at: Point}[],
 *   outages: (Period & {fault: string})[]}} Replay
 * @typedef {{margin: number, walls: {from: Point, to: Point}[],
 *   rooms: {name: string, outline: Point[], beds: Point[]}[], nodes: MeshNode[], devices: Device[],
 *   weak: {at: Point, label: string, uncovered: boolean}[], replay: Replay | null,
 *   heat: {left: number, bottom: number, cell: number, columns: number, rows: number,
 *     cells: number[][]}}} MapData
 */

/** @param {string} id */
const byId = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));

/** @type {MapData} */
const data = JSON.parse(byId("data").textContent ?? "");
const NONE = -1;
const REPLAY_SECONDS = 40;
const MOST_NAMED = 6;
const PRINTED_PIXELS = 1000;

/** Bands of dB over the margin, in colours that the colour-blind can tell apart. */
const BANDS = [
  { from: 20, colour: "#7db8da", label: `${data.margin + 20} dB or more` },
  { from: 10, colour: "#aed5e9", label: `${data.margin + 10} to ${data.margin + 20} dB` },
  { from: 0, colour: "#e0f0f7", label: `${data.margin} to ${data.margin + 10} dB` },
  { from: -999, colour: "#fdc171", label: `under the ${data.margin} dB margin` },
  { from: -Infinity, colour: "#e8705f", label: "not heard" },
];

const state = { failed: NONE, secondBest: false, seconds: 0, replaying: false, playing: false };
const everyone = new Map([...data.nodes, ...data.devices].map((device) => [device.id, device]));
const map = byId("map");
const bounds = boundsOf([
  ...data.walls.flatMap((wall) => [wall.from, wall.to]),
  ...data.rooms.flatMap((room) => room.outline),
  ...[...data.nodes, ...data.devices].map((device) => device.at),
]);

/** Metres to a screen pixel, by which symbols are sized. */
let pixel = 1;

/** @param {Point[]} points */
function boundsOf(points) {
  const box = { left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity };
  for (const { x, y } of points) {
    box.left = Math.min(box.left, x);
    box.right = Math.max(box.right, x);
    box.bottom = Math.min(box.bottom, y);
    box.top = Math.max(box.top, y);
  }
  return { ...box, width: box.right - box.left, height: box.top - box.bottom };
}

/**
 * @param {Element} parent
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {string} [text] the content of a text element, or else a tooltip
 */
function draw(parent, tag, attributes, text) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, `${value}`));
  if (text !== undefined) {
    (tag === "text" ? element : draw(element, "title", {})).textContent = text;
  }
  parent.append(element);
  return element;
}

/** @param {Point[]} points */
const path = (points) => `M${points.map(({ x, y }) => `${x} ${-y}`).join("L")}`;

/** @param {string} name */
function layer(name) {
  const group = document.getElementById(`layer-${name}`) ?? draw(map, "g", { id: `layer-${name}` });
  group.replaceChildren();
  return group;
}

/**
 * @param {number} node
 * @param {number} failed
 */
const parentOf = (node, failed) => data.nodes[failed]?.reroutes[node] ?? data.nodes[node].parent;

/**
 * @param {number[]} cell pairs of node and dB, the best first
 * @param {number} failed
 */
function bestIn(cell, failed) {
  for (let i = 0; i < cell.length; i += 2) {
    if (cell[i] === 0 || (cell[i] !== failed && parentOf(cell[i], failed) !== NONE)) {
      return cell[i + 1];
    }
  }
  return -Infinity;
}

/**
 * What is left after the failure that hurts this cell most, which lies on its best way home.
 * @param {number[]} cell
 */
function secondBestIn(cell) {
  let worst = bestIn(cell, NONE);
  for (let node = cell[0] ?? 0; node > 0; node = parentOf(node, NONE)) {
    worst = Math.min(worst, bestIn(cell, node));
  }
  return worst;
}

function drawHeat() {
  const { left, bottom, cell, columns, rows, cells } = data.heat;
  const canvas = Object.assign(document.createElement("canvas"), { width: columns, height: rows });
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  cells.forEach((hearers, i) => {
    const second = state.secondBest && state.failed === NONE;
    const db = second ? secondBestIn(hearers) : bestIn(hearers, state.failed);
    pen.fillStyle = BANDS.find((band) => db >= band.from)?.colour ?? "";
    pen.fillRect(i % columns, rows - 1 - Math.floor(i / columns), 1, 1);
  });
  const group = layer("heat");
  const clip = draw(group, "clipPath", { id: "rooms" });
  data.rooms.forEach((room) => draw(clip, "path", { d: `${path(room.outline)}Z` }));
  const [width, height] = [columns * cell, rows * cell];
  const place = { x: left, y: -bottom - height, width, height, "clip-path": "url(#rooms)" };
  draw(group, "image", { ...place, href: canvas.toDataURL() });
}

function drawBuilding() {
  const group = layer("building");
  for (const room of data.rooms) {
    draw(group, "path", { class: "room", d: `${path(room.outline)}Z` });
    room.beds.forEach(({ x, y }, i) => {
      const box = { class: "bed", x: x - 0.4, y: -y - 0.3, width: 0.8, height: 0.6 };
      draw(group, "rect", box, `${room.name}, bed ${i + 1}`);
    });
  }
  draw(group, "path", { class: "wall", d: data.walls.map((w) => path([w.from, w.to])).join("") });
}

/**
 * Where lines of text fit inside a room, if possible without hiding a relay or bed.
 * @param {MapData["rooms"][number]} room
 * @param {string[]} lines
 */
function placeFor(room, lines) {
  const box = boundsOf(room.outline);
  const wide = (Math.max(...lines.map((line) => line.length)) * 3.1 + 2) * pixel;
  const high = (lines.length * 6 + 4) * pixel;
  const middles = [0.5, 0.65, 0.35].map((share) => box.bottom + share * box.height);
  const heights = box.height < 2 * high ? [] : [box.top - high, box.bottom + high, ...middles];
  const fitting = [0.5, 0.3, 0.7]
    .flatMap((share) => heights.map((y) => ({ x: box.left + share * box.width, y })))
    .filter(({ x, y }) =>
      [x - wide, x, x + wide].every((end) => contains(room.outline, { x: end, y })),
    );
  const obstacles = [...data.nodes.map((node) => node.at), ...room.beds];
  const clear = fitting.find(({ x, y }) =>
    obstacles.every(
      (o) => Math.abs(o.x - x) > wide + 9 * pixel || Math.abs(o.y - y) > high + 5 * pixel,
    ),
  );
  return clear ?? fitting[0];
}

function drawRoomNames() {
  const group = layer("names");
  for (const room of data.rooms) {
    const whole = placeFor(room, [room.name]);
    const lines = whole ? [room.name] : room.name.split(/ (?=\D)/);
    const at = whole ?? placeFor(room, lines);
    (at ? lines : []).forEach((line, i) => {
      const y = -at.y + (i - (lines.length - 1) / 2) * 12 * pixel;
      draw(group, "text", { class: "room-name", x: at.x, y }, line);
    });
  }
}

/** The ward's own coordinates, which the tables use. */
function drawAxes() {
  const group = layer("axes");
  group.setAttribute("class", "axis");
  const decade = 10 ** Math.floor(Math.log10(60 * pixel));
  const step = Math.max(1, decade * ([1, 2, 5].find((n) => n * decade >= 60 * pixel) ?? 10));
  const [left, bottom] = [bounds.left - 12 * pixel, bounds.bottom - 12 * pixel];
  for (let x = Math.ceil(bounds.left / step) * step; x <= bounds.right; x += step) {
    draw(group, "path", { d: `M${x} ${-bottom}v${5 * pixel}` });
    draw(group, "text", { x, y: -bottom + 13 * pixel }, `${x} m`);
  }
  for (let y = Math.ceil(bounds.bottom / step) * step; y <= bounds.top; y += step) {
    draw(group, "path", { d: `M${left} ${-y}h${-5 * pixel}` });
    draw(group, "text", { x: left - 19 * pixel, y: -y }, `${y}`);
  }
}

/**
 * @param {Point[]} outline
 * @param {Point} spot
 */
function contains(outline, { x, y }) {
  const crossings = outline.filter((a, i) => {
    const b = outline[(i + 1) % outline.length];
    return a.y > y !== b.y > y && x < a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y);
  });
  return crossings.length % 2 === 1;
}

/** The planned tree, or during a replay the one that the protocol had at that moment. */
function drawTree() {
  const group = layer("tree");
  const past = data.replay?.hops.filter((hop) => hop.seconds <= state.seconds) ?? [];
  const chosen = new Map(past.map((hop) => [hop.device, everyone.get(hop.parent ?? NONE)]));
  data.nodes.forEach((node, i) => {
    const parent = state.replaying ? chosen.get(node.id) : data.nodes[parentOf(i, state.failed)];
    if (parent && byId("tree").checked) {
      draw(group, "path", { class: "hop", d: path([placeOf(node), placeOf(parent)]) });
    }
  });
}

function drawWeakSpots() {
  const group = layer("weak");
  const arm = 4 * pixel;
  const shown = state.failed === NONE && !state.replaying ? data.weak : [];
  for (const { at, label, uncovered } of shown) {
    const d = `M${at.x - arm} ${-at.y - arm}l${2 * arm} ${2 * arm}m0 ${-2 * arm}l${-2 * arm} ${2 * arm}`;
    draw(group, "path", { class: uncovered ? "weak uncovered" : "weak", d }, label);
  }
}

/**
 * Where to draw each node's mark so that none hides another.
 * @param {number} radius
 */
function spreadMarks(radius) {
  const marks = data.nodes.map((node) => ({ ...node.at }));
  for (let round = 0; round < 4; round++) {
    marks.forEach((a, i) => {
      for (const b of marks.slice(0, i)) {
        const push = (2.1 * radius - Math.hypot(a.x - b.x, a.y - b.y)) / 2;
        if (push > 0) {
          const angle = Math.atan2(a.y - b.y, a.x - b.x);
          const [dx, dy] = [push * Math.cos(angle), push * Math.sin(angle)];
          [a.x, a.y, b.x, b.y] = [a.x + dx, a.y + dy, b.x - dx, b.y - dy];
        }
      }
    });
  }
  return marks;
}

function drawNodes() {
  const group = layer("nodes");
  const r = Math.min(10 * pixel, Math.max(1, 6 * pixel));
  const marks = spreadMarks(r);
  data.nodes.forEach(({ id, label, risk }, i) => {
    const at = marks[i];
    const button = i === 0 ? {} : { tabindex: 0, role: "button", "aria-label": label };
    const mark = draw(group, "g", { id: `node-${id}`, class: "node" }, label);
    Object.entries(button).forEach(([name, value]) => mark.setAttribute(name, `${value}`));
    mark.classList.toggle("risk", risk);
    if (i === 0) {
      draw(mark, "rect", { x: at.x - r, y: -at.y - r, width: 2 * r, height: 2 * r });
    } else {
      draw(mark, "circle", { cx: at.x, cy: -at.y, r });
    }
    const size = r * Math.min(1.1, 2.7 / `${id}`.length);
    draw(mark, "text", { x: at.x, y: -at.y, "font-size": size }, i === 0 ? "B" : `${id}`);
    const toggle = () => fail(i === 0 || (state.failed === i && !state.replaying) ? NONE : i);
    mark.addEventListener("click", toggle);
    mark.addEventListener("keydown", (event) => {
      if (event.key === "Enter" || event.key === " ") {
        event.preventDefault();
        toggle();
      }
    });
  });
}

/** @param {number} node */
function fail(node) {
  Object.assign(state, { failed: node, replaying: false, playing: false, seconds: 0 });
  showFailure();
}

/** @param {string[]} items */
const listed = (items, separator = "; ") =>
  items.slice(0, MOST_NAMED).join(separator) +
  (items.length > MOST_NAMED ? ` and ${items.length - MOST_NAMED} more` : "");

function showFailure() {
  const failed = data.nodes[state.failed];
  const percent = `${Math.floor(1000 * (failed ?? data.nodes[0]).without) / 10} %`;
  const cutOff = data.nodes.filter(
    (_, i) => i > 0 && i !== state.failed && parentOf(i, state.failed) === NONE,
  );
  const ids = cutOff.map((node) => `${node.id}`);
  const others = cutOff.length > 0 ? ` Cut off: relay ${listed(ids, ", ")}.` : "";
  const beds = failed?.beds_lost ? ` Beds that lose cover: ${failed.beds_lost}.` : "";
  const view = state.secondBest
    ? "Each spot is shown after the failure that hurts it most."
    : `${percent} of the floor is covered.`;
  const hint = Object.assign(document.createElement("span"), {
    className: "screen",
    textContent:
      failed && !state.replaying
        ? " Click it again to restore it."
        : " Click a relay to see the ward without it.",
  });
  const finding = failed ? `Without ${failed.label}, ${percent} of the floor is covered.` : view;
  byId("status").replaceChildren(finding, others, beds, hint);
  for (const node of data.nodes) {
    byId(`node-${node.id}`).classList.toggle("cut-off", cutOff.includes(node));
  }
  drawHeat();
  drawWeakSpots();
  showMoment();
}

/** @param {Device | MeshNode} device */
function placeOf(device) {
  let last = { seconds: 0, at: device.at };
  for (const next of data.replay?.waypoints.filter((w) => w.device === device.id) ?? []) {
    if (next.seconds > state.seconds) {
      const share = (state.seconds - last.seconds) / (next.seconds - last.seconds);
      const [a, b] = [last.at, next.at];
      return { x: a.x + share * (b.x - a.x), y: a.y + share * (b.y - a.y) };
    }
    last = next;
  }
  return last.at;
}

function openAlarms() {
  /** @type {Map<string, Moment>} */
  const open = new Map();
  for (const moment of data.replay?.timeline.filter((m) => m.seconds <= state.seconds) ?? []) {
    if (moment.what === "raised") {
      open.set(`${moment.device} ${moment.alarm}`, moment);
    } else if (moment.what === "cleared") {
      open.delete(`${moment.device} ${moment.alarm}`);
    }
  }
  return [...open.values()];
}

/** @param {Period} period */
const isNow = (period) =>
  state.replaying && period.from_seconds <= state.seconds && state.seconds < period.to_seconds;

function showMoment() {
  const group = layer("people");
  for (const device of data.devices) {
    const { x, y } = placeOf(device);
    const r = Math.min(7 * pixel, 0.7);
    if (device.nurse) {
      const d = `M${x - r} ${-y}l${r} ${-r}l${r} ${r}l${-r} ${r}Z`;
      draw(group, "path", { class: "nurse", d }, device.label);
    } else {
      draw(group, "circle", { class: "wearable", cx: x, cy: -y, r: r / 2 }, device.label);
    }
  }
  const outages = data.replay?.outages.filter(isNow) ?? [];
  data.nodes.forEach(({ id }, i) => {
    const down = i === state.failed || outages.some((outage) => outage.device === id);
    byId(`node-${id}`).classList.toggle("down", down);
  });
  const rings = layer("alarms");
  /**
   * @param {number} id
   * @param {string} style
   */
  const ring = (id, style) => {
    const device = everyone.get(id);
    if (device) {
      const { x, y } = placeOf(device);
      draw(rings, "circle", { class: style, cx: x, cy: -y, r: 14 * pixel });
    }
    return device?.label ?? `device ${id}`;
  };
  const alarms = openAlarms().map(
    (m) => `${m.alarm.replaceAll("_", " ")} of ${ring(m.device, "alarm")}`,
  );
  const delayed = (data.replay?.delays.filter(isNow) ?? []).map((d) =>
    ring(d.device, "alarm delayed"),
  );
  const faults = outages.map((o) => `${o.fault} at ${everyone.get(o.device)?.label}`);
  drawTree();
  const whole = Math.floor(state.seconds);
  const minutesAndSeconds = new Date(whole * 1000).toISOString().slice(13, 19);
  byId("clock").value = `${Math.floor(whole / 3600)}${minutesAndSeconds}`;
  byId("time").value = `${state.seconds}`;
  byId("open").textContent = [
    `Open alarms: ${listed(alarms) || "none"}.`,
    delayed.length > 0 ? ` Not yet delivered: ${listed(delayed)}.` : "",
    faults.length > 0 ? ` Faults: ${listed(faults)}.` : "",
  ].join("");
}

/**
 * @param {number} across the width to fill, in pixels
 * @param {number} zoom
 */
function drawAll(across, zoom) {
  const inner = Math.max(300, across) - 72;
  pixel = Math.max(1, bounds.width, (bounds.height * inner) / 600) / inner / zoom;
  const [width, height] = [bounds.width + 70 * pixel, bounds.height + 52 * pixel];
  const corner = `${bounds.left - 48 * pixel} ${-bounds.top - 16 * pixel}`;
  map.setAttribute("viewBox", `${corner} ${width} ${height}`);
  map.setAttribute("font-size", `${11 * pixel}`);
  map.style.width = `${width / pixel}px`;
  ["heat", "axes", "building", "tree", "names", "nodes", "people", "weak", "alarms"].forEach(layer);
  drawAxes();
  drawBuilding();
  drawRoomNames();
  drawNodes();
  showFailure();
}

const fitScreen = () => drawAll(byId("frame").clientWidth, Number(byId("zoom").value));

/** @param {number} seconds */
function seek(seconds) {
  const before = state.replaying ? state.failed : undefined;
  Object.assign(state, { replaying: true, seconds });
  // The heat map can leave out one relay, so it follows the first that is down.
  const down = data.replay?.outages.filter(
    (o) => isNow(o) && ["power off", "hang"].includes(o.fault),
  );
  state.failed = data.nodes.findIndex(({ id }, i) => i > 0 && down?.some((o) => o.device === id));
  (state.failed === before ? showMoment : showFailure)();
}

/** @param {Replay} replay */
function offerReplay(replay) {
  const events = [
    ...replay.timeline.map((moment) => moment.seconds),
    ...[...replay.outages, ...replay.delays].flatMap((p) => [p.from_seconds, p.to_seconds]),
  ]
    .filter((seconds) => seconds <= replay.seconds)
    .sort((a, b) => a - b);
  /** @param {number} before */
  const play = (before) =>
    requestAnimationFrame((now) => {
      state.playing &&= state.seconds < replay.seconds;
      byId("play").textContent = state.playing ? "Pause" : "Play";
      if (state.playing) {
        const share = Math.max(0, now - before) / 1000 / REPLAY_SECONDS;
        seek(Math.min(replay.seconds, state.seconds + share * replay.seconds));
        play(now);
      }
    });
  byId("player").hidden = false;
  byId("about").textContent = replay.about;
  byId("time").max = `${replay.seconds}`;
  byId("time").addEventListener("input", () => seek(Number(byId("time").value)));
  byId("next").addEventListener("click", () =>
    seek(events.find((seconds) => seconds > state.seconds) ?? 0),
  );
  byId("play").addEventListener("click", () => {
    state.playing = !state.playing;
    seek(state.seconds < replay.seconds ? state.seconds : 0);
    play(performance.now());
  });
}

for (const { colour, label } of BANDS) {
  const entry = byId("legend").appendChild(document.createElement("span"));
  entry.appendChild(document.createElement("i")).style.background = colour;
  entry.append(label);
}
for (const choice of document.querySelectorAll("input[name=view]")) {
  choice.addEventListener("click", () => {
    state.secondBest = choice.getAttribute("value") === "second";
    fail(NONE);
  });
}
for (const link of document.querySelectorAll("a[data-relay]")) {
  const id = Number(link.getAttribute("data-relay"));
  link.addEventListener("click", () => fail(data.nodes.findIndex((node) => node.id === id)));
}
for (const link of document.querySelectorAll("a[data-seconds]")) {
  link.addEventListener("click", () => seek(Number(link.getAttribute("data-seconds"))));
}
byId("tree").addEventListener("change", drawTree);
byId("zoom").addEventListener("input", fitScreen);
byId("print").addEventListener("click", () => {
  document.body.classList.add("installer");
  window.print();
});
window.addEventListener("beforeprint", () => drawAll(PRINTED_PIXELS, 1));
window.addEventListener("afterprint", () => {
  document.body.classList.remove("installer");
  fitScreen();
});
window.addEventListener("resize", fitScreen);
fitScreen();
if (data.replay) {
  offerReplay(data.replay);
}

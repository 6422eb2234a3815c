// Draws a report's floor plan from the data in the page. MapData.java writes that data.

/**
 * @typedef {{x: number, y: number}} Point
 * @typedef {{id: number, at: Point, label: string, risk: boolean, parent: number, without: number,
 *   reroutes: Record<number, number>}} MeshNode
 * @typedef {{id: number, at: Point, label: string, nurse: boolean}} Device
 * @typedef {{seconds: number, what: string, alarm: string, device: number}} Moment
 * @typedef {{seconds: number, parents: Record<number, number>, timeline: Moment[],
 *   waypoints: {seconds: number, device: number, at: Point}[],
 *   outages: {device: number, from_seconds: number, to_seconds: number, fault: string}[]}} Replay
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

/** Bands of dB over the margin, in colours that the colour-blind can tell apart. */
const BANDS = [
  { from: 20, colour: "#7db8da", label: `${data.margin + 20} dB or more above the sensitivity` },
  { from: 10, colour: "#aed5e9", label: `${data.margin + 10} to ${data.margin + 20}` },
  { from: 0, colour: "#e0f0f7", label: `${data.margin} to ${data.margin + 10}` },
  { from: -999, colour: "#fdc171", label: "heard, but under the margin" },
  { from: -Infinity, colour: "#e8705f", label: "not heard" },
];

const state = { failed: NONE, secondBest: false, seconds: 0, playing: false };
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
    const box = boundsOf(room.outline);
    const fits = box.width > room.name.length * 6 * pixel && box.height > 24 * pixel;
    const at = { x: box.left + box.width / 2, y: box.top - 9 * pixel };
    if (fits && contains(room.outline, at)) {
      draw(group, "text", { class: "room-name", x: at.x, y: -at.y }, room.name);
    }
  }
  draw(group, "path", { class: "wall", d: data.walls.map((w) => path([w.from, w.to])).join("") });
  const metres = 10 ** Math.floor(Math.log10(150 * pixel));
  const y = bounds.bottom - 18 * pixel;
  draw(group, "path", { class: "wall", d: `M${bounds.left} ${-y}h${metres}` });
  draw(group, "text", { x: bounds.left + metres + 20 * pixel, y: -y }, `${metres} m`);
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

function drawTree() {
  const group = layer("tree");
  const formed = state.failed === NONE ? data.replay?.parents : undefined;
  data.nodes.forEach((node, i) => {
    const parent = formed
      ? data.nodes.find((other) => other.id === formed[node.id])
      : data.nodes[parentOf(i, state.failed)];
    if (parent && byId("tree").checked) {
      draw(group, "path", { class: "hop", d: path([node.at, parent.at]) });
    }
  });
}

function drawWeakSpots() {
  const group = layer("weak");
  const arm = 5 * pixel;
  for (const { at, label, uncovered } of data.weak) {
    const d = `M${at.x - arm} ${-at.y - arm}l${2 * arm} ${2 * arm}m0 ${-2 * arm}l${-2 * arm} ${2 * arm}`;
    draw(group, "path", { class: uncovered ? "weak uncovered" : "weak", d }, label);
  }
}

function drawNodes() {
  const group = layer("nodes");
  const r = Math.min(10 * pixel, Math.max(1, 4 * pixel));
  data.nodes.forEach(({ id, at, label, risk }, i) => {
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
    const toggle = () => {
      state.failed = i === 0 || state.failed === i ? NONE : i;
      showFailure();
    };
    mark.addEventListener("click", toggle);
    mark.addEventListener("keydown", (event) => {
      if (event.key === "Enter" || event.key === " ") {
        event.preventDefault();
        toggle();
      }
    });
  });
}

function showFailure() {
  const failed = data.nodes[state.failed];
  const percent = `${Math.floor(1000 * (failed ?? data.nodes[0]).without) / 10} %`;
  const cutOff = data.nodes.filter(
    (_, i) => i > 0 && i !== state.failed && parentOf(i, state.failed) === NONE,
  );
  const others = cutOff.length > 0 ? ` Cut off: relay ${cutOff.map((n) => n.id).join(", ")}.` : "";
  const view = state.secondBest
    ? "Each spot is shown after the failure that hurts it most."
    : `${percent} of the floor is covered.`;
  byId("status").textContent = failed
    ? `Without ${failed.label}, ${percent} of the floor is covered.${others} Click it again to restore it.`
    : `${view}${others} Click a relay to see the ward without it.`;
  for (const node of data.nodes) {
    byId(`node-${node.id}`).classList.toggle("cut-off", cutOff.includes(node));
  }
  drawHeat();
  drawTree();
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
  const outages = (data.replay?.outages ?? []).filter(
    (outage) => outage.from_seconds <= state.seconds && state.seconds < outage.to_seconds,
  );
  data.nodes.forEach(({ id }, i) => {
    const down = i === state.failed || outages.some((outage) => outage.device === id);
    byId(`node-${id}`).classList.toggle("down", down);
  });
  const everyone = new Map([...data.nodes, ...data.devices].map((device) => [device.id, device]));
  const alarms = openAlarms().map(({ alarm, device: id }) => {
    const device = everyone.get(id);
    if (device) {
      const { x, y } = placeOf(device);
      draw(group, "circle", { class: "alarm", cx: x, cy: -y, r: 14 * pixel });
    }
    return `${alarm.replaceAll("_", " ")} of ${device?.label ?? id}`;
  });
  const faults = outages.map((o) => ` Fault: ${o.fault} at ${everyone.get(o.device)?.label}.`);
  const whole = Math.floor(state.seconds);
  const minutesAndSeconds = new Date(whole * 1000).toISOString().slice(13, 19);
  byId("clock").value = `${Math.floor(whole / 3600)}${minutesAndSeconds}`;
  byId("time").value = `${state.seconds}`;
  byId("open").textContent = `Open alarms: ${alarms.join("; ") || "none"}.${faults.join("")}`;
}

function drawAll() {
  const zoom = Number(byId("zoom").value);
  const across = Math.max(300, byId("frame").clientWidth) - 64;
  pixel = Math.max(1, bounds.width, (bounds.height * across) / 600) / across / zoom;
  const [width, height] = [bounds.width + 60 * pixel, bounds.height + 48 * pixel];
  const corner = `${bounds.left - 30 * pixel} ${-bounds.top - 18 * pixel}`;
  map.setAttribute("viewBox", `${corner} ${width} ${height}`);
  map.setAttribute("font-size", `${11 * pixel}`);
  map.style.width = `${width / pixel}px`;
  ["heat", "building", "tree", "weak", "nodes", "people"].forEach(layer);
  drawBuilding();
  drawWeakSpots();
  drawNodes();
  showFailure();
}

/** @param {Replay} replay */
function offerReplay(replay) {
  /** @param {number} seconds */
  const seek = (seconds) => {
    state.seconds = Math.min(seconds, replay.seconds);
    showMoment();
  };
  /** @param {number} before */
  const play = (before) =>
    requestAnimationFrame((now) => {
      state.playing &&= state.seconds < replay.seconds;
      byId("play").textContent = state.playing ? "Pause" : "Play";
      if (state.playing) {
        seek(state.seconds + (Math.max(0, now - before) / 1000 / REPLAY_SECONDS) * replay.seconds);
        play(now);
      }
    });
  byId("player").hidden = false;
  byId("time").max = `${replay.seconds}`;
  byId("time").addEventListener("input", () => seek(Number(byId("time").value)));
  byId("next").addEventListener("click", () =>
    seek(replay.timeline.find((moment) => moment.seconds > state.seconds)?.seconds ?? 0),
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
    state.failed = NONE;
    showFailure();
  });
}
byId("tree").addEventListener("change", drawTree);
byId("zoom").addEventListener("input", drawAll);
byId("print").addEventListener("click", () => {
  document.body.classList.add("installer");
  window.print();
});
window.addEventListener("afterprint", () => document.body.classList.remove("installer"));
window.addEventListener("resize", drawAll);
drawAll();
if (data.replay) {
  offerReplay(data.replay);
}

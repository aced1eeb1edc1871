// The sensors: the tiles at the top, what is wrong, the vital signs, and the whole list.
import { byId, element, setText } from "./dom.js";
import { AGES, BYTES, dateAndTime, digits, grouped, NOT_KNOWN, withUnit } from "./numbers.js";

const TILES = [
  ["device-status", "Health"],
  ["events-gaussian", "Gaussian events", "gaussian"],
  ["events-coherent", "Coherent events", "coherent"],
  ["events-unresolved", "Unresolved events", "unresolved"],
];

const VITALS = [
  ["frames-received", "Frames received"],
  ["frames-lost", "Frames lost"],
  ["adc-level", "ADC level"],
  ["adc-clipped-fraction", "Clipped"],
  ["cpu-headroom", "CPU headroom"],
  ["shedding", "Work shed"],
  ["temperature", "Temperature"],
  ["archive-size", "Archive"],
  ["disk-free", "Disk free"],
  ["clock-state", "Clock"],
  ["uptime", "Uptime"],
];

const percent = (share) => `${digits(100 * share, 2)} %`;
const WRITERS = {
  "adc-clipped-fraction": percent,
  "cpu-headroom": percent,
  "clock-epoch": dateAndTime,
  "run-id": String,
  uptime: (seconds) => withUnit(seconds, AGES, 2),
};

/** The value, status, unit and description of each sensor, by its name. */
export let sensors = {};

/** One function for each place where a sensor is shown, which brings that place up to date. */
let views = [];

export function declareSensors(declared) {
  const same = Object.keys(declared).join() === Object.keys(sensors).join();
  sensors = declared;
  if (!same) {
    views = [];
    const present = ([name]) => name in sensors;
    byId("tiles").replaceChildren(...TILES.filter(present).map(tile));
    byId("vitals").replaceChildren(...VITALS.filter(present).map(vital));
    byId("sensors").tBodies[0].replaceChildren(...Object.keys(sensors).map(row));
  }
  updateSensors({});
}

export function updateSensors(readings) {
  for (const [name, reading] of Object.entries(readings)) Object.assign(sensors[name], reading);
  views.forEach((update) => update());
  const troubles = Object.keys(sensors).filter(
    (name) => name !== "device-status" && ["warn", "error"].includes(sensors[name].status),
  );
  const line = (name) => element("li", {}, element("b", {}, name), `: ${written(name)}. ${sensors[name].description}.`);
  byId("warnings").replaceChildren(...troubles.map(line));
}

function written(name) {
  const { value, unit } = sensors[name];
  if (value === null || value === "") return NOT_KNOWN;
  if (name in WRITERS) return WRITERS[name](value);
  if (typeof value !== "number") return String(value);
  if (unit === "B") return withUnit(value, BYTES);
  return `${Number.isInteger(value) ? grouped(value) : digits(value, 3)} ${unit.replace("degC", "°C")}`.trim();
}

function showingValue(node, name) {
  views.push(() => setText(node, written(name)));
  return node;
}

function showingStatus(node, name) {
  views.push(() => Object.assign(node, { className: `key ${sensors[name].status}`, title: sensors[name].status }));
  return node;
}

function tile([name, title, key]) {
  const caption = element("span", { className: `key ${key}` }, title);
  const value = showingValue(element("b", { id: name }), name);
  return element("div", { className: "tile" }, value, key ? caption : showingStatus(caption, name));
}

function vital([name, title]) {
  const value = showingValue(showingStatus(element("dd"), name), name);
  return element("div", { title: sensors[name].description }, element("dt", {}, title), value);
}

function row(name) {
  const title = showingStatus(element("th", { scope: "row" }, name), name);
  const description = element("td", { className: "note" }, sensors[name].description);
  return element("tr", {}, title, showingValue(element("td"), name), description);
}

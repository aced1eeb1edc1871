// The table of the latest events, and the one that is picked from it.
import { byId, element, setText } from "./dom.js";
import { digits, measured, NOT_KNOWN, SECONDS, timeOfDay, unitFor } from "./numbers.js";
import { sky } from "./sky.js";
import { basisName, CLASS_TITLES, driftText, reasonFor } from "./verdict.js";

const MAX_ROWS = 50;

let shown = "";
let pickListener = () => {};

/** Sets the function that is called with the picked event, or with undefined when the pick is cleared. */
export function onPick(listener) {
  pickListener = listener;
}

export function showEvents() {
  showTable();
  showPicked();
}

function showTable() {
  const events = sky.events.slice(0, MAX_ROWS);
  const { band, cell_seconds: cellSeconds } = sky.newest;
  // Most events last several cells, so the unit that suits ten cells serves the whole column.
  const [size, unit] = band.known ? unitFor(10 * cellSeconds, SECONDS) : [1, "spectra"];
  const heads = [["Class", "basis"], ["Start", "UTC"], [band.name, band.known ? `${band.unit}, drift` : "drift"], ["SNR", "ρ"], ["Duration", unit]];
  const { cutoutIds } = sky;
  const rows = events.map((event) => ({
    id: event.id,
    name: event.class,
    pictured: cutoutIds.has(event.id),
    basis: basisName(event.basis),
    start: event.utc === null ? NOT_KNOWN : timeOfDay(event.utc),
    frequency: event.band.number(event.band.at(event.channel)),
    drift: eventDriftText(event),
    measures: [measured(event.snr, event.snr_sigma), duration(event, size)],
  }));
  byId("no-events").hidden = rows.length > 0;
  const content = JSON.stringify([heads, rows, sky.pickedId]);
  if (content === shown) return;
  shown = content;
  const table = byId("events");
  const focused = table.contains(document.activeElement) && document.activeElement.id;
  const head = ([title, below]) => element("th", { scope: "col" }, title, element("small", {}, below));
  table.tHead.replaceChildren(element("tr", {}, ...heads.map(head)));
  table.tBodies[0].replaceChildren(...rows.map(row));
  if (focused) byId(focused)?.focus({ preventScroll: true });
}

function showPicked() {
  const event = sky.picked;
  if (!event) return setText(byId("picked"), "Pick an event to find it in the waterfall, to read why it has its class, and to see its cut-out.");
  const { band } = event;
  const [low, high] = [event.first_channel - 0.5, event.last_channel + 0.5].map((edge) => band.number(band.at(edge)));
  const place = band.known ? `${low} to ${high} ${band.unit}` : `channels ${event.first_channel} to ${event.last_channel}`;
  const drift = event.drift === null ? "" : `, drift ${eventDriftText(event)}`;
  setText(byId("picked"), `${CLASS_TITLES[event.class]}, ${place}${drift}. ${reasonFor(event.class, event.basis)}`);
}

function eventDriftText({ drift, travel, band, first_channel: first, last_channel: last }) {
  return driftText(drift, band.known, travel, last - first + 1);
}

/** The duration of an event that has not ended is only a lower limit. */
function duration({ duration: value, duration_sigma: sigma, ongoing }, size) {
  if (value === null) return [NOT_KNOWN];
  return ongoing ? [`> ${digits(value / size, 3)}`] : measured(value / size, sigma / size);
}

function cell([value, sigma]) {
  return element("td", {}, value, sigma ? element("span", { className: "sigma" }, ` ± ${sigma}`) : "");
}

function row({ id, name, pictured, basis, start, frequency, drift, measures }) {
  const pick = () => {
    sky.pickedId = id === sky.pickedId ? undefined : id;
    pickListener(sky.picked);
  };
  return element(
    "tr",
    { id: `event-${id}`, tabIndex: 0, ariaCurrent: id === sky.pickedId, onclick: pick, onkeydown: ({ key }) => key === "Enter" && pick() },
    element("td", { className: `key ${name}` }, element("span", pictured ? { className: "pictured", title: "It has a cut-out" } : {}, CLASS_TITLES[name]), element("small", {}, basis)),
    cell([start]),
    element("td", {}, frequency, element("small", {}, drift)),
    ...measures.map(cell),
  );
}

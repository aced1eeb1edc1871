// The table of the latest events.
import { byId, element } from "./dom.js";
import { digits, measured, NOT_KNOWN, SECONDS, timeOfDay, unitFor } from "./numbers.js";
import { sky } from "./sky.js";

const MAX_ROWS = 50;
const TITLES = { gaussian: "Gaussian", coherent: "Coherent", unresolved: "Unresolved" };

let shown = "";

export function showEvents() {
  const events = sky.events.slice(0, MAX_ROWS);
  const { band, cell_seconds: cellSeconds } = sky.newest;
  // Most events last some cells, so one unit suits them all.
  const [size, unit] = band.known ? unitFor(10 * cellSeconds, SECONDS) : [1, "spectra"];
  const heads = [["Class", ""], ["Start", "UTC"], [band.name, band.unit], ["SNR", "ρ"], ["Duration", unit]];
  const rows = events.map((event) => [
    event.class,
    [event.utc === null ? NOT_KNOWN : timeOfDay(event.utc)],
    [event.band.number(event.band.at(event.channel))],
    measured(event.snr, event.snr_sigma),
    duration(event, size),
  ]);
  byId("no-events").hidden = rows.length > 0;
  const content = JSON.stringify([heads, rows]);
  if (content === shown) return;
  shown = content;
  const table = byId("events");
  const head = ([title, below]) => element("th", { scope: "col" }, title, element("small", {}, below || "\u00a0"));
  table.tHead.replaceChildren(element("tr", {}, ...heads.map(head)));
  table.tBodies[0].replaceChildren(...rows.map(row));
}

/** An event that has not ended has lasted at least so long. */
function duration({ duration: value, duration_sigma: sigma, ongoing }, size) {
  if (value === null) return [NOT_KNOWN];
  return ongoing ? [`> ${digits(value / size, 3)}`] : measured(value / size, sigma / size);
}

function cell([value, sigma]) {
  return element("td", {}, value, sigma ? element("span", { className: "sigma" }, ` ± ${sigma}`) : "");
}

function row([name, ...values]) {
  return element("tr", {}, element("td", { className: `key ${name}` }, TITLES[name]), ...values.map(cell));
}

// The page's entry point. It hands each message from the instrument (see Viewer.java) to the part that shows it.
import { showCloseUp } from "./closeup.js";
import { showCounts } from "./counts.js";
import { byId, element, setText } from "./dom.js";
import { onPick, showEvents } from "./events.js";
import { declareSensors, sensors, updateSensors } from "./health.js";
import { listen } from "./link.js";
import { AGES, dateAndTime, grouped, HERTZ, SECONDS, withUnit } from "./numbers.js";
import { onZoom } from "./plots.js";
import { showCapturing, showSettings } from "./settings.js";
import { sky } from "./sky.js";
import { showSpectra } from "./spectra.js";
import { showWaterfall } from "./waterfall.js";

const SPANS_SECONDS = [10, 30, 60, 120, 300];

/** The past arrives as hundreds of strips at once. They are drawn together, and never more often than this. */
const DRAW_EVERY_MS = 250;

let known;
let linked = false;
let drawPending = false;

function draw() {
  showState();
  if (!sky.newest) return;
  showFacts();
  showWaterfall();
  showSpectra();
  showCounts();
  showEvents();
  showCloseUp();
}

function drawSoon() {
  if (drawPending) return;
  drawPending = true;
  setTimeout(() => {
    drawPending = false;
    draw();
  }, DRAW_EVERY_MS);
}

function state() {
  if (!linked) return ["error", "No connection; trying again"];
  if (!sensors.capturing.value) return ["warn", "Capture stopped"];
  if (sensors["frames-flowing"].value === false) return ["error", "No frames"];
  return sky.newest ? ["nominal", "Live"] : ["unknown", "Waiting for the first product"];
}

function showState() {
  const [status, text] = state();
  byId("state").className = `key ${status}`;
  setText(byId("state"), text);
  document.body.classList.toggle("offline", !linked);
  document.body.classList.toggle("empty", !sky.newest);
}

function showFacts() {
  const { band, channels, channel_hz: channelHz, fft_size: n, m, window, cell_seconds: cellSeconds } = sky.newest;
  const { utc, start, end } = sky.newest;
  const delay = sensors["detector-delay"].value;
  const facts = [
    `${grouped(channels)} channels${band.known ? ` of ${withUnit(channelHz, HERTZ, 4)}` : ""}`,
    `N = ${n}, M = ${m}, ${window} window`,
    band.known && `a cell every ${withUnit(cellSeconds, SECONDS)}`,
    delay && `${withUnit(delay, [...AGES, ...SECONDS], 2)} of delay`,
    utc !== null && `newest data ${dateAndTime(utc + end - start)}`,
  ];
  setText(byId("facts"), facts.filter(Boolean).join(" · "));
  for (const option of byId("span").options) {
    const seconds = Number(option.value);
    setText(option, band.known ? withUnit(seconds, AGES) : `${grouped(seconds * sky.ages.perSecond)} cells`);
  }
}

function onStatus(status) {
  // After an upgrade of the firmware, this page may no longer understand it.
  if (known && known.version !== status.version) location.reload();
  if (known?.history !== status.history) sky.clear();
  known = status;
  document.title = `${status.name} · Skua`;
  setText(byId("name"), status.name);
  setText(byId("version"), `Skua ${status.version}.`);
  declareSensors(status.sensors);
}

function onHealth(readings) {
  updateSensors(readings);
  showCapturing(sensors.capturing.value);
  showState();
}

function onStrip(strip) {
  sky.addStrip(strip);
  drawSoon();
}

function onSpectra(spectra) {
  sky.setSpectra(spectra);
  drawSoon();
}

/** Widens the view as far as it takes to show the event. */
function reveal(event) {
  if (event) {
    const age = sky.newest.end - event.end;
    sky.spanSeconds = SPANS_SECONDS.find((span) => span >= sky.spanSeconds && span > age) ?? SPANS_SECONDS.at(-1);
    byId("span").value = sky.spanSeconds;
    const [low, high] = sky.range;
    if (event.band.at(event.first_channel) < low || event.band.at(event.last_channel) > high) sky.zoom = undefined;
    byId("waterfall").scrollIntoView({ block: "nearest" });
  }
  draw();
}

function onLink(up) {
  linked = up;
  showState();
}

const spanOption = (value) => element("option", { value, selected: value === sky.spanSeconds }, withUnit(value, AGES));
byId("span").append(...SPANS_SECONDS.map(spanOption));
byId("span").onchange = () => {
  sky.spanSeconds = Number(byId("span").value);
  drawSoon();
};
for (const id of ["show-flags", "show-events", "flatten"]) byId(id).onchange = drawSoon;
onZoom(drawSoon);
onPick(reveal);
listen({ status: onStatus, health: onHealth, settings: showSettings, strip: onStrip, spectra: onSpectra }, onLink);

// What every part of the report uses: the data, its axes, numbers as text, and the look of a plot.
"use strict";

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const summary = data.summary;

const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
const CLASSES = {
  gaussian: { title: "Gaussian", colour: colour("gaussian") },
  coherent: { title: "Coherent", colour: colour("coherent") },
  unresolved: { title: "Unresolved", colour: colour("unresolved") },
};

/** The only way in which content enters the page, so that text stays text. */
function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function decodeBytes(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** A series as uPlot takes it, with null for what is not known. */
function decodeFloats(base64) {
  return Array.from(new Float32Array(decodeBytes(base64).buffer), (value) => (Number.isFinite(value) ? value : null));
}

const clamp = (value, low, high) => Math.min(high, Math.max(low, value));
const digits = (value, count) => String(Number(value.toPrecision(count)));
const grouped = (count) => count.toLocaleString("en");
const counted = (count, one, many = `${one}s`) => `${grouped(count)} ${count === 1 ? one : many}`;
const decimalsFor = (step) => clamp(Math.ceil(-Math.log10(step) - 1e-9), 0, 12);

/** A measurement, rounded to two digits of its error. */
function measured(value, sigma) {
  if (value === null) return "–";
  if (!sigma) return digits(value, 3);
  const decimals = decimalsFor(sigma / 10);
  return `${value.toFixed(decimals)} ± ${sigma.toFixed(decimals)}`;
}

/** The largest unit, of [size, name] pairs in falling order, that a value fills. */
const unitFor = (value, units) => units.find(([size]) => Math.abs(value) >= size) ?? units.at(-1);
const SECONDS = [[1, "s"], [1e-3, "ms"], [1e-6, "µs"], [1e-9, "ns"]];
const HERTZ = [[1e6, "MHz"], [1e3, "kHz"], [1, "Hz"]];

function withUnit(value, units) {
  const [size, name] = unitFor(value, units);
  return `${digits(value / size, 5)} ${name}`;
}

/** Turns cells or channels into what an axis shows, and back. */
function linearAxis(name, unit, origin, step) {
  const decimals = decimalsFor(step);
  return {
    name,
    unit,
    step,
    label: unit ? `${name} (${unit})` : name,
    at: (index) => origin + index * step,
    indexOf: (value) => (value - origin) / step,
    number: (index) => (origin + index * step).toFixed(decimals),
    text: (index) => `${unit ? "" : name.toLowerCase()} ${(origin + index * step).toFixed(decimals)} ${unit}`.trim(),
  };
}

const spectraPerCell = summary.accumulation_length + summary.gap_spectra;

const timeAxis = (() => {
  if (summary.cell_s === null) return linearAxis("Time", "spectra", 0, spectraPerCell);
  const [size, unit] = unitFor(summary.duration_s, SECONDS);
  return linearAxis("Time", unit, 0, summary.cell_s / size);
})();

const frequencyAxis = (() => {
  const { first_frequency_hz: first, channel_width_hz: width, channels, tuned } = summary;
  if (first === null) return linearAxis("Channel", "", 0, 1);
  const [size, unit] = unitFor(Math.max(Math.abs(first), Math.abs(first + channels * width)), HERTZ);
  return linearAxis(tuned ? "Frequency" : "Frequency offset", unit, first / size, width / size);
})();

/** Durations have a unit of their own, since most are far shorter than the recording. */
const durationAxis = (() => {
  if (summary.cell_s === null) return linearAxis("Duration", "spectra", 0, 1);
  const [size, unit] = unitFor(10 * summary.cell_s, SECONDS);
  return linearAxis("Duration", unit, 0, summary.cell_s / spectraPerCell / size);
})();

function plainTicks(plot, ticks, axis, space, step) {
  const decimals = decimalsFor(step);
  const exact = Math.abs(Number(step.toFixed(decimals)) - step) < step / 100;
  if (plot.axes[axis].label === "Channel") return ticks.map((tick) => (Number.isInteger(tick) ? String(tick) : null));
  return ticks.map((tick) => tick.toFixed(exact ? decimals : decimals + 1));
}

/** The options of one uPlot axis. A vertical one is as wide as its longest number. */
function axisLook(label, { vertical = false, values = plainTicks, grid = true } = {}) {
  const line = { stroke: colour("line"), width: 1 };
  return {
    label,
    values,
    stroke: colour("faint"),
    font: "12px system-ui, sans-serif",
    labelFont: "13px system-ui, sans-serif",
    labelSize: 20,
    grid: { ...line, show: grid },
    ticks: { ...line, size: 5 },
    space: vertical ? 36 : 80,
    size: vertical ? (plot, texts) => 14 + 7.5 * Math.max(3, ...(texts ?? []).map((text) => text?.length ?? 0)) : 28,
  };
}

/** A plot that follows the width of its container, and replaces any that was there. */
function makePlot(container, height, options, series) {
  removePlot(container);
  const size = () => ({ width: container.clientWidth, height });
  const plot = new uPlot({ padding: [10, 22, 0, 0], ...options, ...size() }, series, container);
  const resizer = new ResizeObserver(() => plot.width === container.clientWidth || plot.setSize(size()));
  resizer.observe(container);
  container.current = { plot, resizer };
  return plot;
}

function removePlot(container) {
  container.current?.resizer.disconnect();
  container.current?.plot.destroy();
  container.current = undefined;
}

/** Draws on a plot's canvas, inside its axes, in device pixels. */
function drawInside(plot, draw) {
  const { ctx, bbox } = plot;
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  ctx.setLineDash([]);
  draw(ctx);
  ctx.restore();
}

/** Where on a plot's canvas a click fell. */
function canvasPoint(plot, click) {
  const area = plot.over.getBoundingClientRect();
  return [
    plot.bbox.left + (click.clientX - area.left) * devicePixelRatio,
    plot.bbox.top + (click.clientY - area.top) * devicePixelRatio,
  ];
}

/** The item at the least distance, if that is within reach of a finger. */
function nearest(items, distance) {
  let [found, least] = [undefined, 14 * devicePixelRatio];
  for (const item of items) {
    const away = distance(item);
    if (away < least) [found, least] = [item, away];
  }
  return found;
}

/** The event that the reader has picked. Each view that shows it listens here. */
const picked = {
  event: undefined,
  listeners: [],
  set(event) {
    this.event = event;
    this.listeners.forEach((listener) => listener(event));
  },
};

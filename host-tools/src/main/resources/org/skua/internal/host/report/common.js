// What every part of the report uses: the data, its axes, and its plots. The scripts of the live page come before it.
"use strict";

const data = JSON.parse(byId("data").textContent);
const summary = data.summary;

const CLASSES = Object.fromEntries(Object.entries(CLASS_TITLES).map(([kind, title]) => [kind, { title, colour: colour(kind) }]));

/** A series as uPlot takes it, with null for what is not known. */
function decodeFloats(base64) {
  return Array.from(new Float32Array(decodeBytes(base64).buffer), (value) => (Number.isFinite(value) ? value : null));
}

const measuredText = (value, sigma) => measured(value, sigma).join(" ± ");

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

/** Time counts from the start of the input, as in events.csv, so with --start the first cell does not lie at 0. */
const timeAxis = (() => {
  const skippedSpectra = (summary.skipped_samples ?? 0) / summary.fft_size;
  if (summary.cell_s === null) return linearAxis("Time", "spectra", skippedSpectra, spectraPerCell);
  const skippedSeconds = (skippedSpectra / spectraPerCell) * summary.cell_s;
  const [size, unit] = unitFor(skippedSeconds + summary.duration_s, SECONDS);
  return linearAxis("Time", unit, skippedSeconds / size, summary.cell_s / size);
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

/** There is no channel between two, so an axis of channels has only whole numbers. */
function reportTicks(plot, ticks, axis, space, step) {
  if (plot.axes[axis].label === "Channel") return ticks.map((tick) => (Number.isInteger(tick) ? String(tick) : null));
  return plainTicks(plot, ticks, axis, space, step);
}

/** The options of one uPlot axis. A vertical one is as wide as its longest number. */
function axisLook(label, { vertical = false, values = reportTicks, grid = true } = {}) {
  const plain = plainAxis();
  return {
    ...plain,
    label,
    values,
    grid: { ...plain.grid, show: grid },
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

/** Where on a plot's canvas a click fell. */
function canvasPoint(plot, click) {
  const area = plot.over.getBoundingClientRect();
  return [
    plot.bbox.left + (click.clientX - area.left) * devicePixelRatio,
    plot.bbox.top + (click.clientY - area.top) * devicePixelRatio,
  ];
}

/** The nearest item, if it is close enough for a tap to have meant it. */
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

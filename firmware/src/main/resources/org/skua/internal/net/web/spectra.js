// The latest spectrum, raw and clean, and the SK of one cell against its thresholds.
import { drawInside } from "./chart.js";
import { byId, colour, setText } from "./dom.js";
import { clamp, grouped } from "./numbers.js";
import { makePlot } from "./plots.js";
import { sky } from "./sky.js";

const STEP_DB = 5;

/**
 * The axis shrinks only after this many spectra have fitted a smaller range, so that it does not jump with each burst.
 */
const STEADY_SPECTRA = 20;

const spectrum = makePlot("spectrum", {
  series: [{ stroke: colour("text") }, { stroke: colour("clean") }],
  zooms: true,
});
const sk = makePlot("sk", {
  y: { space: 20 },
  series: [{ stroke: colour("faint"), width: 0.6 }],
  hooks: { draw: [drawThresholds] },
  zooms: true,
});

let recent = [];

/** A series as uPlot takes it, with null for what is not known. */
const gapped = (values) => Array.from(values, (value) => (Number.isNaN(value) ? null : value));

export function showSpectra() {
  const { band } = sky.spectra ?? sky.newest;
  const none = new Float32Array(band.bins).fill(NaN);
  const { raw = none, clean = none, bin_channels: binChannels } = sky.spectra ?? {};
  const frequencies = Array.from(none, (_, bin) => band.ofBin(bin));
  const [low, high] = sky.range;
  const inView = [...raw, ...clean].filter((_, index) => {
    const frequency = frequencies[index % band.bins];
    return frequency >= low && frequency <= high;
  });
  spectrum.show([band.label, "Power (dB)"], sky.range, steadyRange(inView), [frequencies, gapped(raw), gapped(clean)]);
  const peaks = binChannels > 1 ? `Each point is the highest of ${binChannels} channels.` : "";
  setText(byId("spectrum-note"), raw.some(Number.isFinite) ? peaks : "No usable cell in the latest data.");
  showSk(band, frequencies, sky.spectra ?? { sk: none, sk_lower: NaN, sk_upper: NaN });
}

/** A value beyond the axis is drawn at its end. */
function showSk(band, frequencies, { sk: values, sk_lower: lower, sk_upper: upper, m, bin_channels: binChannels }) {
  const reach = 2 * (upper - lower) || 1;
  const range = [Math.max(0, 1 - reach), 1 + reach];
  sk.show([band.label, "SK"], sky.range, range, [frequencies, gapped(values.map((value) => clamp(value, ...range)))]);
  if (!sky.spectra) return;
  const decimals = upper - lower < 0.1 ? 4 : 3;
  setText(byId("thresholds"), `Thresholds ${lower.toFixed(decimals)} and ${upper.toFixed(decimals)}`);
  const extremes = binChannels > 1 ? `; the most extreme of each ${binChannels} channels` : "";
  setText(byId("sk-note"), `One cell of ${grouped(m)} spectra${extremes}.`);
}

function steadyRange(decibels) {
  const known = decibels.filter(Number.isFinite);
  const view = `${sky.spectra?.fft_size} ${sky.range}`;
  recent = recent.filter((each) => each.view === view).slice(-STEADY_SPECTRA);
  if (known.length) recent.push({ view, low: Math.min(...known), high: Math.max(...known) });
  if (!recent.length) return [0, STEP_DB];
  return [
    STEP_DB * Math.floor((Math.min(...recent.map(({ low }) => low)) - 0.5) / STEP_DB),
    STEP_DB * Math.ceil((Math.max(...recent.map(({ high }) => high)) + 0.5) / STEP_DB),
  ];
}

function drawThresholds(plot) {
  if (!sky.spectra) return;
  const { sk_lower: lower, sk_upper: upper } = sky.spectra;
  const [frequencies, values] = plot.data;
  const px = devicePixelRatio;
  drawInside(plot, (ctx) => {
    ctx.strokeStyle = ctx.fillStyle = colour("unresolved");
    ctx.lineWidth = px;
    ctx.setLineDash([5 * px, 4 * px]);
    ctx.beginPath();
    for (const threshold of [lower, upper]) {
      const y = plot.valToPos(threshold, "y", true);
      ctx.moveTo(plot.bbox.left, y);
      ctx.lineTo(plot.bbox.left + plot.bbox.width, y);
    }
    ctx.stroke();
    values.forEach((value, bin) => {
      if (value === null || (value >= lower && value <= upper)) return;
      const [x, y] = [plot.valToPos(frequencies[bin], "x", true), plot.valToPos(value, "y", true)];
      ctx.fillRect(x - 2 * px, y - 2 * px, 4 * px, 4 * px);
    });
  });
}

// Gaussian against coherent events in view, by frequency and over time. One class points up and the other down.
import uPlot from "./uplot.js";
import { colour } from "./dom.js";
import { clamp, digits } from "./numbers.js";
import { makePlot } from "./plots.js";
import { sky } from "./sky.js";

const CLASSES = ["gaussian", "coherent"];
const FREQUENCY_BARS = 48;
const TIME_BARS = 30;

const compact = new Intl.NumberFormat("en", { notation: "compact" });
const WHOLE_STEPS = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((power) => [1, 2, 5].map((digit) => digit * 10 ** power));

const barPlot = (id, x) =>
  makePlot(id, {
    x,
    y: { space: 22, incrs: WHOLE_STEPS, values: (plot, ticks) => ticks.map((tick) => compact.format(Math.abs(tick))) },
    series: CLASSES.map((name) => ({ fill: colour(name), width: 0, paths: uPlot.paths.bars({ size: [0.85] }) })),
  });
const byFrequency = barPlot("by-frequency");
const byTime = barPlot("by-time", { space: 44, values: (plot, ticks) => ticks.map(Math.abs) });

export function showCounts() {
  const [strips, now, { unit, perSecond }] = [sky.shown, sky.newest.end, sky.ages];
  const [low, high] = sky.range;
  const width = (high - low) / FREQUENCY_BARS;
  const step = Math.max(1, sky.spanSeconds / TIME_BARS);
  // Bars keep their place on the time line, so that they slide along and do not flicker.
  const firstStep = Math.floor((now - sky.spanSeconds) / step);
  const frequencies = Array.from({ length: FREQUENCY_BARS }, (_, bar) => low + (bar + 0.5) * width);
  const times = Array.from({ length: sky.spanSeconds / step + 1 }, (_, bar) => (firstStep + bar + 0.5) * step - now);

  const [frequencySums, timeSums] = [frequencies, times].map((bars) => CLASSES.map(() => bars.map(() => 0)));
  for (const { band, counts, start, end } of strips) {
    const timeBar = clamp(Math.floor((start + end) / 2 / step) - firstStep, 0, times.length - 1);
    CLASSES.forEach((name, index) => {
      for (const [bin, count] of counts[name]) {
        const frequencyBar = Math.floor((band.ofBin(bin) - low) / width);
        if (frequencyBar < 0 || frequencyBar >= FREQUENCY_BARS) continue;
        frequencySums[index][frequencyBar] += count;
        timeSums[index][timeBar] += count;
      }
    });
  }

  const lasting = (seconds) => `${digits(seconds * perSecond, 3)} ${unit}`;
  const frequencyLabels = [sky.newest.band.label, `Events in ${lasting(sky.spanSeconds)}`];
  showBars(byFrequency, frequencyLabels, sky.range, frequencies, frequencySums);
  const timeLabels = [`Age (${unit})`, `Events in ${lasting(step)}`];
  showBars(byTime, timeLabels, [-sky.spanSeconds * perSecond, 0], times.map((time) => time * perSecond), timeSums);
}

function showBars({ show }, labels, range, places, [gaussian, coherent]) {
  const reach = 1.1 * Math.max(2, ...gaussian, ...coherent);
  // A bar of 0 would still be drawn as a thin line.
  const bars = (counts, sign) => counts.map((count) => sign * count || null);
  show(labels, range, [-reach, reach], [places, bars(gaussian, 1), bars(coherent, -1)]);
}

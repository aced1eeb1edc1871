// The two plots along frequency: raw against clean power, and the share of time that each channel was flagged.
"use strict";

function showSpectra() {
  const { channelsPerPoint, rawDb, cleanDb, gaussian, coherent, suspect } = data.spectrum;
  const raw = decodeFloats(rawDb);
  const frequencies = raw.map((_, point) => frequencyAxis.at((point + 0.5) * channelsPerPoint - 0.5));
  const line = (label, stroke) => ({ label, stroke, width: 1.25, points: { show: raw.length < 20 } });

  const atLeastOneChannel = (_, low, high) => (high > low ? [low, high] : [low - frequencyAxis.step, low + frequencyAxis.step]);

  function plot(id, label, yScale, lines, series) {
    const options = {
      legend: { live: false },
      cursor: { y: false, points: { show: false }, sync: { key: "frequency" } },
      scales: { x: { time: false, range: atLeastOneChannel }, y: yScale },
      axes: [axisLook(frequencyAxis.label), axisLook(label, { vertical: true })],
      series: [{}, ...lines],
    };
    makePlot(byId(id), 260, options, [frequencies, ...series]);
  }

  plot("spectrum", "Power (dB)", {}, [line("Raw", colour("faint")), line("Clean", colour("clean"))], [raw, decodeFloats(cleanDb)]);
  plot(
    "occupancy",
    "Time flagged (%)",
    { range: (_, least, most) => [0, Math.min(102, Math.max(1, 1.1 * most))] },
    [line("Suspect", colour("unresolved")), line("Gaussian", colour("gaussian")), line("Coherent", colour("coherent"))],
    [suspect, gaussian, coherent].map((shares) => decodeFloats(shares).map((share) => 100 * share)),
  );
  byId("chance").textContent = `Noise alone is suspect ${digits(200 * summary.pfa, 2)} % of the time. Drag to zoom; double-click to go back.`;
}

// The picked event: its power, and its multiscale SK profile against both models.
"use strict";

const DETAIL_PLOT = { legend: { live: false }, cursor: { show: false }, scales: { x: { time: false } } };

function showDetail(event) {
  const place = `${frequencyAxis.text(event.channel)}, ${timeAxis.text(event.start / spectraPerCell)}`;
  const facts = [
    event.snr !== null && `SNR ${measured(event.snr, event.snrSigma)}`,
    event.duration !== null && `duration ${durationText(event)} ${durationAxis.unit}`,
    event.lastChannel > event.firstChannel && `channels ${event.firstChannel} to ${event.lastChannel}`,
    `peak in channel ${event.channel}`,
    event.evidence !== null && `evidence ${measured(event.evidence)} (log of the likelihood ratio)`,
    event.ongoing && "it had not ended",
  ];
  byId("detail").hidden = false;
  byId("detail-title").className = `key ${event.kind}`;
  byId("detail-title").textContent = `${CLASSES[event.kind].title} event at ${place}`;
  byId("detail-facts").textContent = facts.filter(Boolean).join(" · ");
  showPower(event);
  showProfile(event.detail);
}

/** An archive keeps no sums, so there the power of an event is read from the waterfall. */
function powerFromWaterfall({ firstCell, lastCell, channel }) {
  const step = raster.cellsPerPixel;
  const margin = Math.max(lastCell - firstCell, 8 * step, 5 * summary.cells_per_spectrum);
  const first = step * Math.floor(Math.max(0, firstCell - margin) / step);
  const length = Math.max(1, Math.ceil((Math.min(summary.cells, lastCell + margin) - first) / step));
  const power = Array.from({ length }, (_, k) => raster.at(first + k * step, channel, true).db);
  return { firstCell: first, cellsPerPoint: step, power: power.map((db) => (db === null ? null : 10 ** (db / 10))) };
}

function showPower(event) {
  const { detail } = event;
  const { firstCell, cellsPerPoint, power } = detail ? { ...detail, power: decodeFloats(detail.power) } : powerFromWaterfall(event);
  const steps = [...power, power.at(-1)];
  const reference = !detail ? "median" : detail.hasBackground ? "background" : "mean";
  const shadeEvent = (plot) =>
    drawInside(plot, (context) => {
      const [left, right] = [event.firstCell, event.lastCell + 1].map((cell) => plot.valToPos(timeAxis.at(cell), "x", true));
      context.fillStyle = `${CLASSES[event.kind].colour}28`;
      context.fillRect(left, plot.bbox.top, right - left, plot.bbox.height);
    });
  const options = {
    ...DETAIL_PLOT,
    scales: { x: { time: false }, y: { range: (_, least, most) => [0, 1.1 * (most || 1)] } },
    axes: [axisLook(timeAxis.label), axisLook(`Power / ${reference}`, { vertical: true })],
    series: [{}, { label: "Power", stroke: colour("text"), width: 1.5, paths: uPlot.paths.stepped({ align: 1 }), points: { show: false } }],
    hooks: { drawAxes: [shadeEvent] },
  };
  makePlot(byId("power"), 280, options, [steps.map((_, k) => timeAxis.at(firstCell + k * cellsPerPoint)), steps]);
  const cut = firstCell + power.length * cellsPerPoint <= Math.min(event.lastCell, summary.cells - 1);
  byId("power-note").textContent =
    (detail ? `Each step is ${counted(cellsPerPoint, "cell")}.` : "An archive holds one spectrum for each product.") +
    (cut ? " Only the start of this long event is shown." : " The event is shaded.");
}

function showProfile(detail) {
  if (!detail?.sk) {
    removePlot(byId("profile"));
    byId("profile-note").textContent = detail
      ? "The two models hold for one complex FFT bin, which this channel is not."
      : "A profile needs the sums of each cell, which an instrument does not store. Analyse a recording to get one.";
    return;
  }
  const sk = decodeFloats(detail.sk);
  const spectra = sk.map((_, k) => (k + 1) * detail.cellsPerPoint * summary.accumulation_length);
  const models = ["gaussian", "coherent"]
    .filter((kind) => detail[kind])
    .map((kind) => ({ ...CLASSES[kind], ...detail[kind], sk: decodeFloats(detail[kind].sk), sigma: decodeFloats(detail[kind].sigma) }));

  const drawBands = (plot) =>
    drawInside(plot, (context) => {
      for (const model of models) {
        const edge = (side) =>
          spectra.map((x, k) => [plot.valToPos(x, "x", true), plot.valToPos(model.sk[k] + side * model.sigma[k], "y", true)]);
        context.beginPath();
        [...edge(1), ...edge(-1).reverse()].forEach((point) => context.lineTo(...point));
        context.fillStyle = `${model.colour}30`;
        context.fill();
      }
    });
  const options = {
    ...DETAIL_PLOT,
    axes: [axisLook("Spectra accumulated"), axisLook("SK", { vertical: true })],
    series: [
      {},
      ...models.map((model) => ({ label: `${model.title} model`, stroke: model.colour, width: 2, points: { show: false } })),
      { label: "Measured", stroke: colour("text"), paths: () => null, points: { show: true, size: 5, fill: colour("text") } },
    ],
    hooks: { drawAxes: [drawBands] },
  };
  makePlot(byId("profile"), 280, options, [spectra, ...models.map((model) => model.sk), sk]);
  const burst = ({ snr, durationSpectra }) => `SNR ${digits(snr, 3)} for ${digits(durationAxis.at(durationSpectra), 3)} ${durationAxis.unit}`;
  const alike = new Set(models.map(burst)).size === 1;
  const fits = alike ? [`Both have ${burst(models[0])}.`] : models.map((model) => `${model.title}: ${burst(model)}.`);
  byId("profile-note").textContent =
    "SK of one accumulation that grows from the left edge of the power plot. " +
    (models.length
      ? `Each model is one steady burst, with its ±1σ band. ${fits.join(" ")}`
      : "No power stands above a known background, so there is nothing to fit. Noise gives 1, and a steady carrier less.");
}

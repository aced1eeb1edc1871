// The picked event: why it has its class, its cut-out, and its power and SK in its peak channel.
"use strict";

const DETAIL_PLOT = { legend: { live: false }, cursor: { show: false }, scales: { x: { time: false } } };

function showDetail(event) {
  const place = `${frequencyAxis.text(event.channel)}, ${timeAxis.text(event.start / spectraPerCell)}`;
  const facts = [
    event.snr !== null && `SNR ${measuredText(event.snr, event.snrSigma)}`,
    event.duration !== null && `duration ${durationText(event)} ${durationAxis.unit}`,
    event.lastChannel > event.firstChannel && `channels ${event.firstChannel} to ${event.lastChannel}`,
    `peak in channel ${event.channel}`,
    event.drift !== null && `drift ${eventDriftText(event)}`,
    event.evidence !== null && `evidence ${measuredText(event.evidence)} (log of the likelihood ratio)`,
    event.ongoing && "it had not ended",
  ];
  byId("detail").hidden = false;
  byId("detail-title").className = `key ${event.kind}`;
  byId("detail-title").textContent = `${CLASSES[event.kind].title} event at ${place}`;
  byId("detail-facts").textContent = facts.filter(Boolean).join(" · ").replace(/^./, (first) => first.toUpperCase());
  byId("detail-reason").textContent = reasonFor(event.kind, event.basis);
  const picture = event.cutout && openCutout(event.cutout);
  showCutout(event, picture);
  showPower(event, picture?.holds(event.channel) ? picture : undefined);
  if (event.detail?.pointSk) showPointSk(event);
  else showProfile(event);
}

/** Time counts from the event, since hours into an archive the ticks of a short burst would all look alike. */
function showCutout(event, picture) {
  byId("close-up").hidden = !picture;
  if (!picture) return;
  const times = picture.cells.map((cell) => durationAxis.at((cell - event.firstCell) * spectraPerCell));
  const options = {
    legend: { show: false },
    cursor: { show: false },
    scales: { x: { time: false, range: times }, y: { range: picture.channels.map(frequencyAxis.at) } },
    axes: [
      axisLook(`Time from the event's first cell (${durationAxis.unit})`, { grid: false }),
      axisLook(frequencyAxis.label, { vertical: true, grid: false }),
    ],
    series: [{}, {}],
    hooks: { draw: [(plot) => paintCutout(plot, picture)] },
  };
  makePlot(byId("cutout"), 320, options, [times, [null, null]]);
  byId("cutout-note").textContent = `${picture.note} The numbers are in cutouts/${event.id}.npz.`;
}

/** The runs of cells, each [first, end), in which the outline holds the peak channel. A drifting event passes through. */
function cellsAtPeak({ outline, channel, firstChannel, firstCell, lastCell }) {
  const runs = [];
  for (const { cells, channels } of boxesOf(outline)) {
    if (channel - firstChannel < channels.from || channel - firstChannel >= channels.to) continue;
    if (runs.at(-1)?.[1] === firstCell + cells.from) runs.at(-1)[1] = firstCell + cells.to;
    else runs.push([firstCell + cells.from, firstCell + cells.to]);
  }
  return runs.length ? runs : [[firstCell, lastCell + 1]];
}

/** Plots one value for each point against time, and shades the event. */
function plotSteps(container, event, { firstCell, cellsPerPoint }, values, { label, axis, least = 0, drawMore = () => {} }) {
  const steps = [...values, values.at(-1)];
  const shadeEvent = (plot) =>
    drawInside(plot, (context) => {
      context.fillStyle = `${CLASSES[event.kind].colour}28`;
      for (const run of cellsAtPeak(event)) {
        const [left, right] = run.map((cell) => plot.valToPos(timeAxis.at(cell), "x", true));
        context.fillRect(left, plot.bbox.top, right - left, plot.bbox.height);
      }
      drawMore(plot, context);
    });
  const options = {
    ...DETAIL_PLOT,
    scales: { x: { time: false }, y: { range: (_, __, most) => [0, 1.1 * (Math.max(most, least) || 1)] } },
    axes: [axisLook(timeAxis.label), axisLook(axis, { vertical: true })],
    series: [{}, { label, stroke: colour("text"), width: 1.5, paths: uPlot.paths.stepped({ align: 1 }), points: { show: false } }],
    hooks: { drawAxes: [shadeEvent] },
  };
  makePlot(container, 280, options, [steps.map((_, k) => timeAxis.at(firstCell + k * cellsPerPoint)), steps]);
}

/** An archive keeps no sums, so there the power of an event is read from the waterfall. */
function powerFromWaterfall(channel, firstCell, lastCell) {
  const step = raster.cellsPerPixel;
  const margin = Math.max(lastCell - firstCell, 8 * step, 5 * summary.cells_per_spectrum);
  const first = step * Math.floor(Math.max(0, firstCell - margin) / step);
  const length = Math.max(1, Math.ceil((Math.min(summary.cells, lastCell + margin) - first) / step));
  const power = Array.from({ length }, (_, k) => raster.at(first + k * step, channel, true).db);
  return { firstCell: first, cellsPerPoint: step, power: power.map((db) => (db === null ? null : 10 ** (db / 10))) };
}

/** Where an archive has a cut-out, that gives the power far more finely. */
function powerFromCutout({ cutout, channel }, picture) {
  return { firstCell: cutout.first_cell, cellsPerPoint: cutout.cells_per_bin, power: picture.powerIn(channel) };
}

function showPower(event, picture) {
  const { detail } = event;
  const runs = cellsAtPeak(event);
  const [arrival, departure] = [runs[0][0], runs.at(-1)[1] - 1];
  const fromArchive = () => (picture ? powerFromCutout(event, picture) : powerFromWaterfall(event.channel, arrival, departure));
  const series = detail ? { ...detail, power: decodeFloats(detail.power) } : fromArchive();
  const { firstCell, cellsPerPoint, power } = series;
  const reference = picture || detail?.hasBackground ? "background" : detail ? "mean" : "median";
  plotSteps(byId("power"), event, series, power, { label: "Power", axis: `Power / ${reference}` });
  const cut = firstCell + power.length * cellsPerPoint <= Math.min(departure, summary.cells - 1);
  const passes = arrival > event.firstCell || departure < event.lastCell;
  const shaded = passes ? " The event is shaded while it is in this channel; it lasts longer in others." : " The event is shaded.";
  const channels = picture ? event.cutout.channels_per_bin : 1;
  const step = `Each step is ${counted(cellsPerPoint, "cell")}${channels > 1 ? `, averaged over ${channels} channels` : ""}.`;
  byId("power-note").textContent =
    (detail || picture ? step : "This event has no cut-out of this channel here, and an archive holds one spectrum for each product.") +
    (cut ? " Only the start of this long event is shown." : shaded);
}

/** For an event that is neither a steady burst of noise nor one tone, so that neither of the paper's models is true. */
function showPointSk(event) {
  const markNoise = (plot, context) => {
    context.fillStyle = colour("gaussian");
    context.fillRect(plot.bbox.left, plot.valToPos(1, "y", true), plot.bbox.width, devicePixelRatio);
  };
  const look = { label: "Measured", axis: "SK", least: 2, drawMore: markNoise };
  plotSteps(byId("profile"), event, event.detail, decodeFloats(event.detail.pointSk), look);
  byId("profile-title").textContent = "SK in the peak channel";
  byId("profile-note").textContent =
    "Noise gives 1, the blue line. " +
    (event.basis === "impulses"
      ? "A cell that holds a strong impulse lies far above it. The models of a steady burst do not describe impulses, and are not drawn."
      : "So can a modulated transmitter, in any one of its channels; its steadiness shows in the power summed over its band. " +
        "The one-channel models could take it for noise, and are not drawn.");
}

/** Warnings for the cases in which the profile alone could mislead, by class and basis. */
const CAVEATS = {
  "gaussian band_sums":
    " A wide transmitter can follow the Gaussian model too. The band sums rule out one of constant power," +
    " but not OFDM or several transmitters side by side.",
  "coherent s3": " A carrier that is keyed on and off can follow the Gaussian model; the third moment told them apart.",
};

function showProfile({ detail, kind, basis }) {
  byId("profile-title").textContent = "Multiscale SK profile";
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
      : "No power stands above a known background, so there is nothing to fit. Noise gives 1, and a steady carrier less.") +
    (models.length ? (CAVEATS[`${kind} ${basis}`] ?? "") : "");
}

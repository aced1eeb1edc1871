// The waterfall: frequency across, and the newest data at the top.
import { drawInside } from "./chart.js";
import { byId, colour, element, setText } from "./dom.js";
import { greyLevels } from "./levels.js";
import { timeOfDay } from "./numbers.js";
import { placeOutline, strokeOutline } from "./outline.js";
import { makePlot, pointedAt } from "./plots.js";
import { Raster } from "./raster.js";
import { sky } from "./sky.js";

const MARGIN_PX = 2.5;

const canvas = element("canvas");
const { plot, show } = makePlot("waterfall", { yScale: { dir: -1 }, hooks: { draw: [draw] }, zooms: true });

export function showWaterfall() {
  const { unit, perSecond } = sky.ages;
  show([sky.newest.band.label, `Age (${unit})`], sky.range, [0, sky.spanSeconds * perSecond], [sky.range, [0, 0]]);
}

function draw() {
  const { left, top, width, height } = plot.bbox;
  if (!sky.newest || width < 1) return;
  const [strips, now] = [sky.shown, sky.newest.end];
  const size = [width, height].map((devicePixels) => Math.ceil(devicePixels / devicePixelRatio));
  const raster = new Raster(...size, sky.range, [now - sky.spanSeconds, now]);
  const levels = greyLevels(strips, byId("flatten").checked);
  raster.paintMissing(sky.strips[0].start);
  strips.forEach((strip) => raster.paintPower(strip, levels(strip)));
  if (byId("show-flags").checked) raster.paintFlags(strips);

  [canvas.width, canvas.height] = size;
  canvas.getContext("2d").putImageData(raster.image, 0, 0);
  drawInside(plot, (ctx) => {
    ctx.imageSmoothingEnabled = false;
    ctx.drawImage(canvas, left, top, width, height);
    if (byId("show-events").checked) drawOutlines(ctx);
    drawPicked(ctx);
  });
  setText(byId("scale-low"), levels(sky.newest).black.toFixed(1));
  setText(byId("scale-high"), `${levels(sky.newest).white.toFixed(1)} dB`);
}

function drawOutlines(ctx) {
  const events = sky.events;
  ctx.lineWidth = devicePixelRatio;
  ctx.globalAlpha = 0.6;
  for (const name of ["unresolved", "gaussian", "coherent"]) {
    ctx.strokeStyle = colour(name);
    events.filter((event) => event.class === name).forEach((event) => drawOutline(ctx, event, MARGIN_PX));
  }
}

function drawPicked(ctx) {
  const event = sky.picked;
  if (!event) return;
  Object.assign(ctx, { lineWidth: 2 * devicePixelRatio, globalAlpha: 1, strokeStyle: colour("text") });
  drawOutline(ctx, event, 2 * MARGIN_PX);
}

function drawOutline(ctx, { outline, start, cellSeconds, band, first_channel: firstChannel }, margin) {
  const y = (cell) => plot.valToPos((sky.newest.end - start - cell * cellSeconds) * sky.ages.perSecond, "y", true);
  const x = (channel) => plot.valToPos(band.at(firstChannel + channel - 0.5), "x", true);
  strokeOutline(ctx, placeOutline(outline, y, x, margin * devicePixelRatio), (time, frequency) => [frequency, time]);
}

function describe(pointer) {
  if (!sky.newest) return "";
  const [frequency, age] = pointedAt(plot, pointer);
  const seconds = sky.newest.end - age / sky.ages.perSecond;
  const strip = sky.strips.find(({ start, end }) => start <= seconds && seconds <= end);
  if (!strip) return "";
  const { band, utc, start, power } = strip;
  const decibels = power[Math.floor((frequency - band.low) / band.binWidth)];
  return [
    `${band.number(frequency)} ${band.unit}`,
    utc !== null && timeOfDay(utc + seconds - start),
    Number.isFinite(decibels) && `${decibels.toFixed(1)} dB`,
  ].filter(Boolean).join(" · ");
}

for (const name of ["pointermove", "pointerdown"]) {
  plot.over.addEventListener(name, (pointer) => setText(byId("readout"), describe(pointer)));
}
plot.over.addEventListener("mouseleave", () => setText(byId("readout"), ""));

// Draws the cut-out of an event: its power over the background, with time across and frequency up.
import { drawInside } from "./chart.js";
import { byId, colour, element, setText } from "./dom.js";
import { counted, decodeBytes } from "./numbers.js";

const UNKNOWN_LEVEL = 255;

/**
 * The colours of the scale, evenly spaced. Brightness rises all the way, so it reads in grey too. `.ramp.heat` in
 * look.css repeats them.
 */
const CUTOUT_RAMP = [[0, 0, 4], [66, 10, 104], [147, 38, 103], [221, 81, 58], [252, 165, 10], [252, 255, 164]];

function inkOf(level) {
  if (level === UNKNOWN_LEVEL) return [0, 0, 0, 0];
  const place = (level / UNKNOWN_LEVEL) * (CUTOUT_RAMP.length - 1);
  const [below, above] = CUTOUT_RAMP.slice(Math.floor(place));
  return [...below.map((low, k) => low + (above[k] - low) * (place % 1)), 255];
}

/** Decodes a cut-out as the instrument sends it. In the result, `cells` and `channels` are the edges of the picture. */
export function openCutout(sent) {
  const { times, frequencies, cells_per_bin: cellsPerBin, channels_per_bin: channelsPerBin } = sent;
  const levels = decodeBytes(sent.levels);
  const image = new ImageData(times, frequencies);
  for (let i = 0; i < levels.length; i++) {
    const [x, y] = [Math.floor(i / frequencies), frequencies - 1 - (i % frequencies)];
    image.data.set(inkOf(levels[i]), 4 * (y * times + x));
  }
  const canvas = element("canvas", { width: times, height: frequencies });
  canvas.getContext("2d").putImageData(image, 0, 0);
  const dbOf = (level) => sent.lowest_db + level * sent.step_db;
  const decibels = (level) => `${dbOf(level).toFixed(1).replace("-", "−")} dB`;
  return {
    canvas,
    cells: [sent.first_cell, sent.first_cell + times * cellsPerBin],
    channels: [sent.first_channel - 0.5, sent.first_channel - 0.5 + frequencies * channelsPerBin],
    scale: [decibels(0), decibels(UNKNOWN_LEVEL - 1)],
    note: `Power over the background. A pixel is ${counted(cellsPerBin, "cell")} by ${counted(channelsPerBin, "channel")}.`,

    /** A very long event is drawn before it ends, and its peak may then drift out of the picture. */
    holds: (channel) => channel >= sent.first_channel && channel < sent.first_channel + frequencies * channelsPerBin,
    /** The power along time in the row of pixels that `holds` a channel, with null where it is not known. */
    powerIn(channel) {
      const row = Math.floor((channel - sent.first_channel) / channelsPerBin);
      const inRow = Array.from({ length: times }, (_, time) => levels[time * frequencies + row]);
      return inRow.map((level) => (level === UNKNOWN_LEVEL ? null : 10 ** (dbOf(level) / 10)));
    },
  };
}

/**
 * Paints a picture over the whole area of a plot, whose ranges must be the edges of the picture, and labels the scale
 * beside it.
 */
export function paintCutout(plot, { canvas, scale }) {
  const { left, top, width, height } = plot.bbox;
  drawInside(plot, (context) => {
    context.imageSmoothingEnabled = false;
    context.fillStyle = colour("missing");
    context.fillRect(left, top, width, height);
    context.drawImage(canvas, left, top, width, height);
  });
  setText(byId("cutout-low"), scale[0]);
  setText(byId("cutout-high"), scale[1]);
}

// Draws the cut-out of an event: its power over the background, with time across and frequency up.
// The report includes this file too, so it imports nothing.

const UNKNOWN_LEVEL = 255;

/** From dark to bright, evenly spaced. Brightness rises all the way, so it reads in grey too. look.css has the same. */
const CUTOUT_RAMP = [[0, 0, 4], [66, 10, 104], [147, 38, 103], [221, 81, 58], [252, 165, 10], [252, 255, 164]];

function inkOf(level) {
  if (level === UNKNOWN_LEVEL) return [0, 0, 0, 0];
  const place = (level / UNKNOWN_LEVEL) * (CUTOUT_RAMP.length - 1);
  const [below, above] = CUTOUT_RAMP.slice(Math.floor(place));
  return [...below.map((low, k) => low + (above[k] - low) * (place % 1)), 255];
}

/** Takes a cut-out as the instrument sends it. Its `cells` and `channels` are the edges of the picture. */
export function openCutout(sent) {
  const { times, frequencies, cells_per_bin: cellsPerBin, channels_per_bin: channelsPerBin } = sent;
  const levels = atob(sent.levels);
  const image = new ImageData(times, frequencies);
  for (let i = 0; i < levels.length; i++) {
    const [x, y] = [Math.floor(i / frequencies), frequencies - 1 - (i % frequencies)];
    image.data.set(inkOf(levels.charCodeAt(i)), 4 * (y * times + x));
  }
  const canvas = Object.assign(document.createElement("canvas"), { width: times, height: frequencies });
  canvas.getContext("2d").putImageData(image, 0, 0);
  const dbOf = (level) => sent.lowest_db + level * sent.step_db;
  const decibels = (level) => `${dbOf(level).toFixed(1).replace("-", "−")} dB`;
  const amount = (count, name) => `${count} ${name}${count === 1 ? "" : "s"}`;
  return {
    canvas,
    cells: [sent.first_cell, sent.first_cell + times * cellsPerBin],
    channels: [sent.first_channel - 0.5, sent.first_channel - 0.5 + frequencies * channelsPerBin],
    scale: [decibels(0), decibels(UNKNOWN_LEVEL - 1)],
    note: `Power over the background. A pixel is ${amount(cellsPerBin, "cell")} by ${amount(channelsPerBin, "channel")}.`,

    /** The power along time in the row that holds a channel, with null where it is not known. */
    powerIn(channel) {
      const row = Math.floor((channel - sent.first_channel) / channelsPerBin);
      const inRow = Array.from({ length: times }, (_, time) => levels.charCodeAt(time * frequencies + row));
      return inRow.map((level) => (level === UNKNOWN_LEVEL ? null : 10 ** (dbOf(level) / 10)));
    },
  };
}

/** Fills the axes of a uPlot plot, whose ranges must be the edges of the picture. Unknown pixels get the given colour. */
export function paintCutout({ ctx, bbox }, { canvas }, unknownColour) {
  ctx.save();
  ctx.imageSmoothingEnabled = false;
  ctx.fillStyle = unknownColour;
  ctx.fillRect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.drawImage(canvas, bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.restore();
}

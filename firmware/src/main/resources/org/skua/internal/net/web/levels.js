// Which power is black and which is white. Power depends on N and on the window, so each pair has levels of its own.
import { quantile } from "./numbers.js";

/** Levels come from at most this many strips, spread over those in view. */
const SAMPLED_STRIPS = 31;

const kindOf = (strip) => `${strip.fft_size} ${strip.window}`;

/** The median power of each bin over these strips. */
function bandpassOf(strips) {
  const column = new Float32Array(strips.length);
  return strips[0].power.map((_, bin) => {
    strips.forEach((strip, row) => (column[row] = strip.power[bin]));
    return quantile(column, 0.5);
  });
}

function levelsOf(strips, flatten) {
  const stride = Math.ceil(strips.length / SAMPLED_STRIPS);
  const sample = strips.filter((_, index) => index % stride === 0);
  const bins = sample[0].power.length;
  const bandpass = flatten && sample.length > 2 ? bandpassOf(sample) : undefined;
  // A bin with no power in the sample has no bandpass, and is shown as it is.
  const base = bandpass?.map((power) => power || 0) ?? new Float32Array(bins);
  const values = new Float32Array(sample.length * bins);
  sample.forEach((strip, row) => values.set(strip.power.map((power, bin) => power - base[bin]), row * bins));
  const [low, middle] = [quantile(values, 0.02) || 0, quantile(values, 0.5) || 0];
  // The noise stays dark, so that what rises above it stands out.
  const noise = Math.max(middle - low, 0.05);
  const [black, white] = bandpass ? [middle - 2 * noise, middle + 14 * noise] : [low - 1, middle + Math.max(10, noise)];
  return { base, black, white };
}

/**
 * Returns a function that gives the levels of any of these strips, in dB: `base`, the bandpass to subtract from each
 * bin, and `black` and `white`, the ends of the grey scale after that.
 */
export function greyLevels(strips, flatten) {
  const known = new Map();
  return (strip) => {
    const kind = kindOf(strip);
    if (!known.has(kind)) known.set(kind, levelsOf(strips.filter((other) => kindOf(other) === kind), flatten));
    return known.get(kind);
  };
}

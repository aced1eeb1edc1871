// Paints strips as pixels: power in grey, and flags over it.
import { colour } from "./dom.js";
import { clamp } from "./numbers.js";

const [GAUSSIAN, COHERENT, SUSPECT] = [1, 2, 3];

/** However short and narrow a burst was, it gets a square of this many pixels on a side. */
const LEAST_PX = 2;

/**
 * The brightest grey stops short of white, so that power never outshines a flag. The ramp in live.css ends here too.
 */
const BRIGHTEST = 0xb0;

/** The pixel as ImageData holds it on a little-endian machine. */
const pixel = (red, green, blue) => (0xff << 24) | (blue << 16) | (green << 8) | red;
const pixelOf = (name) => pixel(...colour(name).match(/\w\w/g).map((hex) => parseInt(hex, 16)));

const MISSING = pixelOf("missing");
const INK = { [GAUSSIAN]: pixelOf("gaussian"), [COHERENT]: pixelOf("coherent"), [SUSPECT]: pixelOf("unresolved") };

/** A picture of the frequencies [low, high] and the times [from, to], with the newest at the top. */
export class Raster {
  constructor(width, height, [low, high], [from, to]) {
    this.image = new ImageData(width, height);
    this.pixels = new Int32Array(this.image.data.buffer);
    Object.assign(this, { width, height });
    this.column = (band, bin) => ((band.low + bin * band.binWidth - low) / (high - low)) * width;
    this.row = (seconds) => ((to - seconds) / (to - from)) * height;
  }

  /** Paints all from this time on as missing data, for strips to paint over. What lies before it stays transparent. */
  paintMissing(sinceSeconds) {
    this.pixels.fill(MISSING, 0, clamp(Math.round(this.row(sinceSeconds)), 0, this.height) * this.width);
  }

  /** Where bins share a pixel, the brightest wins. */
  paintPower(strip, { base, black, white }) {
    const peaks = new Float32Array(this.width).fill(NaN);
    strip.power.forEach((power, bin) => {
      const [left, right] = extent(this.column(strip.band, bin), this.column(strip.band, bin + 1), 1, this.width);
      for (let x = left; x < right; x++) {
        if (Number.isNaN(peaks[x]) || power - base[bin] > peaks[x]) peaks[x] = power - base[bin];
      }
    });
    const line = Int32Array.from(peaks, (peak) => {
      const grey = BRIGHTEST * clamp((peak - black) / (white - black), 0, 1);
      return Number.isNaN(peak) ? MISSING : pixel(grey, grey, grey);
    });
    const [top, bottom] = extent(this.row(strip.end), this.row(strip.start), 1, this.height);
    for (let y = top; y < bottom; y++) this.pixels.set(line, y * this.width);
  }

  /** Gaussian and coherent flags are painted last, so that no suspect cell beside them hides them. */
  paintFlags(strips) {
    for (const flag of [SUSPECT, GAUSSIAN, COHERENT]) strips.forEach((strip) => this.#paintRuns(strip, flag));
  }

  /** Each byte is a run of bins within one slice of time: two bits of flag, and six of its length less one. */
  #paintRuns({ flags, band, start, end, slice_cells: sliceCells, cell_seconds: cellSeconds }, flag) {
    let place = 0;
    for (const run of flags) {
      const length = (run & 63) + 1;
      if (run >> 6 === flag) {
        const bin = place % band.bins;
        const from = start + Math.floor(place / band.bins) * sliceCells * cellSeconds;
        const to = Math.min(end, from + sliceCells * cellSeconds);
        const [left, right] = extent(this.column(band, bin), this.column(band, bin + length), LEAST_PX, this.width);
        const [top, bottom] = extent(this.row(to), this.row(from), LEAST_PX, this.height);
        for (let y = top; y < bottom; y++) this.pixels.fill(INK[flag], y * this.width + left, y * this.width + right);
      }
      place += length;
    }
  }
}

/** The whole pixels that stand for [from, to): at least `least` of them, but none outside [0, limit). */
function extent(from, to, least, limit) {
  const first = Math.round(from);
  const last = Math.max(Math.round(to), first + least);
  return [clamp(first, 0, limit), clamp(last, 0, limit)];
}

// The pixels of the waterfall: decodes them, and paints any part at any size without losing a burst.
"use strict";

const raster = (() => {
  const { width, height, cellsPerPixel, channelsPerPixel, levelCode } = data.waterfall;
  const levels = decodeBytes(data.waterfall.levels);
  const packedFlags = decodeBytes(data.waterfall.flags);
  const medianDb = decodeFloats(data.waterfall.medianDb);
  const levelDb = Array.from({ length: 256 }, (_, level) =>
    level === 0 ? -Infinity : levelCode.kneeDb * Math.sinh((level - levelCode.zero) / levelCode.steps),
  );

  const [GAUSSIAN, COHERENT, SUSPECT] = [1, 2, 3];
  const GAMMA = 0.7; // lifts the noise out of the black
  const MOST_ROOM_DB = 30;
  const rgb = (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
  const FLAG_RGB = [undefined, ...["gaussian", "coherent", "unresolved"].map((name) => rgb(colour(name)))];
  const MISSING_RGB = rgb(colour("missing"));

  const flagOf = (pixel) => (packedFlags[pixel >> 2] >> (2 * (pixel & 3))) & 3;
  const dbOf = (x, y, flat) => levelDb[levels[x * height + y]] + (flat ? 0 : medianDb[y]);

  /** Black lies just under the noise and white near the strongest, with room for a burst on a quiet sky too. */
  function findRange(flat) {
    const sample = [];
    const step = Math.ceil(levels.length / 100_000) | 1;
    for (let pixel = 0; pixel < levels.length; pixel += step) {
      if (levels[pixel]) sample.push(dbOf(Math.floor(pixel / height), pixel % height, flat));
    }
    if (sample.length === 0) return [0, 1];
    const sorted = Float64Array.from(sample).sort();
    const quantile = (share) => sorted[Math.floor(share * (sorted.length - 1))];
    const noise = quantile(0.5) - quantile(0.16);
    const low = Math.max(quantile(0.01), quantile(0.5) - 4 * noise);
    // Where signals fill most of the time, the spread is theirs and not that of the noise, so the room has a limit.
    const room = flat ? Math.min(16 * noise, MOST_ROOM_DB) : 0;
    return [low, Math.max(quantile(0.998), low + room, low + 0.1)];
  }
  const ranges = new Map([true, false].map((flat) => [flat, findRange(flat)]));

  /**
   * Spreads the source pixels [from, to) over `count` screen pixels. For each of those it gives the first source pixel
   * and the one after its last.
   */
  function spans(from, to, count, limit) {
    const edge = (i) => from + ((to - from) * i) / count;
    return Array.from({ length: count }, (_, i) => {
      const first = clamp(Math.floor(edge(i)), 0, limit - 1);
      return [first, i === count - 1 ? Math.min(limit, Math.ceil(to)) : clamp(Math.floor(edge(i + 1)), first + 1, limit)];
    });
  }

  /** A picture of a view, in which each screen pixel shows the strongest of the source pixels under it. */
  function paint(view, screenWidth, screenHeight, { flat, showFlags }) {
    const image = new ImageData(screenWidth, screenHeight);
    const [low, high] = ranges.get(flat);
    const columns = spans(view.cells[0] / cellsPerPixel, view.cells[1] / cellsPerPixel, screenWidth, width);
    const rows = spans(...view.channels.map((edge) => (edge + 0.5) / channelsPerPixel), screenHeight, height);
    columns.forEach(([left, right], i) =>
      rows.forEach(([bottom, top], j) => {
        let [db, verdict, suspects] = [-Infinity, 0, 0];
        for (let x = left; x < right; x++) {
          for (let y = bottom; y < top; y++) {
            const flag = showFlags ? flagOf(x * height + y) : 0;
            db = Math.max(db, dbOf(x, y, flat));
            if (flag === SUSPECT) suspects++;
            else if (flag === COHERENT || (flag === GAUSSIAN && !verdict)) verdict = flag;
          }
        }
        const at = 4 * ((screenHeight - 1 - j) * screenWidth + i);
        const suspectShare = suspects / ((right - left) * (top - bottom));
        shade(image.data, at, db === -Infinity ? null : clamp((db - low) / (high - low), 0, 1) ** GAMMA, verdict, suspectShare);
      }),
    );
    return image;
  }

  /**
   * Grey for the power, under the colour of the flag. Some cells are suspect by chance, so that colour grows with the
   * share of suspect cells.
   */
  function shade(pixels, at, brightness, verdict, suspectShare) {
    const tint = FLAG_RGB[verdict || SUSPECT];
    const cover = verdict ? 1 : Math.sqrt(suspectShare) * 0.85;
    for (let k = 0; k < 3; k++) {
      pixels[at + k] =
        brightness === null
          ? (verdict ? tint : MISSING_RGB)[k]
          : (1 - cover) * 255 * brightness + cover * tint[k] * (0.7 + 0.3 * brightness);
    }
    pixels[at + 3] = 255;
  }

  /** What the picture holds for a cell. The power is null where there is none. */
  function at(cell, channel, flat) {
    const x = clamp(Math.floor(cell / cellsPerPixel), 0, width - 1);
    const y = clamp(Math.floor(channel / channelsPerPixel), 0, height - 1);
    const db = dbOf(x, y, flat);
    return { db: db === -Infinity ? null : db, flag: ["clean", "Gaussian", "coherent", "suspect"][flagOf(x * height + y)] };
  }

  return { paint, at, ranges, cellsPerPixel, channelsPerPixel };
})();

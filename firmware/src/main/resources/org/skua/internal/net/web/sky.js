// The recent past as the page knows it, and the part of it that is in view.
import { clamp, decimalsFor, decodeBytes, HERTZ, unitFor } from "./numbers.js";

const MAX_SECONDS = 300;
const MAX_STRIPS = 1000;
const MIN_BINS_IN_VIEW = 16;
const UNKNOWN = -32768;

const decodeSeries = (base64, step) =>
  Float32Array.from(new Int16Array(decodeBytes(base64).buffer), (steps) => (steps === UNKNOWN ? NaN : steps * step));

/** Where channels and bins lie on the frequency axis. With no sample rate, that axis counts channels. */
function bandOf({ channels, bin_channels: binChannels, first_hz: firstHz, channel_hz: channelHz, tuned }) {
  const known = firstHz !== null;
  const [size, unit] = known ? unitFor(Math.max(-firstHz, firstHz + channels * channelHz), HERTZ) : [1, ""];
  const [first, step] = known ? [firstHz / size, channelHz / size] : [0, 1];
  const name = known ? (tuned ? "Frequency" : "Offset") : "Channel";
  const at = (channel) => first + channel * step;
  return {
    known,
    name,
    unit,
    at,
    label: known ? `${name} (${unit})` : name,
    low: at(-0.5),
    high: at(channels - 0.5),
    bins: Math.ceil(channels / binChannels),
    binWidth: binChannels * step,
    ofBin: (bin) => at((bin + 0.5) * binChannels - 0.5),
    number: (value) => value.toFixed(decimalsFor(step)),
  };
}

export const sky = {
  /** Oldest first. Each has its own band, since N may have changed. */
  strips: [],
  spectra: undefined,
  spanSeconds: 60,
  zoom: undefined,

  /** The id of the event that the viewer has picked. */
  pickedId: undefined,

  get newest() {
    return this.strips.at(-1);
  },

  /** The frequencies in view, as [low, high]. */
  get range() {
    return this.zoom ?? [this.newest.band.low, this.newest.band.high];
  },

  /** The strips in view. */
  get shown() {
    return this.strips.filter((strip) => strip.end > this.newest.end - this.spanSeconds);
  },

  /** How ages are written. With no sample rate, the time line counts cells. */
  get ages() {
    const { band, cell_seconds: cellSeconds } = this.newest;
    return band.known ? { unit: "s", perSecond: 1 } : { unit: "cells", perSecond: 1 / cellSeconds };
  },

  /** Each event once, as it was last listed, and the latest first. */
  get events() {
    const byId = new Map(this.strips.flatMap((strip) => strip.events.map((event) => [event.id, event])));
    return [...byId.values()].sort((a, b) => b.onset - a.onset);
  },

  /** The ids of the events that have a cut-out. */
  get cutoutIds() {
    return new Set(this.strips.flatMap((strip) => strip.cutouts));
  },

  get picked() {
    return this.events.find(({ id }) => id === this.pickedId);
  },

  clear() {
    Object.assign(this, { strips: [], spectra: undefined, zoom: undefined, pickedId: undefined });
  },

  addStrip(sent) {
    const band = bandOf(sent);
    const strip = {
      ...sent,
      band,
      end: sent.start + sent.cells * sent.cell_seconds,
      power: decodeSeries(sent.power, 0.01),
      flags: decodeBytes(sent.flags),
      events: sent.events.map((event) => ({
        ...event,
        band,
        cellSeconds: sent.cell_seconds,
        end: event.start + event.cells * sent.cell_seconds,
      })),
    };
    const strips = [...this.strips.filter(({ id }) => id !== strip.id), strip].sort((a, b) => a.id - b.id);
    const newest = strips.at(-1);
    const comparable = (other) => (band.known ? other.band.unit === newest.band.unit : other.channels === newest.channels);
    if (this.newest && !comparable(this.newest)) this.zoom = undefined;
    this.strips = strips.filter((each) => each.end > newest.end - MAX_SECONDS && comparable(each)).slice(-MAX_STRIPS);
  },

  setSpectra(sent) {
    const [raw, clean] = [sent.raw, sent.clean].map((series) => decodeSeries(series, 0.01));
    this.spectra = { ...sent, band: bandOf(sent), raw, clean, sk: decodeSeries(sent.sk, 0.001) };
  },

  /** Zooms to a range of frequencies with this middle and width, as far as the band allows. */
  zoomTo(middle, width) {
    const { low, high, binWidth } = this.newest.band;
    const half = Math.max(width, MIN_BINS_IN_VIEW * binWidth) / 2;
    const centre = clamp(middle, low + half, high - half);
    this.zoom = 2 * half < 0.99 * (high - low) ? [centre - half, centre + half] : undefined;
  },
};

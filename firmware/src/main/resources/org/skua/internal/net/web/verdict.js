// An event's verdict and its drift, in words.
import { digits, NOT_KNOWN, unitFor } from "./numbers.js";

export const CLASS_TITLES = { gaussian: "Gaussian", coherent: "Coherent", unresolved: "Unresolved" };

/** For each basis: its name in a table, and what it found for each class. */
const BASES = {
  sk: {
    name: "SK",
    gaussian: "the power in its channels flickers from one spectrum to the next as much as noise does",
    coherent: "the power in its channels is too steady, from one spectrum to the next, to be noise",
  },
  s3: {
    name: "third moment",
    gaussian: "while it is on, its power has the rare high peaks that noise has",
    coherent: "while it is on, its power lacks the rare high peaks that noise has",
  },
  band_sums: {
    name: "band sums",
    gaussian: "its power, summed over its band, flickers as that of noise does, where a transmitter's would hold steady",
    coherent: "its power, summed over its band, is too steady to be noise, as that of a modulated transmitter is",
  },
  impulses: {
    name: "impulses",
    coherent: "its power comes in flashes of a spectrum or two, as from sparks or a radar",
  },
};

export const basisName = (basis) => BASES[basis]?.name ?? NOT_KNOWN;

/** One sentence on the evidence that decided a class. */
export function reasonFor(eventClass, basis) {
  if (eventClass === "unresolved") {
    if (basis === "impulses") return `Flagged as impulses, with no proof of a transmitter: ${BASES.impulses.coherent}.`;
    if (BASES[basis]) return `Flagged because it leans toward a transmitter, short of proof: ${BASES[basis].coherent}.`;
    return "No evidence was strong enough to tell noise from a transmitter. Its faint cells are kept where their SK is within the thresholds.";
  }
  const found = BASES[basis]?.[eventClass];
  if (found) return `Decided by ${basis === "s3" ? "the " : ""}${basisName(basis)}: ${found}.`;
  return "The evidence that decided its class was not recorded.";
}

const DRIFT_UNITS = [[1e9, "GHz/s"], [1e6, "MHz/s"], [1e3, "kHz/s"], [1, "Hz/s"]];

/**
 * Noise alone makes a stationary event seem to travel, by up to one channel or this share of its width. A drift within
 * that is shown as "none".
 */
const LEAST_TRAVEL = 0.1;

/**
 * The text for a drift, which is in hertz a second, or in channels a spectrum where the rate is not known. `travel` is
 * the channels that the ridge crosses while the event lasts, and `width` those that the event covers.
 */
export function driftText(drift, inHertz, travel, width) {
  if (drift === null) return NOT_KNOWN;
  if (Math.abs(travel) < Math.max(1, LEAST_TRAVEL * width)) return "none";
  const rounded = Number(Math.abs(drift).toPrecision(2));
  const [size, unit] = inHertz ? unitFor(rounded, DRIFT_UNITS) : [1, "ch/spectrum"];
  return `${drift < 0 ? "−" : "+"}${digits(rounded / size, 2)} ${unit}`;
}

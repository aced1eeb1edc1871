// An event's verdict and its drift, in words. The report includes this file too, so it imports nothing.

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
    any: "its power comes in flashes of a spectrum or two, as from sparks or a radar",
  },
};

export const basisName = (basis) => BASES[basis]?.name ?? "–";

/** One sentence on the evidence that decided a class. */
export function reasonFor(eventClass, basis) {
  const found = BASES[basis]?.[eventClass] ?? BASES[basis]?.any;
  if (found) return `Decided by ${basis === "s3" ? "the " : ""}${basisName(basis)}: ${found}.`;
  if (eventClass === "unresolved" && BASES[basis]) {
    return `It leans toward a transmitter, short of proof, so it is removed: ${BASES[basis].coherent}.`;
  }
  if (eventClass === "unresolved") return "No evidence was strong enough to tell noise from a transmitter.";
  return "The evidence that decided its class was not recorded.";
}

const DRIFT_UNITS = [[1e9, "GHz/s"], [1e6, "MHz/s"], [1e3, "kHz/s"], [1, "Hz/s"]];

/** A drift in hertz a second, or in channels a spectrum where the rate is not known. */
export function driftText(drift, inHertz) {
  if (drift === null) return "–";
  const rounded = Number(Math.abs(drift).toPrecision(2));
  const [size, unit] = inHertz ? (DRIFT_UNITS.find(([least]) => rounded >= least) ?? DRIFT_UNITS.at(-1)) : [1, "ch/spectrum"];
  return `${drift < 0 ? "−" : drift > 0 ? "+" : ""}${Number((rounded / size).toPrecision(2))} ${unit}`;
}

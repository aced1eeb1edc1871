// Numbers, and how they are written.

export const NOT_KNOWN = "–";
export const HERTZ = [[1e6, "MHz"], [1e3, "kHz"], [1, "Hz"]];
export const SECONDS = [[1, "s"], [1e-3, "ms"], [1e-6, "µs"], [1e-9, "ns"]];
export const BYTES = [[1e12, "TB"], [1e9, "GB"], [1e6, "MB"], [1e3, "kB"], [1, "B"]];
export const AGES = [[86400, "days"], [3600, "h"], [60, "min"], [1, "s"]];

export const clamp = (value, low, high) => Math.min(high, Math.max(low, value));
export const digits = (value, count) => String(Number(value.toPrecision(count)));
export const grouped = (count) => count.toLocaleString("en");
export const counted = (count, name) => `${grouped(count)} ${name}${count === 1 ? "" : "s"}`;
export const decimalsFor = (step) => clamp(Math.ceil(-Math.log10(step) - 1e-9), 0, 12);

export function decodeBytes(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** The largest unit in which a value is at least 1. Units are [size, name] pairs in falling order. */
export const unitFor = (value, units) => units.find(([size]) => Math.abs(value) >= size) ?? units.at(-1);

export function withUnit(value, units, count = 3) {
  const [size, name] = unitFor(value, units);
  return `${digits(value / size, count)} ${name}`;
}

/**
 * A value and its error as two texts, rounded to the first digit of the error, or to its second digit if the first is a
 * 1 or a 2.
 */
export function measured(value, sigma) {
  if (value === null) return [NOT_KNOWN];
  if (!sigma) return [digits(value, 3)];
  const decimals = decimalsFor(sigma / 3);
  return [value.toFixed(decimals), sigma.toFixed(decimals)];
}

const iso = (unixSeconds) => new Date(1000 * unixSeconds).toISOString();
export const dateAndTime = (unixSeconds) => `${iso(unixSeconds).replace("T", " ").slice(0, -5)} UTC`;
export const timeOfDay = (unixSeconds) => iso(unixSeconds).slice(-13, -2);

/** The value below which this share of the values lie, leaving out NaN. It sorts the typed array in place. */
export function quantile(values, share) {
  const firstUnknown = values.sort().findIndex(Number.isNaN);
  const known = firstUnknown < 0 ? values.length : firstUnknown;
  return known ? values[Math.floor(share * (known - 1))] : NaN;
}

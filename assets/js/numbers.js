// Reading packed arrays, and writing numbers for people.

/** The counterpart of `pack` in chaoslab/arrays.py. */
export function unpack(text, Type = Float64Array) {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = characters.charCodeAt(i);
  return new Type(bytes.buffer);
}

export const whole = (number) => Math.floor(number).toLocaleString("en-US");

/** "1 point", "1,200 points". */
export const counted = (count, thing) => `${whole(count)} ${thing}${Math.floor(count) === 1 ? "" : "s"}`;

/** "a", "a and b", "a, b and c". */
export const listed = (parts) => new Intl.ListFormat("en-GB").format(parts);

export function short(number, digits = 3) {
  if (!Number.isFinite(number)) return "none yet";
  const size = Math.abs(number);
  const plain = size === 0 || (size >= 1e-3 && size < 1e6);
  const text = plain ? String(Number(number.toPrecision(digits))) : number.toExponential(digits - 1);
  return text.replace("e+", "e").replaceAll("-", "−");
}

export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/** Enough significant digits to tell a range's ticks apart, and `finer` more. */
export const digitsFor = ([low, high], finer = 0) => clamp(Math.ceil(Math.log10(Math.max(-low, high) / (high - low))) + 2 + finer, 1, 16);

/** How many of the first items pass `test`, when those that pass all come first. */
export function countWhile(length, test) {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A range with a share of its width added at each end. */
export function padded([low, high], share) {
  const margin = high > low ? (high - low) * share : Math.abs(low) * 1e-3 || 0.5;
  return [low - margin, high + margin];
}

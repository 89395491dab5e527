// The pictures that the sidebar's "Axes and ranges" ask for, read from its widgets before the server
// has heard of a change.

/** @typedef {import("./setting.js").Told} Told */
/** @typedef {Told["pictures"]} Pictures */

const RANGES = '[class*="st-key-maps-range-"] input';
// The boxes show twelve digits.
const ROUNDING = 1e-11;

/** @param {string} name Of a list, a row of radio buttons or a switch. */
function valueShown(name) {
  const inputs = [...document.querySelectorAll(`.st-key-maps-${name} input`)];
  const [first] = /** @type {HTMLInputElement[]} */ (inputs);
  if (first?.type === "checkbox") return `${first.checked}`;
  if (first?.type !== "radio") return first?.value;
  return inputs.find((input) => input.matches(":checked"))?.closest("label")?.textContent ?? undefined;
}

/**
 * @param {Pictures} pictures
 * @param {string} name
 * @param {number[]} range
 * @returns {Pictures}
 */
export function withRange(pictures, name, range) {
  const changed = { ...pictures };
  for (const [kind, picture] of Object.entries(pictures)) {
    const axis = picture?.labels.indexOf(name);
    if (!picture || axis < 0) continue;
    const window = kind === "diagram" ? [range, null] : picture.window.with(axis, range);
    changed[kind] = { ...picture, window, sweep: range, subject: `${picture.subject} ${range}` };
  }
  return changed;
}

/**
 * @param {Told} told
 * @returns {Pictures}
 */
export function picturesAskedFor({ pictures, choices, ranges }) {
  for (const [name, ahead] of Object.entries(choices)) {
    const value = valueShown(name);
    if (value !== undefined && Object.hasOwn(ahead, value)) return ahead[value];
  }
  const boxes = /** @type {NodeListOf<HTMLInputElement>} */ (document.querySelectorAll(RANGES));
  for (const [i, [name, range]] of ranges.entries()) {
    const typed = range.map((_, end) => Number.parseFloat(boxes[2 * i + end]?.value));
    const moved = typed.some((end, k) => Math.abs(end - range[k]) > ROUNDING * Math.abs(end));
    if (moved && typed[0] < typed[1]) return withRange(pictures, name, typed);
  }
  return pictures;
}

// The pictures that "Axes and ranges" and the heat map's switch ask for.

import { inputsOf, typedOver, valueShown } from "./widgets.js";

/** @typedef {import("./setting.js").Told} Told */
/** @typedef {Told["pictures"]} Pictures */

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
 * The pictures, with one of them over its parameters' whole ranges.
 * @param {Told} told
 * @param {string} kind
 * @returns {Pictures}
 */
export function unzoomed({ pictures, ranges }, kind) {
  let whole = { [kind]: pictures[kind] };
  for (const [name, range] of ranges) whole = withRange(whole, name, range);
  return { ...pictures, ...whole };
}

/**
 * @param {Told} told
 * @returns {Pictures}
 */
export function picturesAskedFor({ pictures, choices, ranges, setting }) {
  for (const [name, ahead] of Object.entries(choices)) {
    const value = valueShown(name);
    if (value !== undefined && Object.hasOwn(ahead, value)) return ahead[value];
  }
  const boxes = inputsOf("range");
  for (const [i, [name, range]] of ranges.entries()) {
    const typed = range.map((end, k) => typedOver(end, boxes[2 * i + k]));
    if (`${typed}` !== `${range}` && typed[0] < typed[1]) return withRange(pictures, name, typed);
    // A range grows to hold its parameter's value.
    const grown = [Math.min(range[0], setting[i]), Math.max(range[1], setting[i])];
    if (`${grown}` !== `${range}`) return withRange(pictures, name, grown);
  }
  return pictures;
}

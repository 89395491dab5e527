// The Maps page's setting as it is this instant: the server's, but for what the visitor is moving.
// The default export is a view that shows nothing. Its server half is chaoslab/ui/maps/sketch.py.

import { picturesAskedFor } from "./axes.js";

/**
 * @typedef {object} Outline
 * @property {string} name Of the system. A chart of another one is about to be replaced.
 * @property {import("./orbit.js").System | null} system Null if it is too slow to be sketched.
 * @property {number[]} setting The parameters' values, then the start.
 * @property {Record<string, import("../sketched.js").Drawn | undefined>} pictures The diagram and the heat map.
 */

/** @typedef {Outline & Dress} Told */

/**
 * @typedef {object} Dress
 * @property {{label: string, span: number[]}[]} sliders One for each number of the setting.
 * @property {Record<string, Record<string, Outline["pictures"]>>} choices What each other value would give.
 * @property {[string, number[]][]} ranges Of the parameters.
 * @property {Record<string, string>} colours
 * @property {Record<string, any[]>} palettes Each for the light theme and the dark.
 */

const SLIDERS = ".st-key-maps-settings .stSlider input";
const INPUTS = ".st-key-maps-settings input";
// A radio button or a switch is set by script, with no event of its own.
const EDITS = ["input", "click", "keydown", "keyup", "focusout"];
// A slider rounds the value that it is given to a whole step.
const STEPS_THAT_ARE_A_MOVE = 0.75;

/** @type {Told | undefined} */
let told;
/** @type {Outline | undefined} */
let expected;
/** @type {Map<number, number>} */
const held = new Map();
/** @type {Set<() => void>} */
export const followers = new Set();

function announce() {
  for (const follow of followers) follow();
}

/**
 * @param {number} value The server's.
 * @param {{label: string, span: number[]}} slider
 * @param {HTMLInputElement} [input]
 */
export function slidTo(value, { label, span: [low, high] }, input) {
  if (input?.ariaLabel !== label) return value;
  const shown = Math.min(Math.max(Number(input.getAttribute("value")), low), high);
  return Math.abs(shown - value) > STEPS_THAT_ARE_A_MOVE * Number(input.step) ? shown : value;
}

/** @returns {Told | undefined} */
export function current() {
  if (!told) return undefined;
  if (expected) return { ...told, ...expected };
  const { setting, sliders } = told;
  const inputs = /** @type {NodeListOf<HTMLInputElement>} */ (document.querySelectorAll(SLIDERS));
  const moved = setting.map((value, i) => held.get(i) ?? slidTo(value, sliders[i], inputs[i]));
  return { ...told, setting: moved, pictures: picturesAskedFor(told) };
}

/**
 * For a control other than a slider. With no `value`, it lets go.
 * @param {number} index
 * @param {number} [value]
 */
export function hold(index, value) {
  if (value === undefined) held.delete(index);
  else held.set(index, value);
  announce();
}

/**
 * The visitor has picked this map, and the server has yet to answer.
 * @param {Outline} outline
 */
export function expect(outline) {
  expected = outline.name === told?.name ? undefined : outline;
  announce();
}

export default class Setting {
  // Streamlit reports a slider only when it is let go, but marks its input at every move.
  // The diagram's handle is marked by its own sketch, which must not call for another.
  observer = new MutationObserver((changes) => {
    if (changes.some(({ target }) => /** @type {Element} */ (target).matches(INPUTS))) announce();
  });
  ended = new AbortController();

  /** @param {HTMLElement} root */
  constructor(root) {
    root.className = "cl-unseen";
    this.observer.observe(document.body, { subtree: true, attributeFilter: ["aria-valuetext", "value"] });
    for (const type of EDITS) addEventListener(type, announce, { capture: true, signal: this.ended.signal });
  }

  /** @param {Told} content */
  update(content) {
    if (content.name !== told?.name) expected = undefined;
    told = this.content = content;
    announce();
  }

  destroy() {
    this.observer.disconnect();
    this.ended.abort();
    if (told !== this.content) return;
    told = expected = undefined;
    held.clear();
  }
}

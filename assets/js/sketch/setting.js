// The Maps page's setting as it is this instant: the server's, but for what the visitor is moving.
// The default export is a view that shows nothing. Its server half is chaoslab/ui/maps/sketch.py.

import { picturesAskedFor } from "./axes.js";
import { inputsOf, typedOver } from "./widgets.js";

/**
 * @typedef {object} Outline
 * @property {string} name Of the system. A chart of another one is about to be replaced.
 * @property {import("./orbit.js").System} system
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

const INPUTS = ".st-key-maps-settings input";
// A radio button or a switch is set by script, with no event of its own.
const EDITS = ["input", "click", "keydown", "keyup", "focusout"];
// A slider rounds the value that it is given to a whole step.
const STEPS_THAT_ARE_A_MOVE = 0.75;

/** @type {Told | undefined} */
let told;
/** @type {Outline | undefined} */
let expected;
/** @type {EventTarget | null} */
let typingIn = null;
/** @type {Map<object, (now: Told) => Told>} */
const supposed = new Map();
/** @type {Set<() => void>} */
export const followers = new Set();

/**
 * A follower that acts in the next frame, however often it is called before.
 * @param {() => void} act
 */
export function onceAFrame(act) {
  let due = false;
  return () => {
    if (due) return;
    due = true;
    requestAnimationFrame(() => {
      due = false;
      act();
    });
  };
}

/** @param {Event & {key?: string}} event */
function hearEdit({ type, key, target }) {
  if (type === "input") typingIn = target;
  else if (type === "focusout" || key === "Enter") typingIn = null;
  announce();
}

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
  const [thumb, step] = [input.getAttribute("value"), input.step].map(Number);
  // Further out, it is the slider for a wider range, which has come before the setting.
  if (thumb < low - step || thumb > high + step) return value;
  const shown = Math.min(Math.max(thumb, low), high);
  return Math.abs(shown - value) > STEPS_THAT_ARE_A_MOVE * step ? shown : value;
}

/**
 * A value outside the slider's span moves the axes, which half a number should not.
 * @param {number} value The server's.
 * @param {{label: string, span: number[]}} slider
 * @param {HTMLInputElement} [box] Beside the slider.
 */
export function typedTo(value, { label, span }, box, entered = box !== typingIn) {
  if (box?.ariaLabel !== `${label}, exactly`) return value;
  const [typed, [low, high]] = [typedOver(value, box), entered ? [box.min, box.max].map(Number) : span];
  return low <= typed && typed <= high ? typed : value;
}

/** @returns {Told | undefined} */
export function current() {
  if (!told) return undefined;
  if (expected) return { ...told, ...expected };
  const { sliders } = told;
  const [inputs, boxes] = ["slide", "exact"].map(inputsOf);
  const setting = told.setting.map((value, i) => {
    const slid = slidTo(value, sliders[i], inputs[i]);
    return slid === value ? typedTo(value, sliders[i], boxes[i]) : slid;
  });
  let now = { ...told, setting, pictures: picturesAskedFor({ ...told, setting }) };
  for (const change of supposed.values()) now = change(now);
  return now;
}

/**
 * What a control outside the sidebar asks for. With no `change`, it lets go.
 * @param {object} control
 * @param {(now: Told) => Told} [change]
 */
export function suppose(control, change) {
  if (change) supposed.set(control, change);
  else if (!supposed.delete(control)) return;
  announce();
}

/**
 * @param {number[]} places In the setting.
 * @param {number[]} values
 * @returns {(now: Told) => Told}
 */
export const withValues = (places, values) => (now) => ({
  ...now,
  setting: now.setting.map((value, i) => values[places.indexOf(i)] ?? value),
});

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
    for (const type of EDITS) addEventListener(type, hearEdit, { capture: true, signal: this.ended.signal });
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
    supposed.clear();
  }
}

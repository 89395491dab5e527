// A view that shows nothing. It has the server compile a formula while that is being typed, so that
// it can be sketched as soon as it is entered. Its server half is chaoslab/ui/maps/ahead.py.

import { expect } from "./setting.js";
import { inputsOf } from "./widgets.js";

const BOXES = '[class*="st-key-maps-typed-"] input';

const typed = () => inputsOf("typed").map((box) => box.value);

export default class Draft {
  /** @type {{texts?: string[], outline?: import("./setting.js").Outline}} */
  compiled = {};
  /** @type {any} */
  component;
  /** Whether a formula was entered before the answer to its draft had come. */
  overtaken = false;
  ended = new AbortController();

  /** @param {HTMLElement} root */
  constructor(root) {
    this.root = root;
    root.className = "cl-unseen";
    for (const type of ["input", "keydown", "focusout"]) {
      addEventListener(type, (event) => this.#hear(event), { capture: true, signal: this.ended.signal });
    }
  }

  /**
   * @param {Draft["compiled"]} compiled
   * @param {unknown} component
   */
  update(compiled, component) {
    Object.assign(this, { compiled, component });
    this.root.dataset.compiled = `${compiled.texts ?? ""}`;
    if (this.overtaken) this.#expectIfCompiled();
    this.overtaken = false;
  }

  destroy() {
    this.ended.abort();
  }

  /** @param {Event & {key?: string}} event */
  #hear({ type, key, target }) {
    if (!(/** @type {Element} */ (target).matches?.(BOXES)) || (type === "keydown" && key !== "Enter")) return;
    if (type === "input") this.component.setStateValue("texts", typed());
    this.overtaken = type !== "input" && !this.#expectIfCompiled();
  }

  #expectIfCompiled() {
    const { texts, outline } = this.compiled;
    if (!outline || JSON.stringify(texts) !== JSON.stringify(typed())) return false;
    expect(outline);
    return true;
  }
}

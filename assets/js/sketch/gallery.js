// A view that shows nothing. It has a map sketched as soon as its tile in the gallery is clicked.
// Its server half is chaoslab/ui/maps/sketch.py.

import { expect } from "./setting.js";

const TILE = '[class*="st-key-map-tiles-"] button';

export default class Gallery {
  /** @type {Record<string, import("./setting.js").Outline>} */
  outlines = {};
  ended = new AbortController();

  /** @param {HTMLElement} root */
  constructor(root) {
    root.className = "cl-unseen";
    addEventListener("click", (event) => this.#pick(event), { capture: true, signal: this.ended.signal });
  }

  /** @param {Gallery["outlines"]} outlines */
  update(outlines) {
    this.outlines = outlines;
  }

  destroy() {
    this.ended.abort();
  }

  /** @param {Event} click */
  #pick({ target }) {
    const picture = /** @type {Element} */ (target).closest?.(TILE)?.querySelector("img");
    const id = picture?.src.match(/(\w+)\.png$/)?.[1];
    if (!id || !(id in this.outlines)) return;
    // The gallery lies over the charts. The server's answer replaces it with a closed one.
    picture.closest("[data-testid=stPopoverBody]")?.classList.add("cl-picked");
    expect(this.outlines[id]);
  }
}

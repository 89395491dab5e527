// A view that shows nothing. It has a map sketched as soon as its tile or example is clicked.
// Its server half is chaoslab/ui/maps/ahead.py.

import { expect } from "./setting.js";

const TILE = ':is([class*="st-key-map-tiles-"], .st-key-maps-examples) button';

export default class Tiles {
  /** @type {Record<string, import("./setting.js").Outline>} */
  outlines = {};
  ended = new AbortController();

  /** @param {HTMLElement} root */
  constructor(root) {
    root.className = "cl-unseen";
    addEventListener("click", (event) => this.#pick(event), { capture: true, signal: this.ended.signal });
  }

  /** @param {Tiles["outlines"]} outlines By the words on their tiles. */
  update(outlines) {
    this.outlines = outlines;
  }

  destroy() {
    this.ended.abort();
  }

  /** @param {Event} click */
  #pick({ target }) {
    const tile = /** @type {Element} */ (target).closest?.(TILE);
    const words = tile?.querySelector("p")?.textContent?.trim();
    if (!tile || !words || !Object.hasOwn(this.outlines, words)) return;
    // The gallery lies over the charts. The server's answer replaces it with a closed one.
    tile.closest("[data-testid=stPopoverBody]")?.classList.add("cl-picked");
    expect(this.outlines[words]);
  }
}

// The bifurcation diagram, with a handle on its marker. The other charts follow while it is
// dragged, and it spans whatever window is on show, however narrow.

import { element } from "./dom.js";
import { current, suppose, withValues } from "./sketch/setting.js";
import Swept from "./swept.js";

const NOTCHES = 1000;

export default class OrbitDiagram extends Swept {
  constructor(root) {
    super(root);
    this.handle = element("input", { type: "range", className: "cl-handle", min: 0, max: NOTCHES, hidden: true });
    // Where the charts are sketched, the server hears only of the release.
    this.handle.oninput = () => {
      this.sliding = Boolean(this.content.sketch && current()?.system.quick);
      if (this.sliding) suppose(this.handle, withValues(this.content.sketch.swept, [this.#value()]));
      else this.#move();
    };
    this.handle.onchange = this.handle.onpointerup = this.handle.onblur = () => this.sliding && this.#move();
    this.frame.append(this.handle);
  }

  update(content, component, theme) {
    super.update(content, component, theme);
    this.#tell();
    if (this.awaited || this.sliding) return;
    suppose(this.handle);
    this.#place(content.marker.value);
  }

  destroy() {
    suppose(this.handle);
    super.destroy();
  }

  sketch(now, drawn) {
    if (!this.sliding && !this.awaited) this.#place(now.setting[drawn.swept[0]]);
    return super.sketch(now, drawn);
  }

  caughtUp() {
    super.caughtUp();
    if (!this.sliding && !this.awaited) this.#place(this.content.marker.value);
  }

  #place(value) {
    const { name, span } = this.content.marker;
    const share = (value - span[0]) / (span[1] - span[0]);
    Object.assign(this.handle, { value: share * NOTCHES, ariaValueText: value, title: `Drag to change ${name}` });
    this.handle.ariaLabel = `${name} along the diagram`;
    this.handle.classList.toggle("cl-outside", share < 0 || share > 1);
  }

  afterDraw() {
    const area = this.plot.querySelector(".nsewdrag");
    this.handle.style.setProperty("--left", `${area.getAttribute("x")}px`);
    this.handle.style.setProperty("--width", `${area.getAttribute("width")}px`);
    this.handle.hidden = false;
    super.afterDraw();
  }

  #value() {
    const [low, high] = this.content.marker.span;
    return low + ((high - low) * this.handle.value) / NOTCHES;
  }

  #move() {
    this.sliding = false;
    this.moved = true;
    this.#tell();
  }

  /** One request at a time, always for the handle's latest place. */
  #tell() {
    if (!this.moved || this.awaited) return;
    this.moved = false;
    this.send({ click: [this.#value(), null] });
  }
}

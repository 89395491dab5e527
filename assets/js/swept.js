// A picture over one parameter or two: the bifurcation diagram or the heat map. Moving one of those
// moves its marker. Any other value, or a zoom, gets a coarse picture until the server's comes.
// One that needs other axes is left to sketch/stand_in.js.

import { unzoomed } from "./sketch/axes.js";
import { Coarse, unswept } from "./sketch/coarse.js";
import { current, suppose, withValues } from "./sketch/setting.js";
import Sketched from "./sketched.js";

/** @typedef {{zoom?: unknown, click?: (number | null)[]}} Request */

export default class Swept extends Sketched {
  coarse = new Coarse();
  rezoomed = false;

  /** @type {Sketched["update"]} */
  update(content, component, theme) {
    super.update(content, component, theme);
    if (content.figure === this.figureOnShow) this.#stopSupposing();
  }

  /** @param {Request} request */
  send(request) {
    this.rezoomed ||= Boolean(request.zoom);
    this.#supposeAnswer(request);
    this.follow();
    return super.send(request);
  }

  afterDraw() {
    this.rezoomed = false;
    this.#stopSupposing();
    super.afterDraw();
    /** @type {any} */ (this).root.dataset.subject = this.onShow?.subject ?? "";
  }

  destroy() {
    suppose(this);
    super.destroy();
  }

  /** @type {Sketched["isBehind"]} */
  isBehind(now, drawn) {
    return this.rezoomed || super.isBehind(now, drawn);
  }

  /** @type {Sketched["isOfAnother"]} */
  isOfAnother(now, drawn) {
    return now.pictures[drawn.kind]?.subject !== drawn.subject;
  }

  caughtUp() {
    this.coarse.clear();
  }

  /** @type {Sketched["sketch"]} */
  sketch(now, drawn) {
    const [{ coarse }, pen] = [this, this.penFor()];
    if (!this.rezoomed && unswept(now.setting, drawn) === unswept(drawn.setting, drawn)) coarse.clear();
    else if (coarse.work(now, drawn, pen.window)) this.follow();
    coarse.draw(now, drawn, pen, drawn.exponents ? this.penFor("xy2", ["xaxis", "yaxis2"]) : undefined);
    // A heat map's only trace is its ring, and a diagram's traces belong to its picture.
    return coarse.picture ? "picture marks marker" : `${drawn.kind === "diagram" ? "" : "marks "}marker`;
  }

  /** @param {Request} request */
  #supposeAnswer({ zoom, click }) {
    const [drawn, before] = [this.onShow, `${current()?.setting}`];
    if (!drawn) return;
    if (zoom === null && /** @type {any} */ (this).content.zoomed) {
      suppose(this, (now) => ({ ...now, pictures: unzoomed(now, drawn.kind) }));
    } else if (click && !click.slice(0, drawn.swept.length).includes(null)) {
      // The server rounds what was clicked, and its setting comes before this chart's answer.
      const clicked = withValues(drawn.swept, /** @type {number[]} */ (click));
      suppose(this, (now) => (`${now.setting}` === before ? clicked(now) : now));
    }
  }

  #stopSupposing() {
    if (!this.awaited) suppose(this);
  }
}

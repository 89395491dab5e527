// A picture over one parameter or two: the bifurcation diagram or the heat map. Moving one of those
// moves its marker. Any other change, a zoom or another map gets a coarse picture until the server's comes.

import { short } from "./numbers.js";
import { diagram, heatMap } from "./sketch/pictures.js";
import Sketched from "./sketched.js";

/** @typedef {import("./sketched.js").Now} Now */
/** @typedef {import("./sketched.js").Drawn} Drawn */
/** @typedef {import("./sketch/pictures.js").Picture} Picture */

// The first pass is waited for, and longer if no drag can be held up. Finer ones leave most of a
// frame to the other charts.
const WORK_MS = { first: 30, another: 200, finer: 10 };

/** @type {(setting: number[], drawn: Drawn) => string} */
const unswept = (setting, { swept }) => `${setting.filter((_, i) => !swept.includes(i))}`;

/** @type {(pen: import("./sketch/pen.js").Pen, picture: Picture, now: Now, drawn: Drawn) => void} */
const paint = (pen, picture, { palettes }, { kind }) =>
  pen.image(picture, palettes[kind === "diagram" ? "visits" : "heat"][Number(pen.theme.dark)]);

export default class Swept extends Sketched {
  /** @type {{of: string, subject: string, passes: Generator<Picture | undefined>, rough: boolean, done?: boolean} | undefined} */
  job;
  /** @type {Picture | undefined} */
  picture;
  rezoomed = false;

  /** @param {{zoom?: unknown, click?: unknown}} event */
  send(event) {
    this.rezoomed ||= Boolean(event.zoom);
    this.follow();
    return super.send(event);
  }

  afterDraw() {
    this.rezoomed = false;
    super.afterDraw();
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
    this.job = this.picture = undefined;
  }

  /** @type {Sketched["sketch"]} */
  sketch(now, drawn) {
    const pen = this.penFor();
    const isDiagram = drawn.kind === "diagram";
    if (this.rezoomed || unswept(now.setting, drawn) !== unswept(drawn.setting, drawn)) {
      this.#work(now, drawn, pen.window);
    } else {
      this.job = this.picture = undefined;
    }
    const { picture } = this;
    if (picture) paint(pen, picture, now, drawn);
    const [x, y] = drawn.swept.map((/** @type {number} */ i) => now.setting[i]);
    if (isDiagram) this.#markDiagram(pen, x, drawn);
    else pen.ring(x, y);
    // A heat map's only trace is its ring, and a diagram's traces belong to its picture.
    return `${picture ? "picture" : ""} ${picture || !isDiagram ? "marks" : ""} marker`;
  }

  /** @type {Sketched["sketchAnother"]} */
  sketchAnother(now, drawn) {
    const wanted = now.pictures[drawn.kind];
    if (!wanted) return "fading";
    this.#work(now, wanted, wanted.window, WORK_MS.another);
    if (!this.picture) return "fading";
    const pen = this.penFor();
    pen.window = this.picture.window;
    paint(pen, this.picture, now, wanted);
    pen.axes(wanted.labels);
    return "figure";
  }

  /**
   * A first pass is seen through even if the setting has moved on, or a drag would show none.
   * @param {Now} now
   * @param {any} drawn
   * @param {number[][]} window
   */
  #work(now, drawn, window, wait = WORK_MS.first) {
    if (this.job?.of !== drawn.subject) this.job = this.picture = undefined;
    const subject = `${unswept(now.setting, drawn)} ${window}`;
    if (!this.job || (this.job.rough && this.job.subject !== subject)) {
      const passes = (drawn.kind === "diagram" ? diagram : heatMap)(now.system, now.setting, window, drawn);
      this.job = { of: drawn.subject, subject, passes, rough: false };
    }
    const { job } = this;
    const until = performance.now() + (job.rough ? WORK_MS.finer : wait);
    while (!job.done && performance.now() < until) {
      const { value, done } = job.passes.next();
      job.done = done;
      if (!value) continue;
      this.picture = value;
      job.rough = true;
      break;
    }
    if (!job.done) this.follow();
  }

  /**
   * @param {import("./sketch/pen.js").Pen} pen
   * @param {number} value
   * @param {Drawn} drawn
   */
  #markDiagram(pen, value, drawn) {
    const [low, high] = pen.window[0];
    const lower = drawn.exponents ? this.penFor("xy2", ["xaxis", "yaxis2"]) : undefined;
    const exponents = this.picture?.exponents;
    if (exponents) {
      const values = exponents.map((_, i) => low + ((high - low) * (i + 0.5)) / exponents.length);
      lower?.line(values, exponents, pen.theme.faint(0.8), 1);
    }
    if (value < low || value > high) return;
    for (const each of [pen, lower]) each?.line([value, value], each.window[1], pen.theme.faint(0.85), 2);
    const digits = Math.ceil(Math.log10(Math.max(-low, high) / (high - low))) + 3;
    pen.label(value, `${drawn.labels[0]} = ${short(value, Math.min(digits, 16))}`);
  }
}

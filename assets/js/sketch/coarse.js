// A diagram or a heat map that is computed a little at a time, and drawn with its marker.

import { digitsFor, short } from "../numbers.js";
import { centre, diagram, heatMap } from "./pictures.js";

/** @typedef {import("../sketched.js").Now} Now */
/** @typedef {import("../sketched.js").Drawn} Drawn */
/** @typedef {import("./pen.js").Pen} Pen */
/** @typedef {import("./pictures.js").Picture} Picture */

// A first pass is waited for, and longer if it is of a new subject, when no drag can be held up.
// Finer ones leave most of a frame to the other charts.
const WORK_MS = { newSubject: 200, first: 30, finer: 10 };

/** @type {(setting: number[], drawn: Drawn) => string} */
export const unswept = (setting, { swept }) => `${setting.filter((_, i) => !swept.includes(i))}`;

export class Coarse {
  /** @type {{subject: string, task: string, passes: Generator<Picture | undefined>, rough: boolean, done?: boolean} | undefined} */
  #job;
  /** @type {Picture | undefined} */
  picture;

  clear() {
    this.#job = this.picture = undefined;
  }

  /**
   * A first pass is seen through even if the setting has moved on, or a drag would show none.
   * @param {Now} now
   * @param {any} drawn
   * @param {number[][]} window
   * @param {boolean} patient Whether a new subject is worth a long frame.
   * @returns {boolean} Whether more is to be done.
   */
  work(now, drawn, window, patient = false) {
    const isNew = this.#job?.subject !== drawn.subject;
    if (isNew) this.clear();
    const task = `${unswept(now.setting, drawn)} ${window}`;
    if (!this.#job || (this.#job.rough && this.#job.task !== task)) {
      const passes = (drawn.kind === "diagram" ? diagram : heatMap)(now.system, now.setting, window, drawn);
      this.#job = { subject: drawn.subject, task, passes, rough: false };
    }
    const job = this.#job;
    const until = performance.now() + WORK_MS[job.rough ? "finer" : isNew && patient ? "newSubject" : "first"];
    while (!job.done && performance.now() < until) {
      const { value, done } = job.passes.next();
      job.done = done;
      if (!value) continue;
      this.picture = value;
      job.rough = true;
      break;
    }
    return !job.done;
  }

  /**
   * The picture, if there is one yet, and the marker.
   * @param {Now} now
   * @param {Drawn} drawn
   * @param {Pen} pen
   * @param {Pen} [lower] For a diagram's exponents.
   */
  draw(now, drawn, pen, lower) {
    const [{ picture }, { theme }] = [this, pen];
    const isDiagram = drawn.kind === "diagram";
    if (picture) pen.image(picture, now.palettes[isDiagram ? "visits" : "heat"][Number(theme.dark)]);
    const [x, y] = drawn.swept.map((/** @type {number} */ i) => now.setting[i]);
    if (!isDiagram) return pen.ring(x, y);

    const [low, high] = pen.window[0];
    const exponents = picture?.exponents;
    if (exponents) {
      const values = exponents.map((_, i) => centre([low, high], exponents.length, i));
      lower?.line(values, exponents, theme.faint(0.8), 1);
    }
    if (x < low || x > high) return;
    for (const each of [pen, lower]) each?.line([x, x], each.window[1], theme.faint(0.85), 2);
    pen.label(x, `${drawn.labels[0]} = ${short(x, digitsFor([low, high], 1))}`);
  }
}

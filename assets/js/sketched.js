// A chart of the Maps page that is sketched in the browser for as long as its figure is out of date:
// while a slider is dragged, and until the server's figure has been drawn.

import { clearCanvas } from "./canvas_chart.js";
import Chart from "./chart.js";
import { element, setData } from "./dom.js";
import { attractor, cobweb, grown, series } from "./sketch/orbit_views.js";
import { Pen } from "./sketch/pen.js";
import { current, followers, onceAFrame } from "./sketch/setting.js";

/** @typedef {import("./sketch/orbit_views.js").Now} Now */

/**
 * @typedef {{name: string, setting: number[], kind: string} & Record<string, any>} Drawn
 * What a figure shows: its system, its setting, and what its kind of sketch needs to know.
 */

/** @type {Record<string, import("./sketch/orbit_views.js").Sketch>} */
const SKETCHES = { cobweb, series, attractor };
const AXES = ["xaxis", "yaxis"];

export default class Sketched extends Chart {
  /** @type {Drawn | undefined} */
  onShow;
  /** @type {string | undefined} */
  figureOnShow;
  follow = onceAFrame(() => this.#refresh());

  /** @param {HTMLElement} root */
  constructor(root) {
    super(root);
    /** @type {HTMLCanvasElement} */
    this.sheet = element("canvas", { className: "cl-sketch" });
    this.frame.append(this.sheet);
    followers.add(this.follow);
    this.sight = new IntersectionObserver(this.follow);
    this.sight.observe(this.frame);
  }

  /**
   * @param {any} content
   * @param {unknown} component
   * @param {any} theme
   */
  update(content, component, theme) {
    if (content.figure !== this.figureOnShow) this.setRanges(undefined);
    super.update(content, component, theme);
    this.follow();
  }

  afterDraw() {
    this.figureOnShow = /** @type {any} */ (this.drawn).figure;
    this.#refresh();
  }

  destroy() {
    followers.delete(this.follow);
    this.sight.disconnect();
    super.destroy();
  }

  /**
   * Whether the figure on show is not the one for `now`.
   * @param {Now} now
   * @param {Drawn} drawn
   */
  isBehind(now, drawn) {
    return `${now.setting}` !== `${drawn.setting}`;
  }

  /**
   * Draw `now`, and say what of the figure that hides: see assets/maps.css.
   * @param {Now} now
   * @param {Drawn} drawn
   * @returns {string}
   */
  sketch(now, drawn) {
    const pen = this.penFor();
    const spans = SKETCHES[drawn.kind](pen, now, drawn);
    const wanted = pen.window.map((range, i) => grown(range, spans[i]));
    const { content, zoomedHere } = /** @type {any} */ (this);
    const mayGrow = !content.zoomed && !zoomedHere && content.figure === this.figureOnShow;
    if (mayGrow && `${wanted}` !== `${pen.window}`) this.setRanges({ xaxis: wanted[0], yaxis: wanted[1] });
    return "picture marks";
  }

  /**
   * Whether the figure on show is of something else. Its axes are then no use for `now`, and it fades.
   * @param {Now} now
   * @param {Drawn} drawn
   */
  isOfAnother(now, drawn) {
    return now.name !== drawn.name;
  }

  /** For a subclass: called when the figure is no longer behind. */
  caughtUp() {}

  /** A pen for one pair of the chart's axes. */
  penFor(subplot = "xy", axes = AXES) {
    const { plot, theme } = /** @type {any} */ (this);
    const rectangle = plot.querySelector(`.nsewdrag[data-subplot=${subplot}]`);
    const [x, y, width, height] = ["x", "y", "width", "height"].map((side) => Number(rectangle.getAttribute(side)));
    const window = axes.map((name) => [...plot.layout[name].range]);
    return new Pen(/** @type {any} */ (this.sheet.getContext("2d")), { x, y, width, height }, window, theme);
  }

  /** @param {string} [parts] */
  #hide(parts) {
    const { content, root } = /** @type {any} */ (this);
    setData(root, "hides", parts);
    // Words elsewhere on the page that are about the same orbit.
    const words = content.words && document.querySelector(content.words);
    if (words) setData(words, "faded", parts === undefined ? parts : "");
  }

  #refresh() {
    const { content, frame, root } = /** @type {any} */ (this);
    if (!root.isConnected) return;
    if (content?.figure === this.figureOnShow) this.onShow = content?.sketch;
    const [now, drawn] = [current(), this.onShow];
    const another = drawn && now && this.isOfAnother(now, drawn);
    if (drawn && now && (another || (now.system.quick && this.isBehind(now, drawn)))) {
      const { top, bottom } = frame.getBoundingClientRect();
      if (bottom < 0 || top > innerHeight) return;
      clearCanvas(this.sheet, 0, 0, [frame.clientWidth, frame.clientHeight]);
      const hides = another ? "fading" : this.sketch(now, drawn);
      this.#hide(hides);
      root.dataset.sketch = `${now.setting}`;
    } else if ("sketch" in root.dataset) {
      delete root.dataset.sketch;
      this.#hide();
      this.setRanges(undefined);
      this.caughtUp();
    }
  }
}

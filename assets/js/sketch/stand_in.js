// Covers one place of the Maps page with a coarse diagram or heat map, for as long as the chart that
// belongs there has not been drawn. Its server half is chaoslab/ui/maps/sketch.py.

import { clearCanvas } from "../canvas_chart.js";
import { box, element, setData, setText } from "../dom.js";
import { Coarse } from "./coarse.js";
import { Pen } from "./pen.js";
import { exponentSpan } from "./pictures.js";
import { current, followers, onceAFrame } from "./setting.js";

/** @typedef {import("../sketched.js").Drawn} Drawn */

// After the figures in chaoslab/plots/maps, so that little moves when one of them comes.
/** @type {Record<string, {title: string, top: number, right: number, width: number}>} */
const KINDS = {
  diagram: { title: "Bifurcation diagram", top: 22, right: 10, width: 1 },
  heat_map: { title: "Lyapunov heat map", top: 8, right: 50, width: 0.94 },
};
const [LEFT, BOTTOM] = [52, 42];
const [STATES_SHARE, EXPONENTS_SHARE] = [0.73, 0.24];
// Streamlit keeps a chart that it has replaced, hidden, until the page has run to its end.
const CHART = ".cl-figure:not([data-retained] *)";
const CAPTION = "A rough sketch from a few short orbits. The full picture is on its way.";

export default class StandIn {
  coarse = new Coarse();
  follow = onceAFrame(() => this.#refresh());
  /** @type {{place: string, theme: import("./pen.js").Theme} | undefined} */
  content;
  /** @type {unknown[]} */
  look = [];

  /** @param {HTMLElement} root */
  constructor(root) {
    this.root = root;
    this.title = element("strong", { className: "cl-title" });
    /** @type {HTMLCanvasElement} */
    this.canvas = element("canvas");
    this.frame = box("cl-chart", this.canvas);
    this.surroundings = /** @type {HTMLElement} */ (root.closest('[class*="st-key-maps-place-"]'));
    root.className = "cl-stand-in";
    root.append(box("cl-heading", this.title), this.frame, element("p", { className: "cl-caption" }, CAPTION));

    const observers = [new ResizeObserver(this.follow), new IntersectionObserver(this.follow)];
    for (const observer of observers) observer.observe(this.frame);
    const drawings = new MutationObserver(this.follow);
    drawings.observe(this.surroundings, { subtree: true, attributeFilter: ["data-drawings"] });
    this.observers = [...observers, drawings];
    followers.add(this.follow);
  }

  /**
   * @param {{place: string, height: string}} content
   * @param {unknown} _component
   * @param {import("./pen.js").Theme} theme
   */
  update({ place, height }, _component, theme) {
    this.content = { place, theme };
    this.frame.style.height = height;
    this.follow();
  }

  destroy() {
    followers.delete(this.follow);
    for (const observer of this.observers) observer.disconnect();
    this.content = undefined;
  }

  #refresh() {
    const [now, { content, root, frame, coarse, surroundings }] = [current(), this];
    const wanted = Object.values(now?.pictures ?? {}).find((picture) => picture?.place === content?.place);
    const chart = /** @type {HTMLElement | null} */ (surroundings.querySelector(CHART));
    const drawn = wanted?.subject === chart?.dataset.subject;
    setData(surroundings, "picture", wanted && (drawn ? "drawn" : "awaited"));
    if (!now || !content || !wanted || drawn) {
      setData(root, "shows");
      this.look = [];
      return coarse.clear();
    }
    setText(this.title, KINDS[wanted.kind].title);
    const { top, bottom, width } = frame.getBoundingClientRect();
    if (bottom < 0 || top > innerHeight || !width) return;
    if (coarse.work(now, wanted, wanted.window, true)) this.follow();
    // Most frames of a pass bring nothing new, and a repaint would cost more than their work.
    const look = [coarse.picture, `${now.setting}`, content.theme, frame.clientWidth, frame.clientHeight];
    if (look.some((part, i) => part !== this.look[i])) this.#draw(now, wanted, content.theme);
    this.look = look;
  }

  /**
   * @param {import("../sketched.js").Now} now
   * @param {Drawn} wanted
   * @param {import("./pen.js").Theme} theme
   */
  #draw(now, wanted, theme) {
    const [{ picture }, { clientWidth, clientHeight }, shape] = [this.coarse, this.frame, KINDS[wanted.kind]];
    const context = clearCanvas(this.canvas, 0, 0, [clientWidth, clientHeight]);
    if (!picture) return;
    const [width, height] = [shape.width * (clientWidth - LEFT - shape.right), clientHeight - shape.top - BOTTOM];
    /** @type {(from: number, to: number, window: number[][]) => Pen} */
    const band = (from, to, window) =>
      new Pen(context, { x: LEFT, y: shape.top + from * height, width, height: (to - from) * height }, window, theme);

    const pen = band(0, wanted.exponents ? STATES_SHARE : 1, picture.window);
    const lower = wanted.exponents
      ? band(1 - EXPONENTS_SHARE, 1, [picture.window[0], exponentSpan(picture.exponents ?? [])])
      : undefined;
    lower?.line(picture.window[0], [0, 0], theme.faint(0.4), 1);
    this.coarse.draw(now, wanted, pen, lower);
    pen.axisUp(wanted.labels[1]);
    lower?.axisUp("exponent", [0]);
    (lower ?? pen).axisAcross(wanted.labels[0]);
    setData(this.root, "shows", `${wanted.kind} ${picture.window} ${picture.width}`);
  }
}

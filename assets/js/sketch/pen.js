// Drawing on a canvas in the units of a Plotly chart's axes.

import { element } from "../dom.js";
import { clamp, digitsFor, short } from "../numbers.js";

/** @typedef {import("./pictures.js").Picture} Picture */
/** @typedef {{text: string, background: string, font: string, dark: boolean, faint: (alpha: number) => string}} Theme */
/** @typedef {{x: number, y: number, width: number, height: number}} Area In the canvas's pixels. */

/** A canvas cannot draw a line to a point that is a billion screens away. */
const FURTHEST = 1e5;

export class Pen {
  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Area} area
   * @param {number[][]} window
   * @param {Theme} theme
   */
  constructor(context, area, window, theme) {
    this.context = context;
    this.area = area;
    this.window = window;
    this.theme = theme;
  }

  /** @type {(x: number, y: number) => [number, number]} */
  place(x, y) {
    const [[left, right], [bottom, top]] = this.window;
    const { area } = this;
    const within = (/** @type {number} */ pixels) => Math.min(Math.max(pixels, -FURTHEST), FURTHEST);
    return [
      within(area.x + (area.width * (x - left)) / (right - left)),
      within(area.y + (area.height * (top - y)) / (top - bottom)),
    ];
  }

  /**
   * Do some drawing, cut off at the axes.
   * @param {() => void} draw
   */
  inside(draw) {
    const { context, area } = this;
    context.save();
    context.beginPath();
    context.rect(area.x, area.y, area.width, area.height);
    context.clip();
    draw();
    context.restore();
  }

  /**
   * NaN breaks it.
   * @param {ArrayLike<number>} x
   * @param {ArrayLike<number>} y
   * @param {string} colour
   */
  line(x, y, colour, width = 1.5, opacity = 1) {
    const { context } = this;
    this.inside(() => {
      Object.assign(context, { strokeStyle: colour, lineWidth: width, globalAlpha: opacity, lineJoin: "bevel" });
      context.beginPath();
      for (let i = 0; i < y.length; i++) {
        context[i && !Number.isNaN(y[i - 1]) ? "lineTo" : "moveTo"](...this.place(x[i], y[i]));
      }
      context.stroke();
    });
  }

  /**
   * @param {number} x
   * @param {number} y
   * @param {string} colour
   */
  dot(x, y, colour, radius = 4.5) {
    this.inside(() => {
      this.context.fillStyle = colour;
      this.context.beginPath();
      this.context.arc(...this.place(x, y), radius, 0, 2 * Math.PI);
      this.context.fill();
    });
  }

  /**
   * Marks the present setting.
   * @param {number} x
   * @param {number} y
   */
  ring(x, y) {
    this.dot(x, y, this.theme.text, 6.75);
    this.dot(x, y, this.theme.background, 4.25);
  }

  /**
   * At the foot of the axes, on the side of `x` that has more room.
   * @param {number} x
   * @param {string} text
   */
  label(x, text) {
    const { context, area, theme } = this;
    context.font = `13px ${theme.font}`;
    const [[across], width] = [this.place(x, 0), context.measureText(text).width + 6];
    const left = across > area.x + area.width / 2 ? across - width - 1 : across + 1;
    context.fillStyle = `${theme.background}cc`;
    context.fillRect(left, area.y + area.height - 21, width, 20);
    context.fillStyle = theme.text;
    context.fillText(text, left + 3, area.y + area.height - 6);
  }

  /**
   * The lower edge, with its name and its ends, for where no figure gives axes.
   * @param {string} name
   */
  axisAcross(name) {
    const { x, y, width, height } = this.area;
    const [[left, right], [bottom]] = this.window;
    const digits = digitsFor([left, right], 1);
    this.line([left, right], [bottom, bottom], this.theme.faint(0.3), 2);
    this.#write(short(left, digits), x, y + height + 17, "left");
    this.#write(short(right, digits), x + width, y + height + 17, "right");
    this.#write(name, x + width / 2, y + height + 36, "center");
  }

  /**
   * The left edge, likewise.
   * @param {string} name
   */
  axisUp(name, ticks = this.window[1]) {
    const { x, y, height } = this.area;
    const [[left], span] = this.window;
    this.line([left, left], span, this.theme.faint(0.3), 2);
    for (const tick of ticks) {
      this.#write(short(tick, 2), x - 4, clamp(this.place(left, tick)[1] + 4, y + 10, y + height), "right");
    }
    this.#write(name, 12, y + height / 2, "center", -Math.PI / 2);
  }

  /** @type {(text: string, x: number, y: number, textAlign: CanvasTextAlign, turn?: number) => void} */
  #write(text, x, y, textAlign, turn = 0) {
    const { context, theme } = this;
    context.save();
    Object.assign(context, { font: `13px ${theme.font}`, fillStyle: theme.text, textAlign });
    context.translate(x, y);
    context.rotate(turn);
    context.fillText(text, 0, 0);
    context.restore();
  }

  /**
   * @param {Picture} picture
   * @param {number[][]} palette Red, green, blue and opacity.
   */
  image({ pixels, width, window: [[left, right], [bottom, top]] }, palette) {
    const height = pixels.length / width;
    const image = new ImageData(width, height);
    for (let i = 0; i < pixels.length; i++) {
      const flipped = (height - 1 - Math.floor(i / width)) * width + (i % width);
      if (pixels[i] >= 0) image.data.set(palette[pixels[i]], 4 * flipped);
    }
    const sheet = element("canvas", { width, height });
    sheet.getContext("2d").putImageData(image, 0, 0);
    const [[x0, y0], [x1, y1]] = [this.place(left, top), this.place(right, bottom)];
    this.inside(() => {
      this.context.imageSmoothingEnabled = false;
      this.context.drawImage(sheet, x0, y0, x1 - x0, y1 - y0);
    });
  }
}

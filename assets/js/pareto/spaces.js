// Objective space on a canvas: a plane with Plotly's axes, or a box that can be turned.
//
// `begin(box, titles, theme)` returns a painter, and `project`, which takes a point to the
// painter's plane.

import { CanvasChart, clearCanvas, watchClicks } from "../canvas_chart.js";
import { box, element, escapeLabel } from "../dom.js";
import { clamp, digitsFor, short } from "../numbers.js";
import { Painter } from "../painter.js";

export class Plane {
  constructor({ onZoom, onClick, compact }) {
    this.chart = new CanvasChart(onZoom, compact);
    watchClicks(this.chart, onClick);
  }

  begin(window, titles, theme) {
    const { context, size } = this.chart.begin(window, titles.map(escapeLabel), theme);
    return { painter: new Painter(context, window, size, theme), project: (point) => [point[0], point[1]] };
  }
}

export const FIRST_ANGLES = [0.55, 0.38];
const RADIANS_A_PIXEL = 0.009;
const TURNS = { ArrowLeft: [-12, 0], ArrowRight: [12, 0], ArrowUp: [0, -12], ArrowDown: [0, 12] };

/** Round values within a range. */
function ticks([low, high], most) {
  const unit = 10 ** Math.floor(Math.log10((high - low) / most));
  const step = unit * [1, 2, 5, 10].find((factor) => (high - low) / (unit * factor) <= most);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
}

export class TurnableBox {
  /** `view.angles` is [azimuth, elevation], which several boxes may share. The box is `tall` for a
   * floor of side 1, and in a wide chart it may be drawn `stretch` times too wide. */
  constructor({ view, onClick, tall = 1, stretch = 1, first = FIRST_ANGLES, subject = "The front in three dimensions" }) {
    Object.assign(this, { view, tall, stretch });
    const canvas = element("canvas", { className: "cl-turnable", tabIndex: 0, role: "img" });
    canvas.ariaLabel = `${subject}. Drag it, or use the arrow keys, to turn it.`;
    const node = box("cl-chart", canvas);
    const size = () => `${node.clientWidth} ${node.clientHeight}`;
    this.chart = {
      ...{ canvas, node, plot: canvas, size, destroy() {} },
      get stale() {
        return this.shown !== size();
      },
    };
    watchClicks(this.chart, onClick);
    let last;
    canvas.onpointerdown = (event) => {
      canvas.setPointerCapture(event.pointerId);
      last = event;
    };
    canvas.onpointermove = (event) => {
      if (!canvas.hasPointerCapture(event.pointerId)) return;
      this.#turn(event.clientX - last.clientX, event.clientY - last.clientY);
      last = event;
    };
    canvas.ondblclick = () => (view.angles = first);
    canvas.onkeydown = (event) => {
      if (!TURNS[event.key]) return;
      event.preventDefault();
      this.#turn(...TURNS[event.key]);
    };
  }

  #turn(across, down) {
    const [azimuth, elevation] = this.view.angles;
    this.view.angles = [azimuth - across * RADIANS_A_PIXEL, clamp(elevation + down * RADIANS_A_PIXEL, 0, Math.PI / 2)];
  }

  begin(window, titles, theme) {
    const { chart } = this;
    const size = [chart.node.clientWidth, chart.node.clientHeight];
    chart.shown = chart.size();
    const context = clearCanvas(chart.canvas, 0, 0, size);
    const painter = new Painter(context, [[0, size[0]], [0, size[1]]], size, theme);
    const [azimuth, elevation] = this.view.angles;
    const toViewer = [Math.cos(azimuth), Math.sin(azimuth)];
    const [sin, cos] = [Math.sin(elevation), Math.cos(elevation)];
    // A box that may stretch may also reach into its labels' room, when it is seen from a corner.
    const room = (size[0] - 76) / (this.stretch > 1 ? 1.25 : Math.SQRT2);
    const side = Math.min(room, (size[1] - 44) / (0.895 * Math.hypot(Math.SQRT2, this.tall)));
    const wide = Math.min(room, this.stretch * side);
    // From the cube with corners at -1/2 and 1/2, to across, up and towards the viewer.
    const lens = [
      [-wide * toViewer[1], wide * toViewer[0], 0, size[0] / 2],
      [-side * toViewer[0] * sin, -side * toViewer[1] * sin, side * this.tall * cos, size[1] / 2 + 10],
      [toViewer[0] * cos, toViewer[1] * cos, this.tall * sin, 0],
    ];
    const place = ([x, y, z]) => [0, 1].map((i) => lens[i][0] * x + lens[i][1] * y + lens[i][2] * z + lens[i][3]);
    const share = (value, axis) => (value - window[axis][0]) / (window[axis][1] - window[axis][0]) - 0.5;
    const far = [...toViewer.map((part) => (part > 0 ? -0.5 : 0.5)), -0.5];
    const marks = window.map((range, axis) => {
      const most = side * (axis === 2 ? this.tall : 1) > 150 && digitsFor(range) < 5 ? 5 : 3;
      return ticks(range, most).map((value) => [short(value, Math.max(digitsFor(range), 6)), share(value, axis)]);
    });
    drawWalls(painter, place, far, marks);
    drawLabels(painter, place, far, marks, titles);
    chart.canvas.dataset.turn = azimuth.toFixed(3);
    return { painter, lens, project: (point) => place([0, 1, 2].map((axis) => share(point[axis], axis))) };
  }
}

/** The floor and the two walls that meet in the corner `far`. */
function drawWalls(painter, place, far, marks) {
  const lines = (heights) => () => {
    for (const [axis, other] of [[0, 1], [0, 2], [1, 0], [1, 2], [2, 0], [2, 1]]) {
      for (const height of heights(axis)) {
        const from = far.with(axis, height);
        painter.path([...place(from), ...place(from.with(other, -far[other]))]);
      }
    }
  };
  painter.stroke(painter.theme.faint(0.1), 1, lines((axis) => marks[axis].map(([, height]) => height)));
  painter.stroke(painter.theme.faint(0.25), 1, lines(() => [-0.5, 0.5]));
}

/** Along the floor's two near edges, and the upright edge on the left. */
function drawLabels(painter, place, far, marks, titles) {
  const nearEdges = [far.with(1, -far[1]), far.with(0, -far[0])];
  const left = nearEdges.toSorted((a, b) => place(a)[0] - place(b)[0])[0];
  [...nearEdges, left].forEach((edge, axis) => {
    const outward = (height, distance) => {
      const [x, y] = place(edge.with(axis, height));
      if (axis === 2) return [x - distance, y];
      const [inX, inY] = place(far.with(axis, height));
      const length = Math.hypot(x - inX, y - inY) || 1;
      return [x + (distance * (x - inX)) / length, y + (distance * (y - inY)) / length - 6];
    };
    for (const [text, height] of marks[axis]) painter.text(text, ...outward(height, 17), { size: 12, colour: painter.theme.faint(0.75) });
    const [x, y] = axis === 2 ? place(edge.with(2, 0.5)) : outward(0, 40);
    painter.text(titles[axis], x, axis === 2 ? y + 16 : y - 4, { bold: true });
  });
}

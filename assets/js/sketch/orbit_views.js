// Sketches of one orbit, after chaoslab/plots/maps/orbits.py. Each returns the spans that its axes
// should hold, across and up.

import { padded } from "../numbers.js";
import { isChaotic, Orbit } from "./orbit.js";
import { density } from "./pictures.js";

/** @typedef {import("./orbit.js").System} System */
/** @typedef {import("./setting.js").Told} Now */
/** @typedef {(pen: import("./pen.js").Pen, now: Now, drawn: any) => (number[] | undefined)[]} Sketch */

const GRAPH_POINTS = 500;
const LONGEST_CYCLE = 64;
const MOST_ON_A_LINE = 1000;
const STATES = 12_000;
const MOST_WORK = 1e6;
// Plotly takes several frames to move an axis, so one that has to grow grows well.
const ROOM_TO_GROW = 0.2;

/**
 * `range` if it holds `span`, and else a wider one.
 * @param {number[]} range
 * @param {number[]} [span]
 */
export function grown(range, span = range) {
  const [low, high] = padded([Math.min(range[0], span[0]), Math.max(range[1], span[1])], ROOM_TO_GROW);
  return [span[0] < range[0] ? low : range[0], span[1] > range[1] ? high : range[1]];
}

/**
 * @param {ArrayLike<number>} x
 * @returns {number[] | undefined}
 */
export function extent(x) {
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < x.length; i++) [low, high] = [Math.min(low, x[i]), Math.max(high, x[i])];
  return low <= high ? [low, high] : undefined;
}

/**
 * After how many steps these states come back to the first, or 0.
 * @param {Float64Array[]} columns
 */
export function periodOf(columns) {
  const returns = (/** @type {number} */ step) => columns.every((x) => Math.abs(x[step] - x[0]) < 1e-6);
  for (let step = 1; step <= LONGEST_CYCLE; step++) if (returns(step)) return step;
  return 0;
}

/**
 * The orbit once it has settled, if it does: at most `count` states, and whether they are chaotic.
 * @param {Now} now
 */
export function settled({ system, setting }, count = STATES) {
  const orbit = new Orbit(system, setting).skip(system.settle);
  const lively = isChaotic(system, orbit.exponent(system.settle));
  const affordable = Math.floor((5 * MOST_WORK) / system.program.code.length);
  const states = orbit.trace(Math.min(count, affordable));
  return orbit.escaped ? undefined : { states, lively };
}

/**
 * The corners of the path from the diagonal to the graph and back.
 * @param {Float64Array} x
 */
export function web(x) {
  const doubled = [...x].flatMap((value) => [value, value]);
  return [doubled.slice(0, -1), doubled.slice(1)];
}

/**
 * The next value of each of `x` at this step, with a gap at each jump.
 * @param {Now} now
 * @param {number[]} x
 * @param {number} step
 */
export function graph({ system, setting }, x, step) {
  const orbit = new Orbit(system, setting);
  const y = x.map((value) => {
    orbit.registers.set([value, step].slice(0, system.program.states));
    return orbit.skip(1).registers[0];
  });
  const jumps = (/** @type {number} */ i) =>
    Math.abs(y[i] - y[i - 1]) > 0.2 * (x[x.length - 1] - x[0]) && (y[i] - y[i - 1]) * (y[i - 1] - y[i - 2]) <= 0;
  return y.map((value, i) => (jumps(i) ? Number.NaN : value));
}

/** @type {Sketch} */
export function cobweb(pen, now, { steps, graphs }) {
  const { system, setting, colours } = now;
  const [low, high] = pen.window[0];
  const x = Array.from({ length: GRAPH_POINTS }, (_, i) => low + ((high - low) * i) / (GRAPH_POINTS - 1));
  pen.line([low, high], [low, high], colours.grey, 1);
  for (const [i, colour] of (graphs ?? [pen.theme.faint(0.9)]).entries())
    pen.line(x, graph(now, x, i + 1), colour, 1.8);

  const [path] = new Orbit(system, setting).trace(steps + 1);
  const end = settled(now, LONGEST_CYCLE + 1);
  const period = end && !graphs ? periodOf(end.states) : 0;
  const [across, up] = web(path);
  pen.line(across, up, graphs ? pen.theme.text : end?.lively ? colours.warm : colours.cool, 1, period ? 0.4 : 0.75);
  if (end && period) {
    const [loopX, loopY] = web(end.states[0].subarray(0, period + 1));
    pen.line(loopX, loopY, colours.cool, 2.2);
    if (period <= 8) for (const [i, value] of loopX.entries()) pen.dot(value, loopY[i], colours.cool, 3);
  }
  pen.ring(path[0], path[0]);
  const span = end && extent(path);
  return [span, span];
}

/** @type {Sketch} */
export function series(pen, { system, setting, colours }, { row }) {
  const tick = system.dt || 1;
  const count = Math.ceil(pen.window[0][1] / tick) + 1;
  const orbit = new Orbit(system, setting);
  const [twin, own] = [orbit.twin(), orbit].map((each) => each.trace(count)[row]);
  const thin = Math.ceil(count / MOST_ON_A_LINE);
  const times = Array.from({ length: MOST_ON_A_LINE }, (_, i) => i * thin * tick);
  const thinned = (/** @type {Float64Array} */ x) => x.filter((_, i) => i % thin === 0);
  pen.line(times, thinned(twin), colours.twin);
  pen.line(times, thinned(own), colours.cool);
  return [undefined, orbit.escaped ? undefined : extent(own)];
}

/** @type {Sketch} */
export function attractor(pen, now) {
  const end = settled(now);
  if (!end) {
    const [x, y] = new Orbit(now.system, now.setting).trace(now.system.settle);
    pen.line(x, y, now.colours.grey, 1);
    return [];
  }
  const { states, lively } = end;
  const period = periodOf(states);
  for (let i = 0; i < period; i++) pen.dot(states[0][i], states[1][i], now.colours.cool);
  if (!period) pen.image(density(states, pen.window, 260, lively), now.palettes.visits[Number(pen.theme.dark)]);
  return states.map(extent);
}

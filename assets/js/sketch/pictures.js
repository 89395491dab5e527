// Coarse pictures, as indices into a palette. The slow ones are generators, which pause after each
// orbit by yielding nothing, and yield a finer picture at the end of each pass.

import { isChaotic, Orbit } from "./orbit.js";

/** @typedef {import("./orbit.js").System} System */
/** @typedef {number[][]} Window The spans across and up. */

/**
 * @typedef {object} Picture Row 0 is the lowest.
 * @property {Int16Array} pixels -1 is empty.
 * @property {number} width
 * @property {Window} window
 * @property {number[]} [exponents] One for each column.
 */

/** A diagram's palette holds so many cool shades, then as many warm ones, as does a heat map's. */
export const SHADES = 16;

const COLUMNS = { map: [120, 360], flow: [12, 40, 160] };
const CELLS = { map: [20, 60], flow: [6, 16, 40] };
const ROWS = 160;
const MOST_ROUNDS = 10;

/** @type {(span: number[], count: number, i: number) => number} */
export const centre = ([low, high], count, i) => low + ((high - low) * (i + 0.5)) / count;

/** @type {(span: number[], count: number, value: number) => number} */
function bin([low, high], count, value) {
  const place = Math.floor((count * (value - low)) / (high - low));
  return place >= 0 && place < count ? place : -1;
}

/** @type {(count: number, typical: number, warm: boolean) => number} */
const shade = (count, typical, warm) =>
  count ? Math.ceil(((SHADES - 1) * count) / (count + typical)) + (warm ? SHADES : 0) : -1;

/**
 * The local maxima of a series. A loop, since `filter` takes longer than the orbit itself.
 * @param {Float64Array} x
 */
function peaksOf(x) {
  const peaks = [];
  for (let i = 1; i < x.length - 1; i++) if (x[i] > x[i - 1] && x[i] >= x[i + 1]) peaks.push(x[i]);
  return peaks;
}

/**
 * The span of all but the outermost few, with a margin.
 * @param {Float64Array[]} columns
 */
export function spanOf(columns) {
  const all = new Float64Array(columns.reduce((sum, column) => sum + column.length, 0));
  if (!all.length) return [0, 1];
  let filled = 0;
  for (const column of columns) {
    all.set(column, filled);
    filled += column.length;
  }
  all.sort();
  const outliers = Math.floor(all.length / 4000);
  const [low, high] = [all[outliers], all[all.length - 1 - outliers]];
  const margin = 0.03 * (high - low) || 0.5;
  return [low - margin, high + margin];
}

/**
 * Holds 0 and all the chaos. Where there is any, the dips are cut off, since they have no bottom.
 * @param {number[]} exponents
 */
export function exponentSpan(exponents) {
  const [low, high] = spanOf([Float64Array.from([0, ...exponents.filter(Number.isFinite)])]);
  return [high > -0.1 * low ? Math.max(low, -2 * high) : low, high];
}

/**
 * @param {System} system
 * @param {number[]} setting
 * @param {Window} window With no span up, the orbits give it.
 * @param {{swept: number[], row: number, maxima: boolean, sweep: number[]}} drawn
 * @returns {Generator<Picture | undefined>}
 */
export function* diagram(system, setting, [across, up], { swept, row, maxima, sweep }) {
  // A narrow window has longer periods, and fewer of its states fall in it.
  const zoom = (sweep[1] - sweep[0]) / (across[1] - across[0]);
  const rounds = system.dt ? 1 : Math.min(Math.ceil(zoom ** 0.3), MOST_ROUNDS);
  const autonomous = system.program.states === system.dimension;
  for (const width of COLUMNS[system.dt ? "flow" : "map"]) {
    const [columns, exponents] = [Array(width), Array(width)];
    for (let column = 0; column < width; column++) {
      const orbit = new Orbit(system, setting.with(swept[0], centre(across, width, column)));
      const x = orbit.skip(rounds * system.settle).trace(rounds * system.settle)[row];
      exponents[column] = autonomous ? orbit.exponent(system.settle) : Number.NaN;
      columns[column] = orbit.escaped ? [] : maxima ? peaksOf(x) : x;
      yield;
    }
    const height = up ?? spanOf(columns);
    const pixels = new Int16Array(width * ROWS);
    for (let column = 0; column < width; column++) {
      const counts = new Uint16Array(ROWS);
      for (const value of columns[column]) {
        const place = bin(height, ROWS, value);
        if (place >= 0) counts[place]++;
      }
      const warm = isChaotic(system, exponents[column]);
      for (let place = 0; place < ROWS; place++) {
        pixels[place * width + column] = shade(counts[place], system.dt ? 0.5 : 2, warm);
      }
    }
    yield { pixels, width, window: [across, height], exponents };
  }
}

/**
 * The palette's last colour is for an orbit that diverges.
 * @param {System} system
 * @param {number[]} setting
 * @param {Window} window
 * @param {{swept: number[], key?: number[]}} drawn `key` holds the exponents at the palette's ends.
 * @returns {Generator<Picture | undefined>}
 */
export function* heatMap(system, setting, window, { swept, key }) {
  for (const width of CELLS[system.dt ? "flow" : "map"]) {
    const exponents = new Float64Array(width * width);
    for (let i = 0; i < exponents.length; i++) {
      const here = setting
        .with(swept[0], centre(window[0], width, i % width))
        .with(swept[1], centre(window[1], width, Math.floor(i / width)));
      exponents[i] = new Orbit(system, here).skip(system.settle / 2).exponent(system.settle);
      yield;
    }
    const [low, high] = key ?? spanOf([exponents.filter(Number.isFinite)]);
    const pixels = Int16Array.from(exponents, (exponent) => {
      const warm = isChaotic(system, exponent);
      const share = warm ? exponent / high : 1 - exponent / Math.min(low, -0.01);
      const step = Math.floor(SHADES * (Math.min(Math.max(share, 0), 0.999) + Number(warm)));
      return Number.isNaN(exponent) ? 2 * SHADES : step;
    });
    yield { pixels, width, window };
  }
}

/**
 * How often an orbit visits each pixel.
 * @param {Float64Array[]} states
 * @param {Window} window
 * @param {number} width
 * @param {boolean} warm
 * @returns {Picture}
 */
export function density([x, y], window, width, warm) {
  const counts = new Int16Array(width * width);
  for (let i = 0; i < x.length; i++) {
    const [column, row] = [bin(window[0], width, x[i]), bin(window[1], width, y[i])];
    if (column >= 0 && row >= 0) counts[row * width + column]++;
  }
  const typical = (0.4 * x.length) / (counts.filter(Boolean).length || 1);
  return { pixels: counts.map((count) => shade(count, typical, warm)), width, window };
}

// One orbit of a map or a flow, from the program that chaoslab/formulas/program.py compiled.

import { compile } from "./compile.js";

/**
 * @typedef {object} System
 * @property {import("./compile.js").Program} program
 * @property {number} dimension A rule that uses the step number has one state more.
 * @property {number} dt 0 for a map.
 * @property {number} settle How many steps a sketch drops, or averages over.
 * @property {boolean} quick Whether it can be sketched at every move of a slider.
 * @property {number} escape The size at which an orbit has diverged.
 * @property {number} gap How far away a twin starts.
 */

const STEPS_BETWEEN_MEASUREMENTS = 4;

export class Orbit {
  /**
   * @param {System} system
   * @param {number[]} setting The parameters' values, then the start.
   */
  constructor(system, setting) {
    const { prepare, advance, constants } = compile(system.program);
    const values = setting.slice(0, -system.dimension);
    this.system = system;
    this.advance = advance;
    /** The first of them are the state. */
    this.registers = new Float64Array(system.program.registers);
    this.registers.set([...setting.slice(values.length), 1]);
    this.registers.set(values, system.program.states);
    this.registers.set(constants, system.program.states + values.length);
    prepare(this.registers, 1);
  }

  /** @param {number} steps */
  skip(steps) {
    this.advance(this.registers, steps);
    return this;
  }

  get escaped() {
    for (let k = 0; k < this.system.dimension; k++) {
      if (!(Math.abs(this.registers[k]) < this.system.escape)) return true;
    }
    return false;
  }

  /** An orbit that goes on from here, a gap further along x. */
  twin() {
    const twin = new Orbit(this.system, Array(this.system.dimension).fill(0));
    twin.registers.set(this.registers);
    twin.registers[0] += this.system.gap;
    return twin;
  }

  /**
   * A column for each variable, from the present state on. It ends early if the orbit diverges.
   * @param {number} count
   */
  trace(count) {
    const columns = Array.from({ length: this.system.dimension }, () => new Float64Array(count));
    let length = 0;
    for (; length < count && !this.escaped; length++) {
      for (let k = 0; k < columns.length; k++) columns[k][length] = this.registers[k];
      this.skip(1);
    }
    return columns.map((column) => column.subarray(0, length));
  }

  /**
   * A rough largest Lyapunov exponent over the next steps, from a twin that is kept close.
   * It is NaN if the orbit diverges.
   * @param {number} steps
   */
  exponent(steps) {
    const { dimension, dt, gap } = this.system;
    const twin = this.twin();
    const [here, there] = [this.registers, twin.registers];
    const rounds = Math.ceil(steps / STEPS_BETWEEN_MEASUREMENTS);
    let sum = 0;
    for (let round = 0; round < rounds; round++) {
      this.skip(STEPS_BETWEEN_MEASUREMENTS);
      twin.skip(STEPS_BETWEEN_MEASUREMENTS);
      if (this.escaped) return Number.NaN;
      let squares = 0;
      for (let k = 0; k < dimension; k++) squares += (there[k] - here[k]) ** 2;
      const growth = Math.sqrt(squares) / gap;
      sum += Math.log(Math.max(growth, Number.EPSILON / gap));
      for (let k = 0; k < dimension; k++) there[k] = here[k] + (growth ? (there[k] - here[k]) / growth : gap);
    }
    return sum / (rounds * STEPS_BETWEEN_MEASUREMENTS * (dt || 1));
  }
}

/**
 * Whether an exponent from `settle` steps is clear of 0, as in chaoslab/maps/tangent.py.
 * @param {System} system
 * @param {number} exponent
 */
export const isChaotic = ({ settle, dt }, exponent) => exponent > 5 / (settle * (dt || 1));

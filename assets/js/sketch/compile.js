// Turns the register program of chaoslab/formulas/program.py into JavaScript functions. Their source
// is made of the registers' numbers and the patterns below, and holds nothing that a visitor typed.

import { unpack } from "../numbers.js";

/**
 * @typedef {object} Program Registers hold the state, the parameters, the constants, then results.
 * @property {string[]} operations
 * @property {number[]} code Five numbers an instruction: its operation, its result, three arguments.
 * @property {number} loopStart The instructions before this one do not depend on the state.
 * @property {number} states
 * @property {string} constants Packed.
 * @property {number} registers
 */

/** @typedef {(registers: Float64Array, times: number) => void} Run */
/** @typedef {{prepare: Run, advance: Run, constants: Float64Array}} Compiled */

const WIDTH = 5;
const MOST_KEPT = 64;

/** @type {Record<string, (a: string, b: string, c: string) => string>} Any other is Math's own. */
const PATTERNS = {
  copy: (a) => a,
  add: (a, b) => `${a} + ${b}`,
  subtract: (a, b) => `${a} - ${b}`,
  multiply: (a, b) => `${a} * ${b}`,
  divide: (a, b) => `${a} / ${b}`,
  power: (a, b) => `${a} ** ${b}`,
  less: (a, b) => `${a} < ${b} ? 1 : 0`,
  less_equal: (a, b) => `${a} <= ${b} ? 1 : 0`,
  equal: (a, b) => `${a} === ${b} ? 1 : 0`,
  if: (a, b, c) => `${a} !== 0 ? ${b} : ${c}`,
  ln: (a) => `Math.log(${a})`,
  // A half goes to the even neighbour.
  round: (a) => `Math.abs(${a} % 1) === 0.5 ? 2 * Math.round(${a} / 2) : Math.round(${a})`,
};

/** @type {Map<string, Run>} */
const bySource = new Map();
/** @type {WeakMap<Program, Compiled>} */
const byProgram = new WeakMap();

/** @type {(name: string, operands: string[]) => string} */
function expression(name, [a, b, c]) {
  if (Object.hasOwn(PATTERNS, name)) return PATTERNS[name](a, b, c);
  if (!Object.hasOwn(Math, name)) throw new Error(`A sketch cannot compute ${name}.`);
  return `Math.${name}(${[a, b].slice(0, Reflect.get(Math, name).length)})`;
}

/**
 * @param {string[]} operations
 * @param {Int32Array} code
 * @param {number} stored The registers below this one are written back.
 * @returns {Run}
 */
function routine(operations, code, stored) {
  const [inputs, results, lines] = [new Set(), new Set(), /** @type {string[]} */ ([])];
  for (let at = 0; at < code.length; at += WIDTH) {
    const [operation, result, ...operands] = code.subarray(at, at + WIDTH);
    for (const i of operands) if (!results.has(i)) inputs.add(i);
    results.add(result);
    const names = operands.map((i) => `r${i}`);
    lines.push(`var r${result} = ${expression(operations[operation], names)};`);
  }
  const source = [
    "if (times <= 0) return;",
    ...[...inputs].map((i) => `var r${i} = r[${i}];`),
    `do { ${lines.join("\n")} } while (--times > 0);`,
    ...[...results].filter((i) => i < stored).map((i) => `r[${i}] = r${i};`),
  ].join("\n");
  // The server sends the program anew at every change, and a new function starts slowly.
  const run = bySource.get(source) ?? /** @type {Run} */ (new Function("r", "times", source));
  if (bySource.size > MOST_KEPT) bySource.clear();
  bySource.set(source, run);
  return run;
}

/**
 * @param {Program} program
 * @returns {Compiled}
 */
export function compile(program) {
  const known = byProgram.get(program);
  if (known) return known;
  const [code, loop] = [Int32Array.from(program.code), WIDTH * program.loopStart];
  const compiled = {
    prepare: routine(program.operations, code.subarray(0, loop), program.registers),
    advance: routine(program.operations, code.subarray(loop), program.states),
    constants: unpack(program.constants),
  };
  byProgram.set(program, compiled);
  return compiled;
}

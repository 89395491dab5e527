import assert from "node:assert/strict";
import { test } from "node:test";
import { unzoomed, withRange } from "../../assets/js/sketch/axes.js";
import { compile } from "../../assets/js/sketch/compile.js";
import { grown, periodOf, web } from "../../assets/js/sketch/orbit_views.js";
import { density, exponentSpan, SHADES, spanOf } from "../../assets/js/sketch/pictures.js";
import { slidTo, typedTo, withValues } from "../../assets/js/sketch/setting.js";

const slider = { label: "r", span: [2.5, 4] };
const input = (value, ariaLabel = "r") => ({ ariaLabel, step: "0.001", getAttribute: () => `${value}` });

test("a slider overrules the server only when it has been moved", () => {
  assert.equal(slidTo(3.8, slider, input(3.801)), 3.801);
  assert.equal(slidTo(3.5699456, slider, input(3.57)), 3.5699456);
  assert.equal(slidTo(3.8, slider, input(4.0005)), 4);
  assert.equal(slidTo(3.8, slider, input(4.5)), 3.8);
  assert.equal(slidTo(3.8, slider, input(3, "a")), 3.8);
  assert.equal(slidTo(3.8, slider, undefined), 3.8);
});

test("a typed value counts within the slider's span, and once it is entered within the box's limits", () => {
  const typed = (value, entered, ariaLabel = "r, exactly") =>
    typedTo(8 / 3, slider, { ariaLabel, value, min: "0", max: "9" }, entered);
  assert.deepEqual([typed("3.25", false), typed("4.5", true)], [3.25, 4.5]);
  for (const text of ["2.66666666667", "", "-", "9.5"]) assert.equal(typed(text, true), 8 / 3);
  assert.equal(typed("4.5", false), 8 / 3);
  assert.equal(typed("3.25", true, "a, exactly"), 8 / 3);
});

test("a click sets its own parameters, even to 0", () => {
  assert.deepEqual(withValues([2, 0], [0, 7])({ setting: [1, 2, 3, 4] }).setting, [7, 2, 0, 4]);
});

test("a compiled program steps all its states at once, and knows only its own operations", () => {
  // x' = y and y' = x + y, through the registers 2 and 3.
  const code = [0, 2, 1, 1, 1, 1, 3, 0, 1, 0, 0, 0, 2, 2, 2, 0, 1, 3, 3, 3];
  const program = { operations: ["copy", "add"], code, loopStart: 0, states: 2, constants: "", registers: 4 };
  const registers = Float64Array.of(0, 1, 0, 0);
  for (const times of [0, 4, 6]) compile(program).advance(registers, times);
  assert.deepEqual([...registers.subarray(0, 2)], [55, 89]);
  assert.throws(() => compile({ ...program, operations: ["copy", "constructor"] }), /cannot compute constructor/);
});

test("the exponents' axis holds 0, and cuts the dips off only where there is chaos", () => {
  const [low, high] = exponentSpan([0.5, -3, Number.NaN, -Infinity]);
  assert.ok(high > 0.5 && low === -2 * high);
  const calm = exponentSpan([-1, -3]);
  assert.ok(calm[0] < -3 && calm[1] > 0);
});

test("an axis grows only on the side that is too short, and with room to spare", () => {
  assert.deepEqual(grown([0, 1], [0.2, 0.9]), [0, 1]);
  assert.deepEqual(grown([0, 1], undefined), [0, 1]);
  assert.deepEqual(grown([0, 1], [0.5, 5]), [0, 6]);
});

test("a cobweb goes up to the graph and across to the diagonal", () => {
  assert.deepEqual(web(Float64Array.of(1, 2, 3)), [
    [1, 1, 2, 2, 3],
    [1, 2, 2, 3, 3],
  ]);
});

test("a cycle has to close in every variable", () => {
  const counting = (period) => Float64Array.from({ length: 70 }, (_, i) => i % period);
  assert.equal(periodOf([counting(2), counting(3)]), 6);
  assert.equal(periodOf([counting(100)]), 0);
});

test("states are counted in their own pixels, and those outside are left out", () => {
  const window = [
    [0, 1],
    [0, 1],
  ];
  const { pixels } = density([Float64Array.of(0.9, 0.9, 0.1, 7), Float64Array.of(0.1, 0.1, 0.9, 0)], window, 2, true);
  assert.deepEqual([pixels[0], pixels[3]], [-1, -1]);
  assert.ok(pixels[1] > pixels[2] && pixels[2] > SHADES);
});

test("a picture's height leaves out a stray state, and is never nothing", () => {
  const evenly = Float64Array.from({ length: 5000 }, (_, i) => i / 5000);
  const [low, high] = spanOf([evenly, Float64Array.of(1e6)]);
  assert.ok(-0.04 < low && low < 0 && high > 1 && high < 1.04);
  assert.deepEqual(spanOf([Float64Array.of(2, 2)]), [1.5, 2.5]);
  assert.deepEqual(spanOf([]), [0, 1]);
});

test("a typed range moves only the axes of its own parameter, and a reset only its own picture's", () => {
  const [a, b, typed] = [
    [0, 1],
    [2, 3],
    [4, 5],
  ];
  const diagram = { labels: ["a", "x"], window: [a, b], subject: "diagram" };
  const pictures = { diagram, heat_map: { labels: ["a", "b"], window: [a, b], subject: "heat" } };
  assert.deepEqual(withRange(pictures, "a", typed).diagram.window, [typed, null]);
  const changed = withRange(pictures, "b", typed);
  assert.equal(changed.diagram, diagram);
  assert.deepEqual(changed.heat_map.window, [a, typed]);
  assert.notEqual(changed.heat_map.subject, "heat");

  const whole = unzoomed({ pictures, ranges: Object.entries({ a: typed, b: a }) }, "heat_map");
  assert.deepEqual(whole.heat_map.window, [typed, a]);
  assert.equal(whole.diagram, diagram);
});

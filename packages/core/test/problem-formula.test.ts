import { defineProblem } from '@thermolag/core';
import { createState } from '@thermolag/core/toolkit';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { faultOf } from './problem-fixtures.js';

function quantity(power) {
  return defineProblem({
    dimensionless: true,
    parameters: { a: 3, w: 1e-4, constructor: 2 },
    materials: { solid: { conductivity: 1, heatCapacity: 1 } },
    geometry: { shape: 'slab', layers: [{ material: 'solid', thickness: 1 }] },
    initial: { temperature: 0 },
    sources: [{ type: 'volume', power: typeof power === 'string' ? `= ${power}` : power }],
    time: { end: 10 },
  }).sources[0].strength;
}

const at = (t: number) => createState({ t });
const landmarks = (power) => quantity(power).landmarks('t', 0, 10, createState());

describe('formulas', () => {
  test.each([
    ['-a^2', -9],
    ['2^3^2', 512],
    ['2^-1 + constructor', 2.5],
    ['1 < a < 2 ? 1 : max(4, 5, a)', 5],
    ['log(e) + cos(pi)', 0],
    ['0 * T', 0],
    ['a > 1 ? 7 : T', 7],
  ])('%s is the constant %d', (formula, value) => {
    expect(quantity(formula).constant).toBe(value);
  });

  test.each([
    ['5 mm', /no operator/],
    ['1/2t', /no operator/],
    ['t(1 + t)', /Unknown function "t"/],
    ['b = 2', /cannot contain/],
    ['a.b', /cannot contain/],
    ['a + 5%', /cannot contain "%"/],
    ['a # b', /cannot contain "#"/],
    ['a!', /cannot use "!"/],
    ['t > 1 and t < 2', /Nest conditionals/],
    ['1:3', /cannot contain/],
    ['t ** 2', /a\^b/],
    ['ln(t)', /Did you mean "log"/],
    ['exp(1, 2)', /exp\(x\)/],
    ['toString', /Unknown name/],
    ['1 + __proto__', /Unknown name/],
    ['valueOf(1)', /Unknown function/],
    ['1 + Infinity', /cannot contain/],
    ['1 / (a - 3)', /division by zero/],
    ['', /empty/],
  ])('"%s" is refused', (formula, message) => {
    expect(faultOf(() => quantity(formula)).message).toMatch(message);
  });

  test('an undefined value names its key and state, even inside a condition', () => {
    for (const formula of ['sqrt(1 - t)', 'sqrt(1 - t) > 0 ? 1 : 2']) {
      expect(faultOf(() => quantity(formula).at(at(2))).message).toMatch(/sources\[0\]\.power.*undefined at t = 2/);
    }
  });

  test.each([
    'sin(t) * cos(2 * t) / (1 + t^2) + tan(t / 9)',
    'exp(-t) * sqrt(t) + log(t) + t^t + 2^t',
    'sinh(t / 3) - cosh(t / 4) + tanh(t - 2) + erf(t - 3)',
    'atan2(t - 1, t^2) + (t - 5)^3',
    'abs(t - 4.1234) + min(t, 3.1234) * max(t^2, 7)',
    't < 2.1234 ? t^2 : (t > 6.1234) * t',
  ])('the derivative of %s matches differences', (formula) => {
    const value = quantity(formula);
    const property = fc.property(fc.integer({ min: 10, max: 900 }), (step) => {
      const t = step / 100;
      const difference = (value.at(at(t + 1e-6)) - value.at(at(t - 1e-6))) / 2e-6;
      const error = Math.abs(value.derivative('t').at(at(t)) - difference);
      expect(error).toBeLessThan(1e-7 * Math.max(1, Math.abs(difference), Math.abs(value.at(at(t)))));
    });
    fc.assert(property, { seed: 2 });
  });

  test.each(['abs(t - 2)', 'sqrt(max(0, t - 5))', '1 / (1 + exp((5 - t) / w))', 'T'])('%s is flat at 2', (formula) => {
    expect(Math.abs(quantity(formula).derivative('t').at(at(2)))).toBe(0);
  });
});

describe('landmarks', () => {
  test.each([
    ['t > 5 ? (t < 5.001 ? 1 : 0) : 0', [5, 5.001]],
    ['abs(t - 5.3) < 1e-6 ? 1 : 0', [5.3 - 1e-6, 5.3, 5.3 + 1e-6]],
    ['(t - 1.1) * (t - 1.101) * (t - 1.102) > 0', [1.1, 1.101, 1.102]],
    ['max(0, 1 - ((t - 3.3) / w)^2)', [3.3 - 1e-4, 3.3 + 1e-4]],
    ['sqrt((t - 3.3)^2)', [3.3]],
    [
      'sin(t) > 0.99999999',
      [0, 2 * Math.PI].flatMap((turn) => [-1, 1].map((side) => turn + Math.PI / 2 + side * Math.acos(0.99999999))),
    ],
    ['t^2 + sin(t) + x', []],
  ])('%s switches where it should', (formula, places) => {
    const found = landmarks(formula);
    expect(found.map(({ width }) => width)).toEqual(places.map(() => 0));
    found.forEach((landmark, i) => expect(landmark.at).toBeCloseTo(places[i], 11));
  });

  test.each([
    ['exp(-((t - 5.3) / w)^2)', 5.3, 1e-4],
    ['e^(-((t - 5.3) / w)^2)', 5.3, 1e-4],
    ['exp(-t / 1e-9)', 0, 1e-9],
    ['exp((t - 10) / 1e-9)', 10, 1e-9],
    ['t > 5.3 ? exp((5.3 - t) / w) : 0', 5.3, 1e-4],
    ['tanh((t - a) / w)', 3, 1e-4],
    ['erf(t / w)', 0, 1e-4],
    ['1 / (1 + ((t - 5.3) / w)^2)', 5.3, 1e-4],
    ['(1 + ((t - 5.3) / w)^2)^-1.5', 5.3, 1e-4],
    ['1 / (1 + exp((t - 5.3) / w))', 5.3, 1e-4],
    ['1 / cosh((t - 5.3) / w)^2', 5.3, 1e-4],
    ['atan2(t - 5.3, w)', 5.3, 1e-4],
  ])('%s has a feature of the right width, and none much narrower', (formula, place, width) => {
    const smooth = landmarks(formula).filter((landmark) => landmark.width > 0);
    const near = smooth.filter((landmark) => Math.abs(landmark.at - place) < 0.02 * width);
    expect(near.some((landmark) => Math.abs(landmark.width / width - 1) < 0.02)).toBe(true);
    expect(smooth.filter((landmark) => landmark.width < width / 2)).toEqual([]);
  });

  test('a flat-topped peak has its width, and flanks that are as steep as its exponent', () => {
    const found = landmarks('exp(-((t - 5.3) / w)^8)');
    const widthAt = (place) =>
      Math.min(...found.filter((mark) => Math.abs(mark.at - place) < 1e-9).map((mark) => mark.width));
    expect(widthAt(5.3) / 1e-4).toBeCloseTo(1, 6);
    // The exponent falls from -1 to -2 between w and 2^(1/8) w.
    for (const flank of [5.2999, 5.3001]) expect(widthAt(flank) / 1e-4).toBeCloseTo(2 ** (1 / 8) - 1, 6);
  });

  test('a steep start below a long plateau is found', () => {
    const [flank] = landmarks('exp(-1e-6 / t)').filter((mark) => mark.at > 0);
    expect([flank.at / 1e-6, flank.width / 1e-6]).toEqual([expect.closeTo(1, 3), expect.closeTo(0.5, 3)]);
  });

  test('every edge of a square wave is found', () => {
    const edges = landmarks('sin(100 * t) > 0 ? 1 : 0').filter(({ width }) => width === 0);
    expect(edges).toHaveLength(319);
    edges.forEach((edge, k) => expect(edge.at).toBeCloseTo((k * Math.PI) / 100, 13));
  });

  test('a very fast wave gives a bounded number, spread over the interval', () => {
    const found = landmarks('sin(1e6 * t)');
    expect(found.length).toBeLessThanOrEqual(4097);
    expect(found.at(-1).at).toBeGreaterThan(9.99);
    expect(found[9].width).toBeCloseTo(1e-6, 12);
  });

  test('a narrow window is found wherever it lies', () => {
    const property = fc.property(
      fc.double({ min: 0.1, max: 9.9, noNaN: true }),
      fc.integer({ min: 2, max: 10 }),
      (centre, digits) => {
        const width = 10 ** -digits;
        const edges = landmarks(`exp(-((t - ${centre}) / ${width})^2) > 1 / e`).filter(
          (landmark) => landmark.width === 0,
        );
        expect(edges.map((edge) => Math.round((1e3 * (edge.at - centre)) / width))).toEqual([-1000, 1000]);
      },
    );
    fc.assert(property, { seed: 3, numRuns: 40 });
  });
});

describe('plain functions', () => {
  const helper = (state) => state.x;

  test.each([
    [() => 4, []],
    [({ x, t: time }) => (time > 1e9 ? x : 0), ['x', 't']],
    [(s) => (s.t > 1e9 ? s.T : 0), ['t', 'T']],
    [(state) => helper(state), ['x', 't', 'T']],
    [({ x, ...rest }) => x + rest.t, ['x', 't', 'T']],
    [helper.bind(null), ['x', 't', 'T']],
  ])('%s reads %j', (formula, variables) => {
    expect(quantity(formula).variables).toEqual(variables);
  });

  test('a variable that the problem lacks is refused', () => {
    expect(faultOf(() => quantity(({ y }) => y)).message).toMatch(/"y" has no meaning/);
  });

  test('derivatives are numerical', () => {
    const slope = quantity(({ t }) => Math.sin(t)).derivative('t');
    for (const t of [0, 1, 7]) expect(slope.at(at(t))).toBeCloseTo(Math.cos(t), 8);
  });

  test('jumps and peaks are found by sampling', () => {
    const jumps = landmarks(({ t }) => t + (t >= 3.3 && t < 3.31 ? 1 : 0)).filter(({ width }) => width === 0);
    expect(jumps.map((jump) => jump.at)).toEqual([3.3, 3.31]);
    const peak = landmarks(({ t }) => Math.exp(-(((t - 5.3) / 1e-3) ** 2))).find(
      (mark) => Math.abs(mark.at - 5.3) < 1e-6,
    );
    expect(peak.width).toBeCloseTo(1e-3, 5);
    expect(landmarks(({ t }) => 1 + t + Math.sin(t / 2))).toEqual([]);
  });
});

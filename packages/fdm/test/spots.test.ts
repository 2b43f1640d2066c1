// Spots far smaller than any first mesh, and off every line through a probe or along the diagonal.
import { solve } from '@thermolag/core';
import { planMesh } from '@thermolag/core/toolkit';
import { fdm } from '@thermolag/fdm';
import { expect, test } from 'vitest';
import { expectExact, unitSlab } from './support.js';

const { cos, exp, PI } = Math;
const RADIUS = 0.003;
const LAYERS = [{ material: 'solid', thickness: 1 }];
const SQUARED = '(x - 0.71)^2 + (y - 0.23)^2';
const GAUSSIAN = `= exp(-(${SQUARED}) / ${RADIUS}^2)`;

/** Along an insulated unit interval, of a unit of heat that started as a Gaussian at `from`. */
function spread(x, from, time) {
  const modes = Array.from({ length: 60 }, (_, i) => (i + 1) * PI);
  return modes.reduce((sum, k) => sum + 2 * cos(k * x) * cos(k * from) * exp(-k * k * (time + RADIUS ** 2 / 4)), 1);
}

const exact = (x, y, time) => PI * RADIUS ** 2 * spread(x, 0.71, time) * spread(y, 0.23, time);
const impulse = (energy) => ({ sources: [{ type: 'volume', energy, pulse: { shape: 'impulse' } }] });

function body(rest, geometry = { shape: 'rectangle', width: 1 }, probe = [0.5, 0.45]) {
  const output = { times: [0.05], probes: { probe } };
  return unitSlab({}, { geometry: { ...geometry, layers: LAYERS }, time: { end: 0.05 }, output, ...rest });
}

const box = (rest) => body(rest, { shape: 'box', width: 1, height: 1 }, [0.5, 0.45, 0.5]);

test.each([
  ['a source', impulse(GAUSSIAN)],
  ['the initial temperature', { initial: { temperature: GAUSSIAN } }],
])('a narrow Gaussian in %s is not missed', async (_, rest) => {
  await expectExact(body(rest), exact, { tolerance: 1e-3 });
});

test('the error at a disc, whose rim no grid follows, is within the estimate', async () => {
  const problem = body(impulse(`= ${SQUARED} < ${RADIUS}^2 ? 1 : 0`));
  const { probes, errorEstimate } = await solve(problem, { method: fdm, tolerance: 0.5 });
  expect(Math.abs(probes.probe.T[0] / exact(0.5, 0.45, 0.05) - 1)).toBeLessThan(Math.min(0.2, errorEstimate ?? 0));
});

test.each([
  ['a Gaussian', impulse(`= exp(-(${SQUARED} + (z - 0.6)^2) / ${RADIUS}^2)`), [0.71, 0.23, 0.6]],
  ['a ball', impulse(`= sqrt(${SQUARED} + (z - 0.6)^2) < ${RADIUS} ? 1 : 0`), [0.71, 0.23, 0.6]],
  ['a tilted square', impulse(`= max(abs(x + y - 0.94), abs(x - y - 0.48)) < ${RADIUS} ? 1 : 0`), [0.71, 0.23]],
  ['a flux through a face', { boundaries: { 'z-max': { heatFlux: GAUSSIAN } } }, [0.71, 0.23]],
  ['a plain function', impulse(({ x, y }) => exp(-((x - 0.71) ** 2 + (y - 0.23) ** 2) / RADIUS ** 2)), [0.71, 0.23]],
])('the mesh of a box is graded toward %s', (_, rest, centre) => {
  const problem = box(rest);
  const plans = planMesh(problem, problem.geometry, 0.05);
  centre.forEach((at, axis) => {
    const { foci, breaks } = plans[axis];
    const places = [...breaks, ...foci.filter(({ length }) => length < 2 * RADIUS).map((focus) => focus.at)];
    expect(Math.min(...places.map((place) => Math.abs(place - at)))).toBeLessThan(1.5 * RADIUS);
  });
});

test('the mesh is as fine below a narrow flux as it is across it', () => {
  const problem = box({ boundaries: { 'z-max': { heatFlux: GAUSSIAN } } });
  const { foci } = planMesh(problem, problem.geometry, 0.05)[2];
  expect(Math.min(...foci.filter(({ at }) => at === 1).map(({ length }) => length))).toBeLessThan(2 * RADIUS);
});

import { solve } from '@thermolag/core';
import { fem } from '@thermolag/fem-wavelet';
import { expect, test } from 'vitest';
import { body, circle, expectExact } from './bodies.js';
import { expectReference } from '../../../tools/test/references.js';

const { exp, hypot, log, sqrt } = Math;
const [RADIUS, TRANSFER] = [0.2, 8];
const STATIONS = [0, 0.001, 0.01, 0.3, 0.99, 1];

/** One vessel on the axis of a unit cylinder whose surface is held at 0. */
function coaxial(velocity, material = {}) {
  const walls = { tube: { inlet: 1, velocity, heatTransfer: TRANSFER, heatCapacity: 1 } };
  return body(
    { outline: circle('rim', 1), holes: [circle('tube', RADIUS)] },
    {
      material,
      boundaries: { rim: { temperature: 0 } },
      vessels: { length: 1, stations: STATIONS, walls },
      probes: [[0.3, 0.4]],
    },
  );
}

test.each([30, -30, 0.1, -0.1])('blood at the velocity %d cools exponentially from its inlet', async (velocity) => {
  const resistance = 1 / (TRANSFER * RADIUS) - log(RADIUS);
  const blood = (z) => exp((-2 * (velocity > 0 ? z : z - 1)) / (RADIUS ** 2 * velocity * resistance));
  const exact = (x, y, z) => (-blood(z) * log(hypot(x, y))) / resistance;
  const { series, at } = await expectExact(coaxial(velocity), exact, 1e-5, fem);
  STATIONS.forEach((z, i) => expect(Math.abs(series.tube[i] - blood(z))).toBeLessThan(1e-5));
  expect(at([0.5, 0], 0.005).T).toBeCloseTo(exact(0.5, 0, 0.005), 5);
});

test('a conductivity of 1 + 4T gives the outlet of its Kirchhoff transform', async () => {
  // The flux h (Tb - Tw) at the wall equals (Tw + 2 Tw²) / (R log(1/R)).
  const biot = -TRANSFER * RADIUS * log(RADIUS);
  const wall = (blood) => (sqrt((1 + biot) ** 2 + 8 * biot * blood) - 1 - biot) / 4;
  const slope = (blood) => ((2 * TRANSFER) / (RADIUS * 30)) * (wall(blood) - blood);
  let outlet = 1;
  for (let step = 0; step < 2000; step++) outlet += slope(outlet + slope(outlet) / 4000) / 2000;
  const { series, converged } = await solve(coaxial(30, { conductivity: '= 1 + 4 * T' }), {
    method: fem,
    tolerance: 1e-3,
  });
  expect(converged).toBe(true);
  expect(Math.abs(series.tube.at(-1) - outlet)).toBeLessThan(1e-3 * (1 - outlet));
});

test('an artery and a vein in counterflow meet their reference', async () => {
  await expectReference('countercurrent-vessels', fem, 1e-5);
});

import { erf } from '@thermolag/linalg';
import { describe, test } from 'vitest';
import { BOX, DISC, expectExact, integrate, spot } from './support.js';

const tolerance = 1e-6;

describe('a body too large for the heat to reach its walls', () => {
  const times = [0.002, 0.003];

  test.each([
    [DISC, undefined, [0, 0], [0.15, 0]],
    [BOX, [0.45, 0.4], [0, 0.45, 0.4], [0, 0.54, 0.52]],
    [BOX, [0, 0.8], [0, 0, 0.8], [0, 0.09, 0.68]],
  ])('spreads a Gaussian beam as a half-space does: %j, %j', (body, center, ...probes) => {
    const radius = 0.1;
    // Green's function, with u² the time since the heat came.
    const exact = (point, t) => {
      const r = point === probes[0] ? 0 : 0.15;
      const spread = (u) => radius ** 2 + 4 * u * u;
      return (
        ((2 * radius ** 2) / Math.sqrt(Math.PI)) *
        integrate((u) => Math.exp(-(r ** 2) / spread(u)) / spread(u), 0, Math.sqrt(t))
      );
    };
    const sources = [spot({ shape: 'gaussian', radius, ...(center && { center }) })];
    return expectExact({ ...body, sources, times, probes }, exact, { tolerance });
  });

  test.each([
    [DISC, undefined, [0, 0]],
    [BOX, [0.45, 0.4], [0, 0.45, 0.4]],
    [BOX, [1, 0.4], [0, 1, 0.4]],
  ])('heats the centre of a flat beam as a half-space does: %j, %j', (body, center, probe) => {
    const exact = (_, t) => {
      const z = 0.1 / (2 * Math.sqrt(t));
      return 2 * Math.sqrt(t) * (-Math.expm1(-z * z) / Math.sqrt(Math.PI) + z * (1 - erf(z)));
    };
    const sources = [spot({ shape: 'flat', radius: 0.1, ...(center && { center }) })];
    return expectExact({ ...body, sources, times, probes: [probe] }, exact, { tolerance });
  });
});

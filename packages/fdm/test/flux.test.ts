import { defineProblem, solve } from '@thermolag/core';
import { relativeDifference } from '@thermolag/core/toolkit';
import { flux, implicit } from '@thermolag/fdm';
import { besselJ } from '@thermolag/linalg';
import { expect, test, vi } from 'vitest';
import { FluxSolver } from '../src/flux/flux-solver.js';

const atLevel = (problem, level, options = {}, method = flux) =>
  solve(problem, { method, resolution: { level, tolerance: 1e-3, options } });

const tissue = {
  conductivity: 0.628,
  heatCapacity: 4.187e6,
  perfusion: { rate: 0.02, bloodHeatCapacity: 4.09e6, arterialTemperature: '37 degC' },
  metabolicHeat: 1190,
  damage: { frequencyFactor: 3.1e98, activationEnergy: 6.28e5 },
};

const lit = (lag, beam, absorption, rest = {}) =>
  defineProblem({
    materials: { tissue: { ...tissue, ...(lag && { lag }) } },
    geometry: { shape: 'axisymmetric', radius: 0.02, layers: [{ material: 'tissue', thickness: 0.02 }] },
    initial: { temperature: '37 degC' },
    sources: [
      {
        type: 'laser',
        irradiance: 2e4,
        pulse: { shape: 'square', duration: 1 },
        beam: { shape: beam, radius: 0.005 },
        absorption,
      },
    ],
    time: { end: 10 },
    output: { times: [0.8, 3, 10], probes: { centre: [0, 0], below: [0, 5e-4], flank: [0.004, 0] } },
    ...rest,
  });

test.each([
  ['flat', { model: 'surface' }],
  ['gaussian', { model: 'beer-lambert', depth: 0.002 }],
])("equal lags give Pennes' answer under a %s beam, perfusion notwithstanding", async (beam, absorption) => {
  const lags = [undefined, { flux: 16, gradient: 16 }, { flux: 16, gradient: 4 }];
  const [pennes, equal, unequal] = await Promise.all(lags.map((lag) => atLevel(lit(lag, beam, absorption), 0)));
  expect(relativeDifference(pennes.probes, equal.probes, pennes.scales)).toBeLessThan(1e-9);
  expect(relativeDifference(pennes.probes, unequal.probes, pennes.scales)).toBeGreaterThan(1e-2);
  expect(unequal.energy.imbalance).toBeLessThan(1e-10);
});

/** T = u(t) J0(a r) cos πz in an insulated, perfused unit cylinder, with a the first zero of J1. */
function mode() {
  const [a, w, tauq, tauT, end] = [3.8317059702075125, 2, 0.05, 0.1, 0.05];
  const shape = (r, z) => besselJ(0, a * r) * Math.cos(Math.PI * z);
  const problem = defineProblem({
    dimensionless: true,
    materials: {
      solid: {
        conductivity: 1,
        heatCapacity: 1,
        lag: { flux: tauq, gradient: tauT },
        perfusion: { rate: w, bloodHeatCapacity: 1, arterialTemperature: 0 },
      },
    },
    geometry: { shape: 'axisymmetric', radius: 1, layers: [{ material: 'solid', thickness: 1 }] },
    initial: { temperature: ({ r, z }) => shape(r, z) },
    time: { end },
    output: { times: [end], probes: { axis: [0, 0] } },
  });
  // τq u'' + (1 + w τq + λ τT) u' + (λ + w) u = 0, from u = 1 and u' = -(λ + w).
  const lambda = a * a + Math.PI ** 2;
  const damping = 1 + w * tauq + lambda * tauT;
  const root = Math.sqrt(damping ** 2 - 4 * tauq * (lambda + w));
  const [slow, fast] = [root, -root].map((signed) => (signed - damping) / (2 * tauq));
  const share = (-lambda - w - fast) / (slow - fast);
  return { problem, exact: share * Math.exp(slow * end) + (1 - share) * Math.exp(fast * end) };
}

const onAxis = async (...settings) => (await atLevel(...settings)).probes.axis.T[0];

test('each level lowers the error fourfold', async () => {
  const { problem, exact } = mode();
  const [coarse, fine] = await Promise.all([1, 2].map((level) => onAxis(problem, level, { cells: 8, step: 5e-3 })));
  expect(Math.log2((coarse - exact) / (fine - exact))).toBeCloseTo(2, 1);
  expect(Math.abs(fine - exact)).toBeLessThan(3e-3);
});

test.each([
  ['space', 2, (n) => ({ cells: 8 * n, step: 5e-3 })],
  ['time', 1, (n) => ({ cells: 8, step: 1e-3 / n })],
])('the order in %s is %d', async (_, order, options) => {
  const [a, b, c] = await Promise.all([1, 2, 4].map((n) => onAxis(mode().problem, 0, options(n))));
  expect(Math.log2((a - b) / (b - c))).toBeCloseTo(order, 1);
});

test('solving for the flux agrees with solving for T, across layers and at held and cooled faces', async () => {
  const layers = [
    { material: 'tissue', thickness: 0.002 },
    { material: 'fat', thickness: 0.004, contactResistance: 1e-3 },
  ];
  const problem = lit(
    undefined,
    'gaussian',
    { model: 'surface' },
    {
      materials: {
        tissue: { ...tissue, lag: { flux: 4, gradient: 2 } },
        fat: { conductivity: [0.2, 0.3], heatCapacity: 2e6 },
      },
      geometry: { shape: 'rectangle', width: 0.01, layers },
      boundaries: {
        'x-max': { temperature: '30 degC' },
        'y-min': { convection: { coefficient: 200, ambient: '20 degC' } },
      },
      output: { times: [1, 10], probes: { top: [0, 0.005], fat: [0.005, 0.001] } },
    },
  );
  const byTemperature = await atLevel(problem, 0, {}, implicit);
  // The numbers alone could not tell which unknown was solved for.
  const fluxSolves = vi.spyOn(FluxSolver.prototype, 'solve');
  const byFlux = await atLevel(problem, 0);
  expect(fluxSolves.mock.calls.length).toBeGreaterThanOrEqual(byFlux.stats.steps);
  expect(relativeDifference(byTemperature.probes, byFlux.probes, byFlux.scales)).toBeLessThan(1e-5);
});

test('it refuses a conductivity that follows T, and a steady state', () => {
  const materials = { tissue: { ...tissue, conductivity: '= T / 500' } };
  expect(flux.whyNot(lit(undefined, 'flat', { model: 'surface' }, { materials }))).toContain('depend on temperature');
  const { time: _, ...steady } = mode().problem;
  expect(flux.whyNot(steady)).toContain('steady states');
});

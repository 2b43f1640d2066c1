import { analytic } from '@thermolag/analytic';
import { solve } from '@thermolag/core';
import { constantQuantity } from '@thermolag/core/internal';
import { cem43Rate, damageRate } from '@thermolag/core/toolkit';
import { besselI, complex, erfc } from '@thermolag/linalg';
import { describe, expect, test } from 'vitest';
import { expectExact, integrate, laser, problemOf, series, solved, UNIT } from './support.js';

const { PI, exp, sin, cos, sqrt } = Math;
const halfSpace = [{ material: 'a', thickness: 1e6 }];
const times = [0.01, 0.07, 0.3, 1];

describe('in time', () => {
  test('a half-space under a step in its surroundings', () =>
    expectExact(
      {
        layers: halfSpace,
        boundaries: { 'x-min': { convection: { coefficient: 2, ambient: 1 } } },
        times,
        probes: [0, 0.3],
      },
      (x, t) => erfc(x / (2 * sqrt(t))) - exp(2 * x + 4 * t) * erfc(x / (2 * sqrt(t)) + 2 * sqrt(t)),
    ));

  test('a half-space under a surface temperature that rises with time', () =>
    expectExact(
      { layers: halfSpace, boundaries: { 'x-min': { temperature: '= t' } }, times, probes: [0, 0.3] },
      (x, t) => {
        const z = x / (2 * sqrt(t));
        return t * ((1 + 2 * z * z) * erfc(z) - (2 * z * exp(-z * z)) / sqrt(PI));
      },
    ));

  test('the surface of a half-space that absorbs light below it', () => {
    const sources = [laser({ model: 'beer-lambert', depth: 0.25 }, { shape: 'impulse' })];
    return expectExact(
      { layers: halfSpace, sources, times, probes: [0] },
      (_, t) => 4 * exp(16 * t) * erfc(4 * sqrt(t)),
    );
  });

  test('a sphere whose surface is held', () =>
    expectExact(
      { shape: 'sphere', boundaries: { 'r-max': { temperature: 1 } }, times, probes: [0, 1e-5, 0.6] },
      (r, t) => 1 + 2 * series((n) => (-1) ** n * (r ? sin(n * PI * r) / (n * PI * r) : 1) * exp(-n * n * PI * PI * t)),
    ));

  test('the jump of a Cattaneo front decays as exp(-t / 2 tau)', async () => {
    const materials = { a: { ...UNIT, lag: { flux: 1 } } };
    const spec = { materials, layers: halfSpace, boundaries: { 'x-min': { temperature: 1 } }, probes: [0.5] };
    const wake = (t) => {
      const z = sqrt(t * t - 0.25);
      return (0.25 * exp(-t / 2) * besselI(1, complex.of(z / 2)).re) / z;
    };
    await expectExact({ ...spec, times: [0.3, 0.495, 0.505, 2] }, (_, t) =>
      t < 0.5 ? 0 : exp(-0.25) + integrate(wake, 0.5, t),
    );
  });

  test('a thin Cattaneo film still rings after a thousand crossings', async () => {
    const materials = { a: { ...UNIT, lag: { flux: 1e4 } } };
    const sources = [laser({ model: 'beer-lambert', depth: 1 }, { shape: 'square', duration: 150 })];
    // Each cosine mode obeys tau u'' + u' + (n pi)² u = Q + tau Q'.
    const stepResponse = (n, t) => {
      const [k2, damping] = [(n * PI) ** 2, 0.5e-4];
      const omega = sqrt(k2 / 1e4 - damping ** 2);
      return 1 / k2 + exp(-damping * t) * (((1 - damping / k2) * sin(omega * t)) / omega - cos(omega * t) / k2);
    };
    const share = (n) => (2 * (1 - (-1) ** n / Math.E)) / (1 + (n * PI) ** 2) / 150;
    const exact = (x, t) =>
      1 - 1 / Math.E + series((n) => share(n) * cos(n * PI * x) * (stepResponse(n, t) - stepResponse(n, t - 150)), 2e4);
    await expectExact({ materials, sources, times: [100_020], probes: [0.05] }, exact, { tolerance: 1e-5 });
  });

  test.each([0, 1])('electrons share uniform heat with a lattice of conductivity %d', async (lattice) => {
    const a = {
      conductivity: lattice,
      heatCapacity: 1,
      electrons: { conductivity: 1, heatCapacity: 0.25, coupling: 2 },
    };
    const sources = [{ type: 'volume', energy: 1, pulse: { shape: 'impulse' } }];
    const spec = { shape: 'cylinder', materials: { a }, sources, times, probes: [0, 1] };
    await expectExact(spec, (_, t) => 0.8 + 0.2 * exp(-10 * t));
    await expectExact(spec, (_, t) => 0.8 - 0.8 * exp(-10 * t), { field: 'Te' });
  });

  test('electrons that do not conduct follow the lattice on the spot', async () => {
    const materials = { a: { ...UNIT, electrons: { ...UNIT, heatCapacity: 0.25, coupling: 2 } } };
    const sources = [laser({ model: 'beer-lambert', depth: 1e12, confine: true }, { shape: 'impulse' })];
    const problem = problemOf({ materials, sources, times, probes: [0.5] });
    Object.assign(problem.geometry.layers[0].material.electrons, { conductivity: [constantQuantity(0)] });
    const { probes } = await solve(problem, { method: analytic, tolerance: 1e-10 });
    times.forEach((t, i) => expect(probes.p0.Te[i]).toBeCloseTo(0.8 + 3.2 * exp(-10 * t), 9));
  });

  test('a source that is a formula of time, in perfused tissue', () => {
    const materials = { a: { ...UNIT, perfusion: { rate: 1, bloodHeatCapacity: 1, arterialTemperature: 2 } } };
    const spec = { materials, sources: [{ type: 'volume', power: '= sin(30 * t)' }], times, probes: [0.5] };
    return expectExact(spec, (_, t) => 2 - 2 * exp(-t) + (sin(30 * t) - 30 * cos(30 * t) + 30 * exp(-t)) / 901);
  });

  test('discrepancy slows each mode by 1 + a k²', () => {
    const spec = {
      materials: { a: { ...UNIT, discrepancy: 0.1 } },
      sources: [{ type: 'volume', power: 1 }],
      times,
      probes: [0.5],
    };
    const boundaries = { 'x-min': { temperature: 0 }, 'x-max': { temperature: 0 } };
    const mode = (k, t) => (4 * sin(k / 2) * exp((-k * k * t) / (1 + 0.1 * k * k))) / k ** 3;
    return expectExact({ ...spec, boundaries }, (_, t) => 1 / 8 - series((n) => mode((2 * n - 1) * PI, t), 4000));
  });
});

describe('doses', () => {
  const damage = { frequencyFactor: 3.1e98, activationEnergy: 627e3 };
  const rates = { damage: (T) => damageRate(damage.frequencyFactor, damage.activationEnergy, T), cem43: cem43Rate };
  const initial = { temperature: 310 };

  test.each(['damage', 'cem43'])('%s follows a ramp through 43 °C, at a probe and elsewhere', async (field) => {
    const spec = {
      materials: { a: { ...UNIT, damage } },
      initial,
      sources: [{ type: 'volume', power: 10 }],
      times: [0.5, 1],
    };
    const rate = (t) => rates[field](310 + 10 * t);
    const exact = (t) => integrate(rate, 0, Math.min(t, 0.615)) + (t > 0.615 ? integrate(rate, 0.615, t) : 0);
    const solution = await solved({ ...spec, probes: [0] });
    expect(Math.abs(solution.probes.p0[field][1] / exact(1) - 1)).toBeLessThan(7e-9);
    expect(Math.abs(solution.at([0.3], 0.8)[field] / exact(0.8) - 1)).toBeLessThan(7e-9);
  });

  test('a peak that lasts a ten-millionth of the time is not missed', async () => {
    const perfusion = { rate: 1e7, bloodHeatCapacity: 1, arterialTemperature: 310 };
    const sources = [{ type: 'volume', energy: 35, pulse: { shape: 'impulse', start: 0.25 } }];
    const spec = {
      materials: { a: { ...UNIT, damage, perfusion } },
      initial,
      sources,
      times: [0.25 + 1e-7, 1],
      probes: [0],
    };
    const excess = integrate((u) => rates.damage(310 + 35 * exp(-u)) - rates.damage(310), 0, 30, 300) / 1e7;
    const { probes } = await solved(spec, 1e-6);
    expect(probes.p0.damage[1] / (rates.damage(310) + excess)).toBeCloseTo(1, 5);
  });
});

describe('steady states', () => {
  test('resistances add across a hollow cylinder', () => {
    const layers = [
      { material: 'a', thickness: 0.99 },
      { material: 'b', thickness: 1, contactResistance: 0.5 },
    ];
    const boundaries = { 'r-min': { heatFlux: 100 }, 'r-max': { convection: { coefficient: 2, ambient: 5 } } };
    const materials = { a: UNIT, b: { ...UNIT, conductivity: 4 } };
    const outer = (r) => 5.25 + Math.log(2 / r) / 4;
    const spec = { shape: 'cylinder', innerRadius: 0.01, materials, layers, boundaries, probes: [0.01, 0.5, 1, 2] };
    return expectExact(spec, (r) => (r >= 1 ? outer(r) : outer(1) + 0.5 - Math.log(r)), { tolerance: 1e-12 });
  });

  test('perfusion shapes a cylinder as I₀', () => {
    const materials = {
      a: { ...UNIT, metabolicHeat: 9, perfusion: { rate: 9, bloodHeatCapacity: 1, arterialTemperature: 1 } },
    };
    const I0 = (x) => besselI(0, complex.of(x)).re;
    const spec = { shape: 'cylinder', materials, boundaries: { 'r-max': { temperature: 0 } }, probes: [0, 0.7] };
    return expectExact(spec, (r) => 2 - (2 * I0(3 * r)) / I0(3), { tolerance: 1e-12 });
  });

  test('light may decay exactly as fast as perfusion makes the temperature decay', () => {
    const materials = { a: { ...UNIT, perfusion: { rate: 9, bloodHeatCapacity: 1, arterialTemperature: 0 } } };
    const sources = [{ type: 'laser', irradiance: 1, absorption: { model: 'beer-lambert', depth: 1 / 3 } }];
    const spec = { materials, layers: halfSpace, sources, probes: [0, 0.4, 3] };
    return expectExact(spec, (x) => ((1 + 3 * x) * exp(-3 * x)) / 6, { tolerance: 1e-12 });
  });
});

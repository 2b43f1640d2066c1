import { parseProblem, solve } from '@thermolag/core';
import { fdm } from '@thermolag/fdm';
import { sensitivities } from '@thermolag/inverse';
import { expect } from 'vitest';

export const SKIN = `
format: 1
parameters: { q: 8 kW/m^2, tau: 2 s, depth: 0.3 mm, exposure: 5 s, core: 37 degC, start: 35 degC, where: 0.2 mm }
materials:
  outer: { conductivity: 0.24, heatCapacity: 4.3e6, lag: { flux: 1 s, gradient: 0.5 s } }
  inner:
    conductivity: 0.45
    heatCapacity: 3.7e6
    lag: { flux: = tau, gradient: 3 s }
    perfusion: { rate: = 0.02 * exp(-damage), bloodHeatCapacity: 4e6, arterialTemperature: 37 degC }
    damage: { frequencyFactor: 3.1e98, activationEnergy: 627 kJ/mol }
geometry: { shape: slab, layers: [{ material: outer, thickness: = depth }, { material: inner, thickness: 2 mm }] }
initial: { temperature: = start }
sources: [{ type: laser, irradiance: = q, pulse: { shape: square, duration: = exposure }, absorption: { model: surface } }]
boundaries: { x-max: { temperature: = core } }
time: { end: 12 s }
output: { times: [3 s, 7 s, 12 s], probes: { moving: [= where], deep: [0.5 mm] } }
`;

export const ELECTRONS = `
format: 1
parameters: { F: 100 J/m^2, gamma: 70 }
materials:
  gold:
    conductivity: 3
    heatCapacity: 2.5e6
    electrons: { heatCapacity: = gamma * Te, conductivity: = 315 * Te / T, coupling: 2.6e16 }
geometry: { shape: slab, layers: [{ material: gold, thickness: 100 nm }] }
initial: { temperature: 300 K }
sources: [{ type: laser, fluence: = F, pulse: { shape: gaussian, fwhm: 1 ps }, absorption: { model: beer-lambert, depth: 15 nm } }]
time: { end: 6 ps }
output: { times: [2 ps, 6 ps], probes: { front: [0 nm] } }
`;

export const FLASH = `
format: 1
parameters: { start: 0.1, k: 1 }
materials: { bar: { conductivity: = k, heatCapacity: 1 } }
geometry: { shape: slab, layers: [{ material: bar, thickness: 1 }] }
initial: { temperature: 300 K }
sources: [{ type: laser, fluence: 5, pulse: { shape: impulse, start: = start }, absorption: { model: surface } }]
time: { end: 0.4 }
output: { times: [0.2, 0.4], probes: { rear: [1] } }
`;

export const RADIATING = `
format: 1
parameters: { Q: 2e4 }
materials: { bar: { conductivity: = 1 + T / 300 } }
geometry: { shape: slab, layers: [{ material: bar, thickness: 0.2 }] }
sources: [{ type: volume, power: = Q }]
boundaries: { x-min: { radiation: { emissivity: 0.8, ambient: 300 K } } }
output: { probes: { back: [0.2] } }
`;

export async function expectDifferences(text: string, vary: string) {
  const problem = parseProblem(text);
  const { solution, derivatives, by } = await sensitivities(problem, { method: fdm, vary, tolerance: 1e-4 });
  expect(by).toBe('equations');
  const { value } = problem.parameters[vary];
  const step = value * (value > 300 && value < 320 ? 1e-4 : 2e-3);
  const { resolution } = solution;
  const [below, above] = await Promise.all(
    [-step, step].map((change) =>
      solve(parseProblem(text, { set: { [vary]: value + change } }), { method: fdm, resolution }),
    ),
  );
  // The rate of cem43 has a kink at 43 degC, which leaves both kinds of derivative rough.
  for (const field of Object.keys(solution.scales).filter((name) => name !== 'cem43')) {
    const pairs = Object.keys(derivatives).flatMap((probe) =>
      (derivatives[probe][field] ?? []).map((slope, i) => [
        slope,
        (above.probes[probe][field][i] - below.probes[probe][field][i]) / (2 * step),
      ]),
    );
    const size = Math.max(...pairs.map(([, quotient]) => Math.abs(quotient)), (1e-3 * solution.scales[field]) / value);
    expect(Math.max(...pairs.map(([slope, quotient]) => Math.abs(slope - quotient))) / size, field).toBeLessThan(2e-3);
  }
}

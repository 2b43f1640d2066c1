import { readFileSync } from 'node:fs';
import { parseProblem } from '@thermolag/core';

export function benchmark(name: string, set: Record<string, number | string> = {}) {
  return parseProblem(readFileSync(new URL(`../../benchmarks/cases/${name}.yaml`, import.meta.url), 'utf8'), { set });
}

/** Heated evenly for the time `exposure` and cooled by perfusion: T - 310 K = (Q / 4e4) (1 - exp(-t / 100 s)) while on. */
export const LUMP = `
format: 1
parameters: { Q: 1 MW/m^3, exposure: 50 s, idle: 1, loss: 0.2 }
materials:
  tissue:
    conductivity: 0.5
    heatCapacity: 4e6
    perfusion: { rate: 0.01, bloodHeatCapacity: 4e6, arterialTemperature: 310 K }
    damage: { frequencyFactor: 3.1e98, activationEnergy: 628 kJ/mol }
geometry: { shape: slab, layers: [{ material: tissue, thickness: 1 mm }] }
initial: { temperature: 310 K }
sources: [{ type: volume, power: = Q * (1.2 - loss), pulse: { shape: square, duration: = exposure } }]
time: { end: 400 s }
output: { times: [200 s, 400 s], probes: { middle: [0.5 mm] } }
`;

export function lumpTemperature(Q: number, exposure: number, t: number): number {
  return 310 - (Q / 4e4) * Math.expm1(-Math.min(t, exposure) / 100) * Math.exp(-Math.max(0, t - exposure) / 100);
}

/** By the midpoint rule, on either side of the pulse's end. */
export function lumpDamage(Q: number, exposure: number): number {
  let damage = 0;
  for (const [from, to] of [
    [0, exposure],
    [exposure, 400],
  ]) {
    const step = (to - from) / 20_000;
    for (let i = 0.5; i < 20_000; i++)
      damage += step * 3.1e98 * Math.exp(-628e3 / 8.314462618 / lumpTemperature(Q, exposure, from + i * step));
  }
  return damage;
}

import { readFileSync } from 'node:fs';
import { analytic } from '@thermolag/analytic';
import { parseProblem, solve, type Problem, type Solver } from '@thermolag/core';
import { createState } from '@thermolag/core/toolkit';
import { fit, type FitSettings } from '@thermolag/inverse';

export const benchmarkFile = (path: string): string =>
  readFileSync(new URL(`../../benchmarks/${path}`, import.meta.url), 'utf8');

export const GOLD_FILM = benchmarkFile('cases/gold-film.yaml');

/** Seeded draws from the standard normal distribution: Park and Miller's generator, and Box and Muller's transform. */
export function normalFrom(seed: number): () => number {
  let state = seed;
  const uniform = (): number => (state = (state * 48271) % 2147483647) / 2147483647;
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

export const evenly = (from: number, to: number, count: number): number[] =>
  Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));

/** T at a probe, with the initial value up to t = 0. */
export async function exactTrace(problem: Problem, probe: string, times: readonly number[]): Promise<number[]> {
  const later = times.filter((time) => time > 0);
  const posed = { ...problem, time: { end: later.at(-1)! }, output: { ...problem.output, times: [0, ...later] } };
  const [initial, ...values] = (await solve(posed, { method: analytic, tolerance: 1e-8 })).probes[probe].T;
  return [...times.filter((time) => time <= 0).map(() => initial), ...values];
}

/** A body that is heated evenly and perfused: T = 300 K + (Q / w) (1 − exp(−w t)). */
export const LUMP = `
format: 1
parameters: { Q: 2, w: 1, share: 1 }
materials:
  lump: { conductivity: 1, heatCapacity: 1, perfusion: { rate: = w, bloodHeatCapacity: 1, arterialTemperature: 300 K } }
geometry: { shape: slab, layers: [{ material: lump, thickness: 1 }] }
initial: { temperature: 300 K }
sources: [{ type: volume, power: = Q * share }]
time: { end: 1 }
output: { probes: { middle: [0.5] } }
`;

export const lumpAt = (Q: number, w: number, time: number): number =>
  300 - (Q / w) * Math.expm1(-w * Math.max(0, time));

/** Solves LUMP in closed form, with an error that `blur` makes of the heating. */
export function lumpSolver(blur: (Q: number, time: number) => number = () => 0): Solver {
  return {
    id: 'lump',
    interfaceVersion: 1,
    whyNot: () => undefined,
    solve({ sources, materials }) {
      const [Q, w] = [sources[0].strength, materials.lump.perfusion!.rate].map((value) => value.at(createState()));
      const at = (_: unknown, time: number) => ({ T: lumpAt(Q, w, time) + blur(Q, time) });
      return { at, errorEstimate: 0, stats: { unknowns: 1, steps: 0 } };
    },
  };
}

/** Of fits to the truth with seeded noise, the part whose interval holds each true value. */
export async function coverage(
  text: string,
  truth: Readonly<Record<string, number>>,
  { probe, times, noise, runs }: { probe: string; times: number[]; noise: number; runs: number },
  settings: Pick<FitSettings, 'method'>,
): Promise<number[]> {
  const [problem, vary, normal] = [parseProblem(text), Object.keys(truth), normalFrom(20_240_229)];
  const clean = await exactTrace(parseProblem(text, { set: truth }), probe, times);
  const hits = vary.map(() => 0);
  for (let run = 0; run < runs; run++) {
    const values = clean.map((value) => value + noise * normal());
    const { converged, parameters } = await fit(problem, { ...settings, vary, traces: [{ probe, times, values }] });
    vary.forEach((name, j) => {
      const [low, high] = parameters[name].interval ?? [NaN, NaN];
      hits[j] += Number(converged && low <= truth[name] && truth[name] <= high);
    });
  }
  return hits.map((count) => count / runs);
}

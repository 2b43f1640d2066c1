import type { Point, Problem, Resolution, RunContext, Solution, Solver } from '@thermolag/core';
import { heatOf, materialsOf, measureScales, restingState, solveHeat } from '@thermolag/core/internal';
import { lawOf } from './law.js';

/** What the temperature's error leaves in any field may be this part of the tolerance. */
const SHARE = 0.4;

/** An error in T is at first taken to count this many times in the stress, and never more than the second. */
const [USUAL_GAIN, MOST_GAIN] = [3, 30];

interface Known {
  readonly heat: Solution;
  /** By how much its scales exceed those at the problem's own probes. */
  readonly ratio: number;
}

/** The stress of one kelvin in a thin sheet of the body, which is what a local error in T leaves. */
function stressPerKelvin(problem: Problem): number {
  const state = restingState(problem, Object.values(problem.output.probes)[0]);
  const moduli = materialsOf(problem.geometry).map((material) => {
    const { bulk, shear } = lawOf(problem, material, state);
    return (Math.abs(material.elasticity!.expansion?.at(state) ?? 0) * 6 * shear * bulk) / (bulk + (4 * shear) / 3);
  });
  return Math.max(...moduli);
}

/**
 * The temperature, checked at the points `within` as well as at the probes, since all of it strains the body. Its
 * estimate is that of the error that it leaves in T or in the stress, whose scale the level before tells.
 */
export async function temperatureOf(
  problem: Problem,
  within: () => readonly Point[],
  method: Solver,
  resolution: Resolution,
  run: RunContext,
): Promise<Solution | undefined> {
  const solveTo = async (tolerance: number): Promise<Known> => {
    const further = Object.fromEntries(within().map((point) => [`(${point.join(', ')})`, point]));
    const watched = { ...problem, output: { ...problem.output, probes: { ...further, ...problem.output.probes } } };
    const heat = (await solveHeat(watched, method, { ...resolution, tolerance }, { ...run, shared: undefined }))!;
    const probes = Object.fromEntries(Object.keys(problem.output.probes).map((name) => [name, heat.probes[name]]));
    const scales = Object.entries(measureScales({ ...problem, mechanics: undefined }, probes, heat.at));
    const ratio = Math.max(1, ...scales.map(([field, scale]) => (scale ? heat.scales[field] / scale : 1)));
    return { heat, ratio };
  };
  if (!heatOf(problem)) return undefined;
  const [perKelvin, scales] = [stressPerKelvin(problem), run.coarser?.scales];
  const gain = Math.min(MOST_GAIN, Math.max(1, scales?.sxx ? (perKelvin * scales.T) / scales.sxx : 1));
  let known = run.shared?.get(temperatureOf) as Known | undefined;
  known ??= await solveTo(resolution.tolerance / (perKelvin ? USUAL_GAIN : 1));
  const errorOf = ({ heat, ratio }: Known): number | null => heat.errorEstimate && gain * ratio * heat.errorEstimate;
  if (known.heat.converged && errorOf(known)! > SHARE * resolution.tolerance) {
    const finer = await solveTo(resolution.tolerance / (gain * known.ratio));
    const better = (errorOf(finer) ?? Infinity) < errorOf(known)!;
    known = better ? finer : { ...known, heat: { ...known.heat, converged: false } };
  }
  run.shared?.set(temperatureOf, known);
  return { ...known.heat, errorEstimate: errorOf(known) };
}

import type { Point, Problem, Resolution, RunContext, Solution, Solver } from '@thermolag/core';
import { measureScales, solveHeat } from '@thermolag/core/internal';

/** The error of the temperature at the problem's own probes may be this part of the tolerance. */
const SHARE = 0.4;

/**
 * The temperature, checked at the points `within` as well as at the probes, since all of it strains the body. Its
 * estimate is relative to the scales of the problem's own probes, which may be smaller.
 */
export async function temperatureOf(
  problem: Problem,
  within: () => readonly Point[],
  method: Solver,
  resolution: Resolution,
  run: RunContext,
): Promise<Solution | undefined> {
  if (run.shared?.has(temperatureOf)) return run.shared.get(temperatureOf) as Solution | undefined;
  const further = Object.fromEntries(within().map((point) => [`(${point.join(', ')})`, point]));
  const watched = { ...problem, output: { ...problem.output, probes: { ...further, ...problem.output.probes } } };
  const solveTo = async (tolerance: number): Promise<[Solution | undefined, number]> => {
    const heat = await solveHeat(watched, method, { ...resolution, tolerance }, { ...run, shared: undefined });
    if (!heat) return [heat, 1];
    const probes = Object.fromEntries(Object.keys(problem.output.probes).map((name) => [name, heat.probes[name]]));
    const scales = measureScales({ ...problem, mechanics: undefined }, probes, heat.at);
    const ratio = Math.max(
      1,
      ...Object.keys(scales).map((field) => (scales[field] ? heat.scales[field] / scales[field] : 1)),
    );
    return [{ ...heat, errorEstimate: heat.errorEstimate && ratio * heat.errorEstimate }, ratio];
  };
  const [first, ratio] = await solveTo(resolution.tolerance);
  const again = first?.converged && first.errorEstimate! > SHARE * resolution.tolerance;
  const heat = again ? (await solveTo(resolution.tolerance / ratio))[0] : first;
  run.shared?.set(temperatureOf, heat);
  return heat;
}

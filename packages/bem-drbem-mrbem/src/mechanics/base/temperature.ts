// The temperature strains the whole body, so it is held to the tolerance all over it, and not at the probes alone.
import type { Problem, Resolution, RunContext, Solution, Solver } from '@thermolag/core';
import { heatOf, measureScales, mapValues, range, solveHeat, thinned } from '@thermolag/core/internal';
import { axesOf, cellsOf, coarseMeshOf, divide, placeOn } from '@thermolag/core/potential';
import { isDriven } from './driving.js';

const WITNESSES = 12;

function withWitnesses(problem: Problem): Problem {
  const cells = cellsOf(coarseMeshOf(problem));
  const parts = cells.length < WITNESSES ? cells.flatMap((cell) => divide(cell, [2, 2, 2])) : cells;
  const points = thinned(parts, WITNESSES).map((part) =>
    placeOn(
      part,
      range(axesOf(part.shape)).map(() => 0.5),
    ),
  );
  const probes = { ...problem.output.probes };
  points.forEach((point, i) => (probes[`within the body ${i + 1}`] ??= point));
  return { ...problem, output: { ...problem.output, probes } };
}

/** `driving` is to strain the body, and `shown` to be reported: its error is a part of the scale at the user's probes. */
export async function temperatureOf(
  problem: Problem,
  method: Solver,
  resolution: Resolution,
  run: RunContext,
): Promise<{ driving?: Solution; shown?: Solution }> {
  const thermal = heatOf(problem);
  if (!thermal || !isDriven(problem)) return { shown: await solveHeat(problem, method, resolution, run) };
  const known = run.shared?.get(temperatureOf) as { driving: Solution; shown: Solution } | undefined;
  if (known) return known;
  const driving = (await solveHeat(withWitnesses(problem), method, resolution, { ...run, shared: undefined }))!;
  const probes = mapValues(problem.output.probes, (_, name) => driving.probes[name]);
  const scales = measureScales(thermal, probes, driving.at);
  const error = (driving.errorEstimate ?? Infinity) * Math.max(1, driving.scales.T / scales.T || 1);
  let shown = { ...driving, errorEstimate: error };
  if (driving.converged && error > resolution.tolerance / 2) {
    const own = (await solveHeat(problem, method, resolution, run))!;
    shown = { ...own, errorEstimate: Math.max(own.errorEstimate ?? Infinity, driving.errorEstimate!) };
  }
  run.shared?.set(temperatureOf, { driving, shown });
  return { driving, shown };
}

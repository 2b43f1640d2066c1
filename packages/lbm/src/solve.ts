import type { Approximation, Problem, Resolution, RunContext, SolveError } from '@thermolag/core';
import { materialsOf, measureScales, oncePerSolve, planGrid } from '@thermolag/core/internal';
import type { LayeredGeometry } from '@thermolag/core/toolkit';
import { Body } from './body.js';
import { checkCost } from './budget.js';
import { Diffusivities } from './diffusivities.js';
import { axesOf, Cells } from './lattice/cells.js';
import { history } from './results/history.js';
import { describeUnits } from './results/units.js';
import { runsOf } from './steps.js';

/** A melting band is a front if it spans less than this part of the scale of T. */
const NARROW = 0.05;

const restingDiffusivities = (problem: Problem): Diffusivities => new Diffusivities(problem);

/** Solves again with shorter steps until they suit the diffusivities that it meets. Cells crowd where `guide` melts. */
function solveAfter(problem: Problem, resolution: Resolution, run: RunContext, guide?: Approximation): Approximation {
  const { schedule, plans } = planGrid(problem, guide, run);
  const [axes, coarsest] = [resolution, { ...resolution, level: 0 }].map((wanted) => axesOf(problem, plans, wanted));
  const diffusivities = oncePerSolve(restingDiffusivities, problem, run);
  for (;;) {
    const runs = runsOf(problem, schedule, coarsest, diffusivities, resolution);
    checkCost(problem, axes, runs, resolution, run);
    problem.overruns.discard();
    const [{ from, to, count }] = runs;
    const body = new Body(
      problem,
      new Cells(problem.geometry as LayeredGeometry, axes),
      (to - from) / count,
      resolution.level,
    );
    const outrun = (): boolean => !resolution.options.step && diffusivities.learn(body.carriers);
    try {
      const solved = history(problem, body, runs, run);
      if (outrun()) continue;
      problem.overruns.accept();
      return { ...solved, warnings: resolution.options.units === 'lattice' ? describeUnits(body, runs) : [] };
    } catch (error) {
      if ((error as SolveError).kind !== 'diverged' || !outrun()) throw error;
    }
  }
}

function hasMeltFront(problem: Problem, { series, probes, at }: Approximation): boolean {
  if (!series) return false;
  const scale = measureScales(problem, probes!, at).T;
  return materialsOf(problem.geometry).some(({ melting }) => melting && 2 * melting.halfWidth < NARROW * scale);
}

/** Solves a problem at one level. */
export function solveOnLattice(problem: Problem, resolution: Resolution, run: RunContext): Approximation {
  const coarser = run.coarser?.approximation;
  if (coarser) return solveAfter(problem, resolution, run, hasMeltFront(problem, coarser) ? coarser : undefined);
  // The coarsest level finds out for itself where a melt front passes.
  const trial = solveAfter(problem, resolution, run);
  return hasMeltFront(problem, trial) ? solveAfter(problem, resolution, run, trial) : trial;
}

import { SolveError, type Approximation, type Problem, type Resolution, type RunContext } from '@thermolag/core';
import { sampleProbes, Trajectory, type Stepper } from '@thermolag/core/toolkit';
import { meltDepthReader } from './grid/melt-depth.js';
import { readerAt } from './grid/read.js';
import { HeatSystem, type Account } from './heat-system.js';
import type { linearSolverFor } from './linear/choose.js';
import { meshFor, type Mesh } from './mesh.js';
import { createModel, termsOf, type Interior, type Model } from './model.js';

/** What tells one implicit scheme from another. */
export interface Stepping {
  /** To which the equations of a stage are solved, relative to the fields' scales. */
  readonly accuracy: number;
  stepper(system: HeatSystem, mesh: Mesh): Stepper;
  /** In place of the balances of cells. */
  readonly interior?: Interior;
  /** In place of a solver for the temperatures. */
  readonly solverFor?: typeof linearSolverFor;
}

/** The clock is read after about this many updates of an unknown. */
const WORK_PER_REPORT = 20_000;

function steadyState({ problem, grid, layout }: Model, system: HeatSystem): Approximation {
  const { initial } = system;
  const state = initial.slice();
  const failure = system.solveStage({ time: 0, sigma: 0, base: initial, start: initial, impulsesAt: undefined }, state);
  if (failure) throw new SolveError('diverged', `No steady state was found: ${failure}`);
  const meltDepth = meltDepthReader(problem, grid, layout.reference);
  return {
    at: (point) => readerAt(grid, point, layout.reference)(state),
    series: meltDepth && { meltDepth: [meltDepth(state)] },
    stats: { unknowns: grid.unknowns, steps: 0 },
  };
}

/** Marches through the output times, reading the probes and the energy account. */
export function history(
  { problem, grid, layout }: Model,
  system: Pick<HeatSystem, 'initial' | 'account'>,
  mesh: Mesh,
  stepper: Stepper,
  run: RunContext,
): Approximation {
  const trajectory = new Trajectory(mesh.schedule, stepper, system.initial);
  const { times, probes: points } = problem.output;
  let work = 0;
  const onStep = (time: number): void => {
    if ((work += grid.unknowns + 50) < WORK_PER_REPORT) return;
    work = 0;
    run.progress(time / times[times.length - 1]);
  };
  const readers = new Map(Object.values(points).map((point) => [point, readerAt(grid, point, layout.reference)]));
  const meltDepth = meltDepthReader(problem, grid, layout.reference);
  const accounts = new Map<number, Account & { meltDepth: number }>();
  const probes = sampleProbes(problem, (point, time) => {
    const state = trajectory.stateAt(time, onStep);
    if (!accounts.has(time)) accounts.set(time, { ...system.account(state), meltDepth: meltDepth?.(state) ?? 0 });
    return readers.get(point)?.(state) ?? {};
  });
  const column = (name: keyof Account | 'meltDepth'): number[] =>
    [...accounts.values()].map((account) => account[name]);
  return {
    at: (point, time) => (readers.get(point) ?? readerAt(grid, point, layout.reference))(trajectory.stateAt(time)),
    probes,
    series: meltDepth && { meltDepth: column('meltDepth') },
    energy: {
      stored: column('stored'),
      absorbed: column('absorbed'),
      exchanged: column('exchanged'),
      turnover: column('turnover').reduce((most, value) => Math.max(most, value), 0),
    },
    stats: { unknowns: grid.unknowns, steps: stepper.steps },
  };
}

/** Solves a problem at one level by implicit stages. */
export function march(problem: Problem, resolution: Resolution, run: RunContext, stepping: Stepping): Approximation {
  const melts = ({ series }: Approximation): boolean =>
    Boolean(problem.time && series?.meltDepth.some((depth) => depth > 0));
  const solveAfter = (coarser?: Approximation): Approximation => {
    const mesh = meshFor(problem, resolution, coarser);
    const model = createModel(problem, mesh.grid, stepping.interior);
    const system = new HeatSystem(model, stepping.accuracy, run.coarser?.scales ?? {}, stepping.solverFor);
    const solved = problem.time
      ? history(model, system, mesh, stepping.stepper(system, mesh), run)
      : steadyState(model, system);
    // A melt front that moves from node to node converges unevenly, and by first order until its band is resolved.
    const slow = melts(solved) || termsOf(model).some(({ firstOrder }) => firstOrder);
    return slow ? { ...solved, order: { space: 1, time: 1 } } : solved;
  };
  const solved = solveAfter(run.coarser?.approximation);
  // The coarsest level finds out for itself where the melt front passes.
  return !run.coarser && melts(solved) ? solveAfter(solved) : solved;
}

import { HeatSystem } from '../balance/heat-system.js';
import { displace, NUDGE, SensitivitySystem, type Scheduled } from '../balance/sensitivity-system.js';
import type { Steps } from '../balance/stepping.js';
import { SolveError } from '../errors.js';
import type { Point } from '../problem/geometry-types.js';
import { materialsOf } from '../problem/layers.js';
import type { Problem } from '../problem/types.js';
import { mapValues } from '../solve/level.js';
import { reportTimes } from '../solve/scales.js';
import type { FieldValues, ProbeValues, RunContext, Solver } from '../solve/solver.js';
import { Trajectory } from '../time/trajectory.js';
import { discretisationOf, readoutOf } from './discretisation.js';
import type { GridMesh } from './grid-plan.js';
import { createModel } from './model.js';

/** A cell or an interval that a nudge changes by more than this part is not the same one. */
const MOST_STRETCH = 0.05;

interface Side extends Scheduled {
  readonly problem: Problem;
  readerAt(point: Point): (state: Float64Array) => FieldValues;
}

function spacedAlike(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  const isAlike = (x: number, i: number): boolean =>
    i === 0 || Math.abs((b[i] - b[i - 1]) / (x - a[i - 1]) - 1) < MOST_STRETCH;
  return a.length === b.length && Array.from(a).every(isAlike);
}

function areAlike(a: GridMesh, b: GridMesh): boolean {
  const ends = ({ schedule }: GridMesh): number[] => [0, ...schedule.map(({ to }) => to)];
  return (
    spacedAlike(ends(a), ends(b)) &&
    a.schedule.every(({ abrupt }, i) => abrupt === b.schedule[i].abrupt) &&
    a.grid.axes.every(({ nodes }, i) => spacedAlike(nodes, b.grid.axes[i].nodes))
  );
}

function steadyPair(system: SensitivitySystem): Float64Array {
  const { initial } = system;
  const pair = initial.slice();
  const failure = system.solveStage({ time: 0, sigma: 0, base: initial, start: initial, impulsesAt: undefined }, pair);
  if (failure) throw new SolveError('diverged', `No steady state was found: ${failure}`);
  return pair;
}

function append(lists: ProbeValues, probe: string, values: FieldValues): void {
  for (const field in values) ((lists[probe] ??= {})[field] ??= []).push(values[field]);
}

/**
 * The `sensitivity` of a scheme on a grid. It declines melting, whose equations have kinks, and a parameter whose nudge
 * adds a node or an interval, as that of a pulse's duration does when the pulse ends at an output time.
 */
export function sensitivityOnGrid(
  problem: Problem,
  vary: (change: number) => Problem,
  meshOf: (problem: Problem) => GridMesh,
  run: RunContext,
  steps: Steps,
): ReturnType<NonNullable<Solver['sensitivity']>> {
  if (materialsOf(problem.geometry).some(({ melting }) => melting)) return undefined;
  const problems = [problem, vary(-NUDGE), vary(NUDGE)];
  const meshes = problems.map(meshOf);
  const [mesh] = meshes;
  if (!meshes.every((other) => areAlike(mesh, other))) return undefined;
  const [centre, below, above] = problems.map((each, i): Side => {
    const model = createModel(each, meshes[i].grid);
    const system = new HeatSystem(discretisationOf(model), steps.accuracy, run.coarser?.scales ?? {});
    return { problem: each, system, schedule: meshes[i].schedule, readerAt: readoutOf(model).readerAt };
  });
  const { length } = centre.system.initial;
  if ([below, above].some(({ system }) => system.initial.length !== length)) return undefined;

  const system = new SensitivitySystem(centre, [below, above], steps.accuracy);
  const stepper = system.stepping(steps.stepper(system, mesh));
  const trajectory = new Trajectory(mesh.schedule, stepper, system.initial);
  const steady = problem.time ? undefined : steadyPair(system);
  const [probes, derivatives]: ProbeValues[] = [{}, {}];
  const scratch = new Float64Array(length);
  for (const time of reportTimes(problem)) {
    const pair = steady ?? trajectory.stateAt(time, (reached) => run.progress(reached / problem.time!.end));
    const read = (side: Side, change: number): Record<string, FieldValues> => {
      displace(scratch, pair, change);
      return mapValues(side.problem.output.probes, (point) => side.readerAt(point)(scratch));
    };
    const [values, less, more] = [read(centre, 0), read(below, -NUDGE), read(above, NUDGE)];
    for (const probe in values) {
      append(probes, probe, values[probe]);
      append(
        derivatives,
        probe,
        mapValues(more[probe], (value, field) => (value - less[probe][field]) / (2 * NUDGE)),
      );
    }
  }
  return {
    at: (point, time) => centre.readerAt(point)(steady ?? trajectory.stateAt(time)),
    probes,
    derivatives,
    stats: { unknowns: mesh.grid.unknowns, steps: stepper.steps },
  };
}

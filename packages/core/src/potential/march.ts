// Steps a body through time.
import { Windows } from '../balance/windows.js';
import type { Point } from '../problem/geometry-types.js';
import { oncePerSolve } from '../solve/shared.js';
import type { Approximation } from '../solve/solver.js';
import type { Cursor } from '../time/runge-kutta.js';
import { scheduleOf, type Interval } from '../time/schedule.js';
import { breakdown } from '../time/stepper.js';
import type { Body } from './body.js';
import { historyOf, initialAt } from './history.js';
import { Record } from './record.js';
import { Stages } from './stages.js';
import { stepPlan } from './steps.js';
import type { Work } from './work.js';

const LEAPT = 'A step leaps over a range of temperature in which a property or a source changes.';

/** Of a step that fails, as one does that straddles a threshold in a source. */
const MOST_HALVINGS = 24;

/** How a scheme takes its steps. */
export interface Stepping {
  /** Moves the state and its slope on by the cursor's step. Returns the reason if it cannot. */
  step(cursor: Cursor, interval: Interval, afterJump: boolean): string | undefined;
  /** Whatever the plan. */
  readonly longest?: number;
  /** Called at each output time. */
  onOutput?(): void;
}

export function march(work: Work, body: Body, steppingOf: (stages: Stages) => Stepping): Approximation {
  const { problem, physics, resolution, run } = work;
  const schedule = oncePerSolve(scheduleOf, problem, run);
  const stages = new Stages(work, body);
  const stepping = steppingOf(stages);
  const stepsOf = stepPlan(problem, schedule, resolution, stepping.longest);
  const { initial } = stages;
  const count = body.sites.length;
  let steps = 0;
  const cursor: Cursor = { time: 0, step: 0, state: initial.slice(), slope: initial.map(() => 0) };
  const windows = new Windows(
    problem,
    [{ T: Int32Array.from(body.sites.keys()) }],
    physics.reference,
    new Uint8Array(count),
  );
  const probes = Object.values(problem.output.probes);
  const [everywhere, atProbes] = [new Record(), new Record()];
  let overlooks: string | undefined;

  const note = (kept: boolean, withSlopes: boolean): void => {
    const { time, state, slope } = cursor;
    const record = (into: Record, of: (values: Float64Array) => Float64Array): void =>
      into.add({ time, values: of(state), slopes: withSlopes ? of(slope) : undefined, kept });
    record(everywhere, (values) => values.slice(0, count));
    record(atProbes, (values) => values.slice(stages.firstProbe, stages.firstProbe + probes.length));
  };
  const stepTo = (time: number, interval: Interval, halvings = 0): void => {
    const afterJump = interval.abrupt && cursor.time === interval.from;
    if (afterJump && halvings === 0) {
      stages.strike(cursor.time, cursor.state);
      cursor.slope.fill(0);
      note(true, false);
    }
    // Steps that differ by round-off alone share one factorisation.
    if (Math.abs(time - cursor.time - cursor.step) > 1e-10 * cursor.step) cursor.step = time - cursor.time;
    const [before, slope] = [cursor.state.slice(), cursor.slope.slice()];
    const failure = stepping.step(cursor, interval, afterJump);
    if (failure) {
      if (halvings >= MOST_HALVINGS) throw breakdown(cursor.time, failure);
      cursor.state.set(before);
      cursor.slope.set(slope);
      for (const end of [(cursor.time + time) / 2, time]) stepTo(end, interval, halvings + 1);
      return;
    }
    cursor.time = time;
    steps++;
    if (problem.output.times.includes(time)) stepping.onOutput?.();
    problem.overruns.accept();
    if (!afterJump && windows.leapt(before, cursor.state)) overlooks = LEAPT;
    work.fraction = time / problem.time!.end;
    note(time === interval.to, true);
  };
  note(true, false);
  for (const interval of schedule) for (const time of stepsOf(interval)) stepTo(time, interval);

  const riseAt = (point: Point): ((time: number) => number) => {
    const probe = probes.indexOf(point);
    const [record, read] =
      probe < 0 ? [everywhere, body.interpolatorAt!(point)] : [atProbes, (values: Float64Array) => values[probe]];
    return (time) => (time > 0 ? record.at(read, time) : initialAt(work, point));
  };
  return { ...historyOf(work, riseAt), overlooks, stats: { unknowns: body.unknowns, steps } };
}

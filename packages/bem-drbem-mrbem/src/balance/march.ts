// Steps a body through time. The state is the rise at each place, and then what the lags remember there.
import type { Approximation, Point } from '@thermolag/core';
import {
  BACKWARD_EULER,
  breakdown,
  ESDIRK4,
  oncePerSolve,
  RungeKutta,
  SDIRK4,
  sameTime,
  Windows,
  type Cursor,
} from '@thermolag/core/internal';
import { scheduleOf, type Interval, type Stage, type StageSystem } from '@thermolag/core/toolkit';
import type { Body } from '../base/body.js';
import { historyOf, initialAt } from '../history.js';
import type { Level } from '../interior/bodies.js';
import { Balance } from './balance.js';
import { Record } from './record.js';
import { stepPlan } from './steps.js';

const LEAPT = 'A step leaps over a range of temperature in which a property or a source changes.';

class Stages implements StageSystem {
  readonly initial: Float64Array;
  private readonly balance: Balance;
  /** Where each place's memory starts. */
  private readonly memories: readonly number[];

  constructor(
    private readonly level: Level,
    private readonly body: Body,
  ) {
    const { problem, physics, plan, tick } = level;
    this.balance = new Balance(problem, physics, body, true, Math.max(1e-12, plan.refinement.share / 300), tick);
    const { places } = this.balance;
    let size = places.length;
    this.memories = places.map(({ properties }) => (size += properties.law.order) - properties.law.order);
    this.initial = new Float64Array(size);
    places.forEach(({ state, properties: { law, conductivity } }, i) => {
      const rise = (this.initial[i] = problem.initial!.temperature.at(state) - physics.reference);
      law.start([conductivity * rise], [-rise], this.initial, this.memories[i]);
    });
  }

  solveStage({ time, sigma, base }: Stage, state: Float64Array): string | undefined {
    const { balance, memories } = this;
    const { places } = balance;
    const conductivities = this.level.physics.zones.map(({ law }) => (law.prepare(sigma), law.gain));
    const memory = new Float64Array(places.length);
    places.forEach(({ properties }, i) => (memory[i] = -properties.law.flux(0, base, memories[i])));
    const answer = balance.solve({ time, sigma, base, conductivities, memory }, state.slice(0, places.length));
    if (typeof answer === 'string') return answer;
    state.set(answer.rises);
    places.forEach(({ properties }, i) => properties.law.advance(-state[i], base, state, memories[i]));
    return undefined;
  }

  /** The steps are planned, so no error is measured. */
  measure(): number {
    return 0;
  }

  /** An impulse raises T by its energy over the heat capacity. */
  strike(time: number, state: Float64Array): void {
    this.balance.places.slice(0, this.body.sites.length).forEach(({ heating, state: place, properties }, i) => {
      place.t = time;
      for (const { value, envelope } of heating) {
        if (envelope.impulses.some((at) => sameTime(at, time)))
          state[i] += value.at(place) / properties.material.heatCapacity.at(place);
      }
    });
  }
}

export function march(level: Level, body: Body): Approximation {
  const { problem, physics, resolution, run } = level;
  const schedule = oncePerSolve(scheduleOf, problem, run);
  const [stages, stepsOf] = [new Stages(level, body), stepPlan(problem, schedule, resolution)];
  const { initial } = stages;
  const count = body.sites.length;
  const method = new RungeKutta(stages, initial.length);
  const cursor: Cursor = { time: 0, step: 0, state: initial.slice(), slope: initial.map(() => 0) };
  const windows = new Windows(
    problem,
    [{ T: Int32Array.from(body.sites.keys()) }],
    physics.reference,
    new Uint8Array(count),
  );
  const probes = Object.values(problem.output.probes);
  const readers = probes.map((point) => body.interpolatorAt!(point));
  const [everywhere, atProbes] = [new Record(), new Record()];
  let overlooks: string | undefined;

  const note = (kept: boolean, withSlopes: boolean): void => {
    const { time, state, slope } = cursor;
    const record = (into: Record, of: (values: Float64Array) => Float64Array): void =>
      into.add({ time, values: of(state), slopes: withSlopes ? of(slope) : undefined, kept });
    record(everywhere, (values) => values.slice(0, count));
    record(atProbes, (values) => Float64Array.from(readers, (read) => read(values)));
  };
  const stepTo = (time: number, interval: Interval): void => {
    const afterJump = interval.abrupt && cursor.time === interval.from;
    if (afterJump) {
      stages.strike(cursor.time, cursor.state);
      cursor.slope.fill(0);
      note(true, false);
    }
    // Steps that differ by round-off alone share one factorisation.
    if (Math.abs(time - cursor.time - cursor.step) > 1e-10 * cursor.step) cursor.step = time - cursor.time;
    const tableau = resolution.options.stepping === 'euler' ? BACKWARD_EULER : afterJump ? SDIRK4 : ESDIRK4;
    const [failure, before] = [method.attempt(tableau, cursor, cursor.step, interval), cursor.state];
    if (failure) throw breakdown(cursor.time, failure);
    method.accept(cursor, time);
    problem.overruns.accept();
    if (!afterJump && windows.leapt(before, cursor.state)) overlooks = LEAPT;
    level.fraction = time / problem.time!.end;
    note(time === interval.to, true);
  };
  note(true, false);
  for (const interval of schedule) for (const time of stepsOf(interval)) stepTo(time, interval);

  const riseAt = (point: Point): ((time: number) => number) => {
    const probe = probes.indexOf(point);
    const [record, read] =
      probe < 0 ? [everywhere, body.interpolatorAt!(point)] : [atProbes, (values: Float64Array) => values[probe]];
    return (time) => (time > 0 ? record.at(read, time) : initialAt(level, point));
  };
  return { ...historyOf(level, riseAt), overlooks, stats: { unknowns: body.unknowns, steps: method.steps } };
}

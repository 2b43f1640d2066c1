import { sameTime } from '../time/schedule.js';
import type { Stage, StageSystem } from '../time/stage.js';
import { Balance } from './balance.js';
import type { Body, Field, Green } from './body.js';
import { placesOf, type Place } from './places.js';
import type { Work } from './work.js';

/**
 * The state is the rise at each place, and then what the lags remember there. The probes follow the body's places, and
 * are read by the integral equation, which is more exact than the cells' polynomials.
 */
export class Stages implements StageSystem {
  readonly initial: Float64Array;
  readonly firstProbe: number;
  private readonly balance: Balance;
  readonly places: readonly Place[];
  /** Where it is set: the heat that arrives at each site in the next stage, whatever its temperature. */
  heat: Float64Array | undefined;
  /** Where each place's memory starts. */
  private readonly memories: readonly number[];
  private readers: { of: Green['readerAt']; reads: ((field: Field) => number)[] } | undefined;

  constructor(
    private readonly work: Work,
    body: Body,
  ) {
    const { problem, physics, tick } = work;
    this.balance = new Balance(problem, physics, body, Math.max(1e-12, work.share / 300), tick);
    const probes = Object.values(problem.output.probes).map((point) => ({ point, zone: physics.zoneAt(point) }));
    this.places = [...this.balance.places, ...placesOf(problem, physics, { sites: probes, faces: [] })];
    this.firstProbe = this.balance.places.length;
    let size = this.places.length;
    this.memories = this.places.map(({ properties }) => (size += properties.law.order) - properties.law.order);
    this.initial = new Float64Array(size);
    this.places.forEach(({ state, properties: { law, conductivity } }, i) => {
      const rise = (this.initial[i] = problem.initial!.temperature.at(state) - physics.reference);
      law.start([conductivity * rise], [-rise], this.initial, this.memories[i]);
    });
  }

  solveStage({ time, sigma, base, start }: Stage, state: Float64Array): string | undefined {
    const { balance, memories, places, firstProbe } = this;
    const conductivities = this.work.physics.zones.map(({ law }) => (law.prepare(sigma), law.gain));
    const memory = new Float64Array(places.length);
    places.forEach(({ properties }, i) => (memory[i] = -properties.law.flux(0, base, memories[i])));
    const question = { time, sigma, base, conductivities, memory, extra: this.heat, explicit: this.heat !== undefined };
    let answer = balance.solve(question, state.slice(0, firstProbe));
    // After a jump the guess may overshoot to where a formula has no value.
    if (typeof answer === 'string') answer = balance.solve(question, start.slice(0, firstProbe));
    if (typeof answer === 'string') return answer;
    const { rises, green, field } = answer;
    state.set(rises);
    this.readersOf(green).forEach((read, probe) => {
      const i = firstProbe + probe;
      state[i] = (read(field) + memory[i]) / conductivities[places[i].zone];
    });
    places.forEach(({ properties }, i) => properties.law.advance(-state[i], base, state, memories[i]));
    return undefined;
  }

  /** The steps are planned, so no error is measured. */
  measure(): number {
    return 0;
  }

  /** An impulse raises T by its energy over the heat capacity. */
  strike(time: number, state: Float64Array): void {
    this.places.forEach(({ heating, state: place, properties, face }, i) => {
      place.t = time;
      for (const { value, envelope } of face ? [] : heating) {
        if (envelope.impulses.some((at) => sameTime(at, time)))
          state[i] += value.at(place) / properties.material.heatCapacity.at(place);
      }
    });
  }

  private readersOf({ readerAt }: Green): ((field: Field) => number)[] {
    if (this.readers?.of !== readerAt)
      this.readers = { of: readerAt, reads: Object.values(this.work.problem.output.probes).map(readerAt) };
    return this.readers.reads;
  }
}

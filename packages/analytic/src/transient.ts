// Inverts the transform at the probes to the tolerance, and anywhere else on request.
import type { Approximation, FieldValues, Point, ProbeValues, Problem, RunContext } from '@thermolag/core';
import { measureScales, note, recall, type DoseIntegral, type Inverted } from '@thermolag/core/internal';
import { relativeDifference } from '@thermolag/core/toolkit';
import type { Body } from './body.js';
import { Histories, modelOf, type Effort, type Label, type Model } from './histories.js';

/** The longest series on one line. It resolves a front that passes a thousandth of the elapsed time away. */
const MOST_TERMS = 2 ** 17;
/** The same for values that carry no promise. */
const MOST_TERMS_ELSEWHERE = 2 ** 12;
/** The same for the temperatures under a dose's integral, attempt by attempt. */
const MOST_TERMS_IN_DOSES = [2 ** 10, 2 ** 13, 2 ** 16];

/** The share of the tolerance that the series may use up. */
const MARGIN = 0.5;

/** Where series are repeated, the clock is read after this many times. */
const TIMES_PER_REPORT = 16;

interface Place {
  readonly histories: Histories;
  doses?: DoseIntegral;
}

/** How long the series were at each output time. */
interface Lengths {
  readonly times: readonly number[];
  readonly results: readonly Pick<Inverted, 'level'>[];
}

class TransientSolve {
  private readonly probes: Histories;
  private readonly places = new Map<string, Place>();
  private readonly started: number;
  /** At the probes. */
  private readonly values: ProbeValues = {};
  private readonly errors: ProbeValues = {};
  private scales: Record<string, number> = { T: Infinity };

  constructor(
    private readonly problem: Problem,
    private readonly model: Model,
    private readonly tolerance: number,
    private readonly run: RunContext,
  ) {
    this.probes = new Histories(model, Object.values(problem.output.probes), 'probes');
    this.started = run.secondsLeft();
  }

  solve(): Approximation {
    const { loads, responder } = this.model;
    const lengths = recall<Lengths>(this.run, 'series');
    if (lengths) this.repeatTemperatures(lengths);
    else this.solveTemperatures();
    if (this.probes.doseLabels.length > 0) this.solveDoses();
    // A fit is good to a fraction of the load's largest value, which may lie well above the scale of its effect.
    const fitError = 10 * Math.max(0, ...loads.map(({ error }) => error));
    return {
      at: (point, time) => this.at(point, time),
      probes: this.values,
      energy: this.energy(),
      errorEstimate: this.relativeError() + fitError,
      stats: responder.stats(),
    };
  }

  /** The first pass finds the scales, to which later ones refine. Refining can lower a scale, hence a third. */
  private solveTemperatures(): void {
    const { problem, probes, run } = this;
    const { times } = problem.output;
    let results: Inverted[] = [];
    for (let pass = 0; pass < 3; pass++) {
      const effort = { ...this.effort(MOST_TERMS), proceed: () => this.hasTime() };
      const aim = this.scales;
      const isGood = ({ errors }: Inverted): boolean =>
        probes.temperatureLabels.every(({ field }, label) => errors[label] <= effort.allowed[field]);
      results = times.map((time, i) => {
        if (pass > 0 && (isGood(results[i]) || !this.hasTime(0.5))) return results[i];
        run.progress(pass === 0 ? 0 : i / times.length);
        return probes.temperatures(time, effort);
      });
      this.record(probes.temperatureLabels, results);
      note<Lengths>(run, 'series', { times, results });
      const steady = Object.keys(this.scales).every((field) => this.scales[field] > MARGIN * aim[field]);
      if (steady || this.relativeError() <= MARGIN * this.tolerance) return;
    }
  }

  /** Each series is as long as it was at the nearest time. */
  private repeatTemperatures({ times: earlier, results }: Lengths): void {
    const { problem, probes, run } = this;
    const { times } = problem.output;
    const { allowed, mostTerms } = this.effort(MOST_TERMS);
    let nearest = 0;
    const repeated = times.map((time, i) => {
      if (i % TIMES_PER_REPORT === 0) run.progress(i / times.length);
      while (earlier[nearest + 1] - time < time - earlier[nearest]) nearest++;
      return probes.temperatures(time, { allowed, mostTerms, level: results[nearest].level });
    });
    this.record(probes.temperatureLabels, repeated);
  }

  private solveDoses(): void {
    const { problem, probes, run } = this;
    const { times } = problem.output;
    const reachable = Math.max(this.tolerance, this.relativeError());
    for (const [attempt, mostTerms] of MOST_TERMS_IN_DOSES.entries()) {
      const effort = { ...this.effort(mostTerms, 0.5 / 8 ** attempt), proceed: () => this.hasTime() };
      const doses = probes.doses(effort, this.doseTolerance(), (time) => run.progress(time / times[times.length - 1]));
      doses.prepare(times);
      this.record(
        probes.doseLabels,
        times.map((time) => doses.at(time)),
      );
      if (this.relativeError() <= reachable || !this.hasTime(8)) return;
    }
  }

  /** Whether the budget has room for this many times the work so far. */
  private hasTime(factor = 1): boolean {
    const left = this.run.secondsLeft();
    return left === Infinity || left > factor * (this.started - left);
  }

  private effort(mostTerms: number, share = 1): Effort {
    const allowed = Object.entries(this.scales).map(([field, scale]) => [
      field,
      share * MARGIN * this.tolerance * scale,
    ]);
    return { allowed: Object.fromEntries(allowed), mostTerms };
  }

  /** The quadrature's share of what a dose is promised. */
  private doseTolerance(): number {
    return 0.25 * this.tolerance * Math.max(1, 0.7 * this.scales.T);
  }

  /** Files the results, one for each output time, under their probes, and measures the scales anew. */
  private record(labels: readonly Label[], results: readonly Inverted[]): void {
    const names = Object.keys(this.problem.output.probes);
    labels.forEach(({ point, field }, i) => {
      (this.values[names[point]] ??= {})[field] = results.map(({ values }) => values[i]);
      (this.errors[names[point]] ??= {})[field] = results.map(({ errors }) => errors[i]);
    });
    this.scales = measureScales(this.problem, this.values, (point, time) => this.temperaturesAt(point, time));
  }

  private relativeError(): number {
    const zeros = (fields: ProbeValues[string]): ProbeValues[string] =>
      Object.fromEntries(Object.entries(fields).map(([field, list]) => [field, list.map(() => 0)]));
    const exact = Object.fromEntries(Object.entries(this.errors).map(([name, fields]) => [name, zeros(fields)]));
    return relativeDifference(this.errors, exact, this.scales);
  }

  private energy(): Approximation['energy'] {
    const { times } = this.problem.output;
    const { energy } = this.probes;
    if (!energy) return undefined;
    const invert = (allowed: number): Inverted[] =>
      times.map((time) => energy(time, { allowed: [allowed, allowed], mostTerms: MOST_TERMS_ELSEWHERE }));
    const rough = invert(Infinity);
    const allowed =
      0.25 * this.tolerance * rough.reduce((most, { values }) => Math.max(most, ...values.map(Math.abs)), 0);
    const results = rough.some(({ errors }) => Math.max(...errors) > allowed) ? invert(allowed) : rough;
    return { stored: results.map(({ values }) => values[0]), exchanged: results.map(({ values }) => values[1]) };
  }

  private placeAt(point: Point): Place {
    const key = point.join();
    const place = this.places.get(key) ?? { histories: new Histories(this.model, [point], 'query') };
    if (this.places.size >= this.model.responder.mostPlaces) this.places.clear();
    this.places.set(key, place);
    return place;
  }

  private temperaturesAt(point: Point, time: number): FieldValues {
    const { histories } = this.placeAt(point);
    const { values } = histories.temperatures(time, this.effort(MOST_TERMS_ELSEWHERE));
    return Object.fromEntries(histories.temperatureLabels.map(({ field }, i) => [field, values[i]]));
  }

  private at(point: Point, time: number): FieldValues {
    const { probes, times } = this.problem.output;
    const name = Object.keys(probes).find((key) => probes[key].every((value, axis) => value === point[axis]));
    const index = times.indexOf(time);
    if (name !== undefined && index >= 0) {
      return Object.fromEntries(Object.entries(this.values[name]).map(([field, list]) => [field, list[index]]));
    }
    const place = this.placeAt(point);
    const fields = this.temperaturesAt(point, time);
    // A dose costs hundreds of temperatures, so it is integrated only when it is read.
    let doses: Inverted | undefined;
    place.histories.doseLabels.forEach(({ field }, i) => {
      const get = (): number => {
        place.doses ??= place.histories.doses(this.effort(MOST_TERMS_IN_DOSES[0]), this.doseTolerance());
        return (doses ??= place.doses.at(time)).values[i];
      };
      Object.defineProperty(fields, field, { get, enumerable: true });
    });
    return fields;
  }
}

export function solveTransient(
  problem: Problem,
  body: Body,
  end: number,
  tolerance: number,
  run: RunContext,
): Approximation {
  return new TransientSolve(problem, modelOf(problem, body, end, tolerance, run), tolerance, run).solve();
}

// Solves a linear transient in the Laplace domain, and inverts it at any point and time.
import type { Approximation, Point } from '@thermolag/core';
import {
  boundsOf,
  conductivityAlong,
  LaplaceInversion,
  measureScales,
  oncePerSolve,
  pulseSignal,
  resonancesOf,
  widthsOf,
} from '@thermolag/core/internal';
import { historyOf, initialAt, placesOf, type Body } from '@thermolag/core/potential';
import { createState, isLayered, LagLaw, scheduleOf, shortestAge, stateAt } from '@thermolag/core/toolkit';
import { complex, type Complex } from '@thermolag/linalg';
import type { Level } from '../level.js';
import { Slab } from '../slab/slab.js';
import { InitialData } from './initial.js';
import { drivesOf, type Drive } from './loads.js';
import { transformOf, type Transformed } from './medium.js';
import { bodyResponder, slabResponder, type Responder } from './responders.js';
import { stehfest, STEHFEST_HORIZON, stehfestGain, transformAt, withinHorizon } from './stehfest.js';

const { of, div } = complex;

/** The longest series on one line: in a slab, in other bodies, and at points that carry no promise. */
const MOST_TERMS = { slab: 2 ** 15, body: 2 ** 10, elsewhere: 2 ** 9 };
/** Of Stehfest's formula, as in Ang (2002). */
const USUAL_TERMS = 8;
/** The share of the tolerance that the inversion may use up. */
const MARGIN = 0.1;

const CAUSES = {
  series: 'The inversion of the Laplace transform converges slowly here, as it does at a sharp front.',
  formula: 'A formula of both position and time changes its shape too much. Use bem/general.',
  stehfest: "Stehfest's formula errs by more. Give other terms, or leave the inversion to the default.",
};

function resonancesIn({ problem: { geometry }, physics }: Level): Complex[] {
  const widths = widthsOf(boundsOf(geometry));
  return physics.zones.flatMap(({ material }, zone) => {
    const { a, b } = LagLaw.of(material.lag, createState());
    const medium = { heatCapacity: material.heatCapacity.constant!, discrepancy: material.discrepancy?.constant ?? 0 };
    const layer = isLayered(geometry) ? geometry.layers[zone] : undefined;
    const conductivities = widths.map((_, axis) => conductivityAlong(material, axis).constant!);
    return resonancesOf(
      { ...medium, fluxLag: a, gradientLag: b },
      conductivities,
      layer ? widths.with(0, layer.to - layer.from) : widths,
    );
  });
}

interface Solved {
  readonly zones: readonly Transformed[];
  readonly state: unknown;
}

class Transient {
  private readonly initial: InitialData;
  /** The inversion has one more signal than these: the step that carries H. */
  private readonly drives: readonly Drive[];
  private readonly responder: Responder;
  private readonly transforms: readonly ((s: Complex) => Transformed)[];
  private readonly inversion: LaplaceInversion<Solved>;
  private readonly terms: number | undefined;
  private readonly samples = new Map<number, Solved>();
  /** The largest change at the probes, and the errors there by their cause. */
  private scale: number;
  private readonly errors = { series: 0, formula: 0, stehfest: 0 };

  constructor(
    private readonly level: Level,
    private readonly body: Body,
  ) {
    const { problem, physics, resolution, run, tick } = level;
    const { tolerance, options } = resolution;
    const [schedule, places] = [oncePerSolve(scheduleOf, problem, run), placesOf(problem, physics, body)];
    const exchanges = Float64Array.from(places, ({ face, heating, state }) =>
      face ? heating.reduce((sum, { slope }) => sum - slope.at(state), 0) : 0,
    );
    this.terms = (options.terms as number | undefined) ?? (options.inversion === 'stehfest' ? USUAL_TERMS : undefined);
    const end = problem.time!.end * (this.terms ? STEHFEST_HORIZON : 1);
    const precision = this.terms ? tolerance / (20 * stehfestGain(this.terms)) : 1;
    const fine = Math.max(1e-13, Math.min(precision, 1e-3 * tolerance * 4 ** -resolution.level));
    this.initial = new InitialData(problem, physics, schedule[0]);
    const stepped = this.initial.patterns(places, exchanges);
    const { drives, error } = withinHorizon(this.terms, () =>
      drivesOf(problem, places, physics.reference, stepped, { end, accuracy: fine }),
    );
    this.drives = drives;
    this.errors.formula = 10 * error;
    this.transforms = physics.zones.map(transformOf);
    const iterated = Math.min(1e-6, precision, 2e-4 * tolerance * 1.5 ** -resolution.level);
    const noise = body instanceof Slab ? 1e-14 : Math.max(1e-13, iterated);
    const atFaces = exchanges.subarray(body.sites.length);
    const usual = this.transforms[0](of(12 / Math.sqrt(shortestAge(problem, schedule) * problem.time!.end)));
    const lagging = physics.zones[0].law.order > 0;
    this.responder =
      body instanceof Slab
        ? slabResponder(body, drives, atFaces)
        : bodyResponder(body, drives, atFaces, { usual, accuracy: noise, tick }, lagging);
    const signals = [...drives.map(({ signal }) => signal), pulseSignal(undefined, end)];
    this.inversion = new LaplaceInversion({
      signals,
      solve: (s) => this.solveAt(s),
      tolerance: MARGIN * tolerance,
      noise,
      resonances: resonancesIn(level),
    });
    this.scale = Infinity;
  }

  approximation(): Approximation {
    const { level, errors } = this;
    const { probes, times } = level.problem.output;
    const points = Object.values(probes);
    const rises = new Map(points.map((point) => [point, this.riseAt(point, true)]));
    // A first pass finds the scale to which the second refines.
    const changes = points.map((point) =>
      Math.max(...times.map((time) => Math.abs(rises.get(point)!(time) - initialAt(level, point)))),
    );
    this.scale = Math.max(...changes);
    errors.series = errors.stehfest = 0;
    const history = historyOf(level, (point) => rises.get(point) ?? this.riseAt(point, false));
    const scale = measureScales(level.problem, history.probes!, history.at).T;
    const relative = {
      ...errors,
      series: errors.series && errors.series / scale,
      stehfest: errors.stehfest && errors.stehfest / scale,
    };
    const [worst] = (Object.keys(CAUSES) as (keyof typeof CAUSES)[]).sort((a, b) => relative[b] - relative[a]);
    return {
      ...history,
      hidden: { error: relative.series + relative.formula + relative.stehfest, cause: CAUSES[worst] },
      stats: { unknowns: this.body.unknowns, steps: this.inversion.solves },
    };
  }

  private solveAt(s: Complex): Solved {
    this.level.tick();
    const zones = this.transforms.map((transform) => transform(s));
    return { zones, state: this.responder.solve(zones) };
  }

  private riseAt(point: Point, isProbe: boolean): (time: number) => number {
    const { level, body, drives, terms, errors } = this;
    const { problem, physics, resolution } = level;
    const zone = physics.zoneAt(point);
    const held = problem.initial!.rate && body.conditionAt!(point)?.held;
    const memory = this.initial.memoryAt(stateAt(problem.geometry, point), physics.zones[zone], held);
    const potential = this.responder.readerAt(point);
    const read = ({ zones, state }: Solved, drive: number): Complex =>
      div(drive < drives.length ? potential.read(state, drive) : memory(zones[zone]), zones[zone].conductivity);
    const response = this.inversion.response(1, (solved, drive) => [read(solved, drive)]);
    const mostTerms = MOST_TERMS[!isProbe ? 'elsewhere' : body instanceof Slab ? 'slab' : 'body'];
    const sampled = (s: number): number => {
      const solved = this.samples.get(s) ?? this.samples.set(s, this.solveAt(of(s))).get(s)!;
      return drives.reduce(
        (sum, { signal }, i) => sum + transformAt(signal, s) * read(solved, i).re,
        read(solved, drives.length).re / s,
      );
    };
    return (time) => {
      if (time <= 0)
        return held ? held.at(stateAt(problem.geometry, point)) - physics.reference : initialAt(level, point);
      const isOutput = isProbe && problem.output.times.includes(time);
      const allowed = [MARGIN * resolution.tolerance * this.scale];
      const inverted = response(time, {
        allowed,
        mostTerms: isOutput ? mostTerms : Math.min(mostTerms, MOST_TERMS.elsewhere),
      });
      const value = terms ? stehfest(sampled, terms, time) : inverted.values[0];
      if (isOutput) errors.series = Math.max(errors.series, inverted.errors[0]);
      if (isOutput) errors.stehfest = Math.max(errors.stehfest, Math.abs(value - inverted.values[0]));
      return value;
    };
  }
}

export function transient(level: Level, body: Body): Approximation {
  return new Transient(level, body).approximation();
}

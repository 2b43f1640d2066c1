// Tries arrangements of points, the cheapest first, until one passes its own check.
import type { Approximation, Point } from '@thermolag/core';
import { oncePerSolve, range } from '@thermolag/core/internal';
import { divide, dot, lengthsOf, placesOf, sidesOf, uptakeOf, type Patch, type Work } from '@thermolag/core/potential';
import { hiddenError } from '../hidden.js';
import { landscapeOf } from '../sizes.js';
import { Conditions, Fit } from '../trefftz/fit.js';
import { nonsingular, singular, type Functions } from '../trefftz/functions.js';
import { rimOf, shortened, type RimPoint } from '../trefftz/rim.js';
import { BODY_RADIUS, following, ring } from '../trefftz/sources.js';
import { particularOf, type Particular } from './particular.js';
import { annihilated } from './source.js';

/** The radii of the rings that are tried, as multiples of the body's. Smoother solutions do best with wider ones. */
const RADII = [3, 8, 1.6];
/** An arrangement passes if its error is this part of the tolerance. */
const MARGIN = 0.03;
/** By dimension: the functions on a ring at level 0. */
const FIRST_COUNT = [0, 0, 36, 170];
const MOST_COUNT = [0, 0, 400, 1100];

const CAUSE =
  'The boundary conditions are not met between the fitted points, as happens at edges and in thin layers. Use meshless/pointset, bem or fem.';

interface Trial {
  potentialAt(point: Point): number;
  /** In Φ: the bound at the probes, and the spread over the boundary and the probes. */
  readonly error: number;
  readonly spread: number;
  readonly unknowns: number;
}

/** Returns the first that is good enough, or else the best. */
function bestOf<Found>(
  attempts: readonly (() => Found)[],
  errorOf: (found: Found) => number,
  enough: (found: Found) => number,
): Found {
  let best: Found | undefined;
  for (const attempt of attempts) {
    const found = attempt();
    if (!best || !(errorOf(best) <= errorOf(found))) best = Number.isNaN(errorOf(found)) && best ? best : found;
    if (errorOf(best) <= enough(best)) break;
  }
  return best!;
}

class Particles {
  private readonly reaction: number;
  private readonly dimension: number;
  private readonly sides: readonly Patch[];
  private readonly count: number;
  /** The rim for functions that are smooth on the scale of the whole body. */
  private readonly rim: readonly RimPoint[];

  constructor(private readonly work: Work) {
    const { problem, physics, frame, run, resolution } = work;
    const { mesh } = landscapeOf(problem, run);
    const given = resolution.options.points as number | undefined;
    const dimension = (this.dimension = mesh.dimension);
    this.reaction = (uptakeOf(physics.zones[0])! / physics.zones[0].conductivity) * frame.length ** 2;
    this.sides = sidesOf(mesh);
    this.count = Math.round(
      Math.min(
        Math.max(given ?? 0, MOST_COUNT[dimension]),
        (given ?? FIRST_COUNT[dimension]) * 1.45 ** resolution.level,
      ),
    );
    const measure = this.sides.reduce((sum, side) => sum + lengthsOf(side).reduce((a, b) => a * b), 0);
    const size = (measure / this.count) ** (1 / (dimension - 1));
    this.rim = given
      ? rimOf(
          work,
          this.sides.flatMap((side) =>
            divide(
              side,
              lengthsOf(side).map((length) => Math.max(1, Math.round(length / size))),
            ),
          ),
          true,
        )
      : rimOf(
          work,
          shortened(this.sides, () => (dimension - 0.5) * size, Infinity),
        );
  }

  best(smoothOnly: boolean): Trial {
    const { work, reaction, rim } = this;
    const { problem, run, resolution } = work;
    const enough = MARGIN * resolution.tolerance;
    const sources = oncePerSolve(annihilated, problem, run)!.map((chain) =>
      bestOf(
        this.families(chain.lambda).map((functions) => () => particularOf(chain, reaction, functions(), rim)),
        (found) =>
          found.misfit / (Math.max(...rim.map(({ place, normal }) => Math.abs(found.at(place, normal)[0]))) || 1),
        () => enough,
      ),
    );
    const attempts = this.families(reaction).map((functions) => () => this.trial(functions(), rim, sources));
    // With few points and a steep kernel, collocation swings between them. Fewer poles, by least squares, do not.
    if (resolution.options.points && reaction > 0)
      attempts.push(() =>
        this.trial(
          singular(ring(this.dimension, Math.ceil(this.count / 8), RADII[1] * BODY_RADIUS), reaction),
          rim,
          sources,
        ),
      );
    if (!smoothOnly && resolution.options.solutions !== 'nonsingular' && !resolution.options.points) {
      attempts.push(() => {
        const near = following(work, 5 / Math.sqrt(Math.abs(reaction)));
        return this.trial(singular(near.poles, reaction), near.rim, sources);
      });
    }
    return bestOf(
      attempts,
      ({ error }) => error,
      ({ spread }) => enough * spread,
    );
  }

  private families(lambda: number): (() => Functions)[] {
    const { work, dimension, count, rim } = this;
    if (work.resolution.options.solutions === 'nonsingular') {
      const places = rim.filter(({ fitted }) => fitted).map(({ place }) => place);
      return [
        () =>
          nonsingular(
            range(Math.min(count, places.length)).map(
              (i) => places[Math.floor(i * Math.max(1, places.length / count))],
            ),
            lambda,
          ),
      ];
    }
    return RADII.map((radius) => () => singular(ring(dimension, count - 1, radius * BODY_RADIUS), lambda));
  }

  private trial(functions: Functions, rim: readonly RimPoint[], sources: readonly Particular[]): Trial {
    const { problem, physics, frame, tick } = this.work;
    const { conductivity } = physics.zones[0];
    tick();
    const places = placesOf(problem, physics, { sites: [], faces: rim });
    const sumOver = (of: 'value' | 'slope'): number[] =>
      places.map(({ heating, state }) => heating.reduce((sum, own) => sum + own[of].at(state), 0));
    const conditions = new Conditions(
      rim,
      sumOver('slope').map((slope) => -slope / conductivity),
      this.reaction,
    );
    const given = sumOver('value').map((flux, j) => {
      const { held } = rim[j].condition!;
      return held ? conductivity * (held.at(places[j].state) - physics.reference) : flux;
    });
    const particularAt = (point: Point, direction: Point): number[] =>
      sources.map((source) => source.at(point, direction)).reduce((a, b) => [a[0] + b[0], a[1] + b[1]], [0, 0]);
    const taken = conditions.rowsOf(
      1,
      (point, direction, values, slopes) => ([values[0], slopes[0]] = particularAt(point, direction)),
    );
    const rows = conditions.rowsOf(functions.size, (...at) => functions.write(0, ...at));
    const { coefficients, residuals } = new Fit(conditions, rows).to(
      conditions.dataOf(given).map((value, j) => value - taken.data[j]),
    );
    const [values, slopes] = [new Float64Array(functions.size), new Float64Array(functions.size)];
    const inFrame = (place: Point): number => {
      functions.write(0, place, place, values, slopes);
      return dot(values, coefficients) + particularAt(place, place)[0];
    };
    const probes = Object.values(problem.output.probes).map((point) => frame.scaled(point));
    const seen = [
      ...probes,
      ...rim.filter((_, j) => j % Math.ceil(rim.length / 60) === 0).map(({ place }) => place),
    ].map(inFrame);
    const ofSources = sources.reduce((sum, { misfit }) => sum + misfit, 0) / (1 + Math.max(0, this.reaction));
    return {
      potentialAt: (point) => inFrame(frame.scaled(point)),
      error: conditions.errorAt(probes, residuals()) + ofSources,
      spread: Math.max(...seen) - Math.min(...seen) || Math.abs(seen[0]),
      unknowns: functions.size,
    };
  }
}

export function byParticles(work: Work): Approximation {
  const { potentialAt, error, unknowns } = new Particles(work).best(false);
  const { reference, zones } = work.physics;
  const at: Approximation['at'] = (point) => ({ T: reference + potentialAt(point) / zones[0].conductivity });
  return { at, hidden: hiddenError(work, at, error / zones[0].conductivity, CAUSE), stats: { unknowns, steps: 0 } };
}

/** The relative error that rings alone leave. It is small only where the solution is smooth well beyond the body. */
export function errorOfRings(work: Work): number {
  const { error, spread } = new Particles(work).best(true);
  return error && error / spread;
}

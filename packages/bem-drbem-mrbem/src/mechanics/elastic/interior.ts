// How one level interpolates the loads in the body.
import type { OptionSpec, Point, Resolution, RunContext } from '@thermolag/core';
import {
  boundsOf,
  constantQuantity,
  dataIn,
  dataOf,
  distanceBetween,
  meanOf,
  oncePerSolve,
  thinned,
  type Datum,
} from '@thermolag/core/internal';
import { cellsOf, coarseMeshOf, planesOf, spotsOf, type Feature } from '@thermolag/core/potential';
import { createState, isLayered, scheduleOf, shortestAge } from '@thermolag/core/toolkit';
import type { Solid } from '../base/solid.js';
import { modulusOf } from './body.js';
import { fitLoads, type Fit } from './centres.js';
import { Interpolation } from './interpolation.js';
import { expansionOf } from '../base/driving.js';
import type { Loads } from './loads.js';
import { SWELLING } from './plane-waves.js';
import { Monomials } from './polynomial-solution.js';
import { WENDLAND } from './wendland.js';

const POLYNOMIALS = ['none', 'constant', 'linear', 'quadratic'];

export const INTERIOR_OPTIONS: Readonly<Record<string, OptionSpec>> = {
  radial: { description: "Wendland's function, by its smoothness", type: { oneOf: Object.keys(WENDLAND) } },
  radius: { description: 'of its support', type: { unit: 'm' } },
  sparseness: {
    description: "in place of the radius: the per cent of the matrix's entries that are not 0",
    type: 'count',
  },
  polynomial: {
    description: 'added to the functions; none if the radius or the sparseness is given',
    type: { oneOf: POLYNOMIALS },
  },
  points: { description: 'about how many centres, evenly spread', type: 'count', fixesResolution: true },
};

/** Of the diagonal of the body's box. */
const USUAL_RADIUS = 1;
const CENTRES = { even: 60, first: 600, growth: 1.6, most: 3500 };
/** No cell of the cloud is made smaller than this part of the body for the sake of a feature. */
const FINEST = 5e-3;

/** The radius within which this per cent of all pairs of centres lie. */
function radiusFor(percent: number, centres: readonly Point[]): number {
  const gaps = Float64Array.from(
    thinned(centres, 300).flatMap((a) => centres.map((b) => distanceBetween(a, b))),
  ).sort();
  const least = gaps.find(Boolean)!;
  return (1 + 1e-9) * Math.max(least, gaps[Math.ceil((percent / 100) * gaps.length) - 1]);
}

/** The spots and layers of the body force and of the heat. */
export function featuresOf({ problem, channels }: Loads, run: RunContext): Feature[] {
  const { geometry, mechanics, time } = problem;
  const swells = channels.includes(SWELLING);
  const data = [...dataIn(problem, [mechanics!.bodyForce, expansionOf(problem)]), ...(swells ? dataOf(problem) : [])];
  const age = time ? shortestAge(problem, oncePerSolve(scheduleOf, problem, run)) : Infinity;
  const planes = swells && isLayered(geometry) ? planesOf(problem, geometry, age) : [];
  const { low, high } = boundsOf(geometry);
  const finest = FINEST * distanceBetween(low, high);
  return [...data.flatMap((datum) => spotsOf(problem, datum)), ...planes].map(({ axes, stretches }) => ({
    axes,
    stretches: stretches.map((stretch) => ({ ...stretch, size: Math.max(finest, stretch.size) })),
  }));
}

export function fitOf(
  loads: Loads,
  solid: Solid,
  features: readonly Feature[],
  { level, tolerance, options }: Resolution,
  run: RunContext,
): Fit {
  const { problem } = loads;
  const { low, high } = boundsOf(problem.geometry);
  const size = distanceBetween(low, high);
  const { radius, sparseness, points } = options as Partial<Record<string, number>>;
  const polynomial = options.polynomial ?? (radius || sparseness ? 'none' : 'quadratic');
  const monomials = new Monomials(POLYNOMIALS.indexOf(polynomial as string) - 1, meanOf([low, high]), size / 2);
  const wendland = WENDLAND[options.radial ?? 'C4'];
  const goal = {
    even: points ? points * 2 ** level : CENTRES.even * 1.5 ** Math.min(level, 6),
    most: points ? 0 : Math.min(CENTRES.most, Math.round(CENTRES.first * CENTRES.growth ** level)),
    share: Math.min(tolerance, 1e-2) * 2.5 ** -level,
    scale: run.coarser?.scales.sxx,
    modulus: modulusOf(solid),
    size,
  };
  const interpolate = (centres: Point[]): Interpolation =>
    new Interpolation(
      { wendland, centres, radius: radius ?? (sparseness ? radiusFor(sparseness, centres) : USUAL_RADIUS * size) },
      monomials,
    );
  const cells = cellsOf(oncePerSolve(coarseMeshOf, problem, run));
  return fitLoads(loads, cells, features, goal, interpolate, () => run.progress(0));
}

/** The interpolated swelling, whose stress the elements have to take off the boundary. */
export function swellingOf(loads: Loads, { interpolation, moments }: Fit): Datum[] {
  if (!loads.channels.includes(SWELLING)) return [];
  const times = moments.slice(0, 3);
  const values = interpolation.support.centres.map((centre) => times.map((time) => loads.at(centre, time).at(-1)!));
  const weights = times.map((_, k) => interpolation.weightsOf([Float64Array.from(values, (own) => own[k])]));
  const at: Datum['value']['at'] = ({ x, y, z, t }) => interpolation.valuesAt(weights[times.indexOf(t)], [x, y, z])[0];
  const value = { ...constantQuantity(0), constant: undefined, at };
  return [{ value, appliesTo: () => true, slices: times.map((t) => createState({ t })), peaks: [] }];
}

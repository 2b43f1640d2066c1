import { InputError, UnsupportedError, type Problem } from '@thermolag/core';
import {
  boundsOf,
  checkSettings,
  Clock,
  landmarksAlong,
  landmarksInTime,
  readOptions,
  withParameters,
} from '@thermolag/core/internal';
import { envelopeOf } from '@thermolag/core/toolkit';
import { planLayout } from '../layout.js';
import { Model } from '../model.js';
import { randomFrom } from '../random.js';
import { flux } from '../schemes.js';
import { differenceBetween, signatureOf, type Signature } from '../storage/signature.js';
import { Workshop } from '../training/loss.js';
import { recipeFor } from '../training/recipe.js';
import { joinWindows } from '../windows.js';
import { checkRequest, type IdentifySettings, type Measurement } from './request.js';
import { search, type Readings } from './search.js';

export interface Identification {
  /** In SI: the mean of two independent trainings, and their difference. That holds none of the readings' noise. */
  readonly parameters: Record<string, { readonly value: number; readonly spread: number }>;
  /** Whether both came to rest within the budget, and agree. */
  readonly converged: boolean;
  /** In kelvin: the root mean square by which the networks, trained on the equations alone, miss the readings. */
  readonly misfit: number;
  /** With the values that were found. */
  readonly problem: Problem;
}

/** Two trainings agree when they differ by less than this part of each value. */
const AGREEMENT = 0.1;
/** In the logarithms: the second starts elsewhere, so that parameters which the readings cannot tell apart disagree. */
const ASIDE = 0.25;
const MOST_EVENTS = 4;

/** What one window for all the time cannot hold. */
function whyNotOneWindow(problem: Problem): string | undefined {
  const end = problem.time?.end ?? 0;
  if (problem.sources.some(({ pulse }) => envelopeOf(pulse, end).impulses.some((time) => time > 0)))
    return 'it identifies parameters only with no impulse after t = 0';
  const events = landmarksInTime(problem, end).filter(({ at }) => at > 0 && at < end);
  return events.length > MOST_EVENTS
    ? `it identifies parameters only with at most ${MOST_EVENTS} peaks, jumps or kinks in time`
    : undefined;
}

/** Their places in time and along each axis. */
function jumpsOf(problem: Problem): string {
  const { low, high } = boundsOf(problem.geometry);
  const inSpace = problem.geometry.coordinates.flatMap((name, axis) =>
    landmarksAlong(problem, name, low[axis], high[axis]),
  );
  const beams = problem.sources.map(
    (source) => source.type === 'laser' && source.beam?.shape === 'flat' && source.beam,
  );
  return JSON.stringify([
    beams,
    [...inSpace, ...landmarksInTime(problem, problem.time?.end ?? 0)].filter(({ width }) => width === 0),
  ]);
}

function checkEffect(problem: Problem, changed: Problem, name: string): void {
  const part = (of: Problem, pattern: RegExp): Signature =>
    Object.fromEntries(Object.entries(signatureOf(of)).filter(([path]) => pattern.test(path)));
  const differsIn = (pattern: RegExp): boolean =>
    differenceBetween(part(problem, pattern), part(changed, pattern)) !== undefined;
  const places = (of: Problem): string => JSON.stringify(of.output.probes);
  if (differsIn(/^time|^geometry(?!.*contactResistance)/) || places(problem) !== places(changed))
    throw new InputError(
      `"${name}" changes the body, its probes or the time, over which the networks are laid.`,
      'Vary properties, sources or boundary values.',
      { key: 'vary' },
    );
  if (jumpsOf(problem) !== jumpsOf(changed))
    throw new InputError(
      `"${name}" moves a jump or kink of the data, which no residual at a point can follow.`,
      'Use thermolag fit for it.',
      { key: 'vary' },
    );
  if (!differsIn(/^(?!parameters)/))
    throw new InputError(`Nothing in the problem depends on "${name}".`, 'Use it in a formula, or leave it out.', {
      key: 'vary',
    });
}

function readingsOf(
  { problem, body, fields }: Model,
  { probe, field = 'T', times = [0], values }: Measurement,
  index: number,
): Readings {
  const point = problem.output.probes[probe];
  const block = body.blockAt(point);
  const carrier = fields[block].carriers.findIndex(({ name }) => name === field);
  if (carrier < 0)
    throw new InputError(`The material at "${probe}" has no electrons.`, 'Give the field T.', {
      key: `measurements[${index}].field`,
    });
  return { block, carrier, values, places: Array.from(values, (_, i) => [...point, times[i] ?? 0]) };
}

/** Finds parameters of a problem, such as its lags, by training networks on the equations and on measured temperatures together. */
export async function identify(problem: Problem, settings: IdentifySettings): Promise<Identification> {
  const { vary, measurements, signal, onProgress } = settings;
  const { tolerance, budget } = checkSettings({ ...settings, method: flux });
  const recipe = recipeFor('flux', readOptions(flux, settings.options ?? {}));
  checkRequest(problem, settings);
  const reason = flux.whyNot(problem) ?? whyNotOneWindow(problem);
  if (reason) throw new UnsupportedError(flux.id, reason);

  const valuesAt = (logarithms: ArrayLike<number>): number[] =>
    vary.map((name, i) => problem.parameters[name].value * Math.exp(logarithms[i]));
  const problemWith = (values: readonly number[]): Problem =>
    withParameters(problem, Object.fromEntries(vary.map((name, i) => [name, values[i]])));
  for (const name of vary)
    checkEffect(problem, problemWith(valuesAt(vary.map((other) => (other === name ? -1e-4 : 0)))), name);

  // The networks must be accurate when the readings are taken.
  const times = [...new Set(measurements.flatMap((measurement) => Array.from(measurement.times ?? [])))].sort(
    (a, b) => a - b,
  );
  const asRead = (of: Problem): Problem => ({ ...of, output: { ...of.output, times } });
  const layout = planLayout(asRead(problem), tolerance);
  const first = new Model(asRead(problem), { ...layout, windows: [joinWindows(layout.windows)] }, 'flux');
  const modelAt = (logarithms: Float64Array): Model => first.varied(asRead(problemWith(valuesAt(logarithms))));
  const readings = measurements.map((measurement, i) => readingsOf(first, measurement, i));

  const clock = new Clock(flux.id, budget, signal, onProgress);
  const run = clock.context(0, null);
  const workshop = new Workshop();
  const found = [0, 1].map((member) => {
    const spared = member === 0 ? budget / 2 : 0;
    const step = (): boolean => {
      signal?.throwIfAborted();
      if (clock.secondsLeft > 0) run.progress(member / 2);
      return clock.secondsLeft > spared;
    };
    return search(
      { recipe, random: randomFrom(recipe.seed, member), workshop, target: tolerance, step },
      modelAt,
      Float64Array.from(vary, (_, i) => member * ASIDE * (-1) ** i),
      readings,
    );
  });
  const [one, other] = found.map(({ logarithms }) => valuesAt(logarithms));
  const results = vary.map((_, i) => ({ value: (one[i] + other[i]) / 2, spread: Math.abs(one[i] - other[i]) }));
  return {
    parameters: Object.fromEntries(vary.map((name, i) => [name, results[i]])),
    converged:
      found.every(({ settled }) => settled) &&
      results.every(({ value, spread }) => spread <= AGREEMENT * Math.abs(value)),
    misfit: Math.max(...found.map(({ misfit }) => misfit)),
    problem: problemWith(results.map(({ value }) => value)),
  };
}

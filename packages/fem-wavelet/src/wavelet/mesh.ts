import { InputError, SolveError, type Problem, type Resolution, type Solver } from '@thermolag/core';
import { isLayered } from '@thermolag/core/toolkit';
import { divide, type Body } from './body.js';
import { layeredBody } from './layered-body.js';
import { planeBody } from './plane-body.js';
import { Space } from './space.js';
import { Splines } from './splines.js';

export const OPTIONS: Solver['options'] = {
  order: { description: 'of the B-splines, from 2 (linear) to 6; default 4', type: 'count' },
  scale: {
    description: 'an element has 2^scale intervals along each axis, scale from 1 to 5; default 3',
    type: 'count',
  },
  elements: {
    description: 'even elements along each axis, or along each side of a quadrilateral',
    type: 'count',
    fixesResolution: true,
  },
  step: {
    description: 'the longest time step; default: the stability limit',
    type: { unit: 's' },
    fixesResolution: true,
  },
};

/** No result is accepted from the first two levels, so they take the same elements at coarser scales. */
const TRIAL_LEVELS = 2;

/** So many quadrilaterals are a fine mesh already. Unless a scale is asked for, they start one scale lower. */
const MANY_PATCHES = 16;

/** The numbers that all element matrices may hold together: 1 GB. */
const MOST_ENTRIES = 2 ** 27;

function countOf({ options }: Resolution, name: string, usual: number, [least, most]: readonly number[]): number {
  const value = (options[name] as number | undefined) ?? usual;
  if (value >= least && value <= most) return value;
  throw new InputError(`${value} is out of range.`, `Give one from ${least} to ${most}.`, { key: `option ${name}` });
}

function checkMemory({ patches }: Body, parts: number, { count, order }: Splines): void {
  const along = (cuts: readonly number[]): number => (cuts.length - 1) * parts * count * (2 * order - 1);
  const entries = patches.reduce((sum, { cuts }) => sum + cuts.reduce((all, axis) => all * along(axis), 0.5), 0);
  if (entries > MOST_ENTRIES)
    throw new SolveError(
      'out-of-budget',
      'The wavelet elements would not fit in memory. Use fem, which grades its mesh.',
    );
}

export function bodyOf(problem: Problem, elements?: number): Body {
  const { geometry } = problem;
  return isLayered(geometry) ? layeredBody(problem, geometry, elements) : planeBody(problem, geometry, elements);
}

/** Each level halves the knot spacing: by raising the scale up to the one asked for, and then by halving the elements. */
export function spaceFor(problem: Problem, resolution: Resolution): Space {
  const { geometry } = problem;
  const [order, fullScale] = [countOf(resolution, 'order', 4, [2, 6]), countOf(resolution, 'scale', 3, [1, 5])];
  const elements = resolution.options.elements as number | undefined;
  const body = bodyOf(problem, elements);
  const crowded = !isLayered(geometry) && body.patches.length > MANY_PATCHES && !resolution.options.scale;
  const firstScale =
    elements || resolution.options.step ? fullScale : Math.max(0, fullScale - TRIAL_LEVELS - Number(crowded));
  const halvings = firstScale + resolution.level;
  const scale = Math.min(halvings, fullScale);
  const [splines, parts] = [new Splines(order, scale), 2 ** (halvings - scale)];
  checkMemory(body, parts, splines);
  const patches = body.patches.map((patch) => ({ ...patch, cuts: patch.cuts.map((cuts) => divide(cuts, parts)) }));
  return new Space(geometry, { ...body, patches }, splines);
}

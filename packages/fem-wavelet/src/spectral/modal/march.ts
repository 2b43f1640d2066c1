import type { Approximation, Resolution, RunContext } from '@thermolag/core';
import { controlledSteps, note, recall, type GridMesh, type Model } from '@thermolag/core/internal';
import { Lanczos } from '@thermolag/linalg';
import { pencilOf } from './pencil.js';
import { ReducedModel } from './reduced.js';

/** The shift σ, times the geometric mean of the shortest and the longest time that matter. */
const SHIFT = 4;

/** The vectors of a first basis, for each digit of the tolerance. */
const VECTORS_PER_DIGIT = 4;

/** A level has this many vectors more than the one before, so that comparing them shows this error too. */
const VECTORS_PER_LEVEL = 2;

/** A basis that does not suffice grows by this factor. */
const GROWTH = 1.4;

/** Beyond this many vectors for all loads, steps on the mesh are as cheap. Beyond this many numbers they take a gigabyte. */
const MOST_VECTORS = 250;
const MOST_NUMBERS = 1.2e8;

/** Of the tolerance, what a basis's tail may add at level 0. Each level halves it. */
const TAIL_SHARE = 0.1;

/** Of that, the error left by an iterative solve. */
const SOLVE_SHARE = 0.01;

/** Thrown through the recurrence where an iteration fails. */
class Unsolved extends Error {}

function marchIfSolvable(
  model: Model,
  mesh: GridMesh,
  { level, tolerance }: Resolution,
  run: RunContext,
  known: readonly number[],
): { solved: Approximation; sizes: number[] } | undefined {
  const pencil = pencilOf(model, SHIFT / Math.sqrt(mesh.age * (model.problem.time?.end ?? 0)));
  if (!pencil || pencil.loads.length === 0) return undefined;
  const { solver, masses, loads } = pencil;
  const aim = TAIL_SHARE * Math.min(tolerance, 1e-3) * 2 ** -level;
  const solve = (x: Float64Array): void => {
    run.progress(0);
    if (!solver.solve(x, 0, SOLVE_SHARE * aim)) throw new Unsolved();
  };
  const first = Math.ceil(-VECTORS_PER_DIGIT * Math.log10(Math.min(tolerance, 1e-3)));
  const fixed = recall<number[]>(run, 'vectors');
  let sizes = loads.map((_, i) => fixed?.[i] ?? Math.max(first, known[i] ?? 0) + VECTORS_PER_LEVEL);
  const affordable = (): boolean =>
    sizes.reduce((all, size) => all + size) <= Math.min(MOST_VECTORS, MOST_NUMBERS / masses.length);
  if (!affordable()) return undefined;
  solver.factor();
  const bases = loads.map(({ powers }) => new Lanczos(masses, solve, powers));
  // Steps are cheap here, so they are those of the next level.
  const steps = controlledSteps(model.problem, { level: level + 1, tolerance, options: {} }, run);
  while (affordable()) {
    bases.forEach((basis, i) => {
      while (basis.vectors.length < sizes[i] && !basis.complete) basis.extend();
    });
    const { solved, tails } = new ReducedModel(model, pencil, bases).march(mesh, steps, run);
    if (fixed || tails.every((tail) => tail <= aim)) return { solved, sizes: note(run, 'vectors', sizes) };
    sizes = sizes.map((size, i) => (tails[i] <= aim ? size : Math.ceil(GROWTH * size)));
  }
  return undefined;
}

/**
 * Solves a linear problem in the few modes that its loads excite (van den Eshof and Hochbruck, 2006): one factorisation
 * and some tens of solves, however many steps it takes. Undefined where it has no such modes, or needs too many.
 */
export function marchInModes(
  model: Model,
  mesh: GridMesh,
  resolution: Resolution,
  run: RunContext,
): Approximation | undefined {
  const known = (run.shared?.get(marchInModes) ?? []) as number[] | 'useless';
  if (!model.problem.time || model.grid.axes.length === 1 || known === 'useless') return undefined;
  // A solve that is repeated goes the way that it went.
  if (run.choices?.fixed && !recall(run, 'vectors')) return undefined;
  let found: ReturnType<typeof marchIfSolvable>;
  try {
    found = marchIfSolvable(model, mesh, resolution, run, known);
  } catch (error) {
    if (!(error instanceof Unsolved)) throw error;
  }
  run.shared?.set(marchInModes, found?.sizes ?? 'useless');
  return found?.solved;
}

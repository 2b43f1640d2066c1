import {
  InputError,
  type Approximation,
  type OptionSpec,
  type Problem,
  type Resolution,
  type Solver,
} from '@thermolag/core';
import { oncePerSolve, withWalls } from '@thermolag/core/internal';
import { Level } from './level.js';
import { DEGREES, type Interior } from './mesh/refinement.js';

const ELEMENT_OPTIONS: Readonly<Record<string, OptionSpec>> = {
  elements: { description: 'their kind, which each level then halves', type: { oneOf: Object.keys(DEGREES) } },
  boundaryElements: { description: 'their number, of even size', type: 'count', fixesResolution: true },
};

export function pointOptions(radials: readonly string[]): Readonly<Record<string, OptionSpec>> {
  return {
    radial: { description: 'the radial function', type: { oneOf: radials } },
    points: { description: 'the number of interior points', type: 'count', fixesResolution: true },
  };
}

interface Scheme extends Pick<Solver, 'id' | 'description' | 'options' | 'whyNot'> {
  /** Options that hold unless others are given. */
  defaults?(problem: Problem): Readonly<Record<string, string>>;
  interior(problem: Problem): Interior;
  solve(level: Level): Approximation;
}

/** A jump within cells is misplaced by a part of their size. */
const ACROSS_JUMPS = { space: 1, time: 1, uneven: true };

/** Beyond this many, round-off leaves nothing of Stehfest's formula. */
const MOST_TERMS = 20;

/** Those that each have a valid value, but mean nothing here or together. */
function checkOptions({ geometry }: Problem, { options }: Resolution): void {
  const refuse = (name: string, fault: string, remedy: string): never => {
    throw new InputError(fault, remedy, { key: `option ${name}` });
  };
  const idle = ['boundaryElements', 'points', 'radial'].find((name) => name in options);
  if (idle && geometry.shape === 'slab')
    refuse(idle, 'A slab has no boundary elements or interior points to choose.', 'Leave it out.');
  const terms = options.terms as number | undefined;
  if (terms && options.inversion === 'bromwich')
    refuse('terms', "Only Stehfest's formula takes it.", 'Leave out one of the two.');
  if (terms && (terms % 2 === 1 || terms > MOST_TERMS))
    refuse('terms', `Stehfest's formula cannot have ${terms}.`, `Give an even number up to ${MOST_TERMS}.`);
}

export function scheme({ id, description, options, whyNot, defaults, interior, solve }: Scheme): Solver {
  return {
    id,
    interfaceVersion: 1,
    description,
    options: { ...ELEMENT_OPTIONS, ...options },
    whyNot,
    solve(problem, resolution, run) {
      checkOptions(problem, resolution);
      const settings = { ...resolution, options: { ...defaults?.(problem), ...resolution.options } };
      const level = new Level(id, oncePerSolve(withWalls, problem, run), settings, run, interior(problem));
      const solved = solve(level);
      level.running = false;
      return { ...solved, order: level.plan.jumps ? ACROSS_JUMPS : undefined };
    },
  };
}

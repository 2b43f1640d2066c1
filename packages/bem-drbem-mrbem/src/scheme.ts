import type { Approximation, OptionSpec, Problem, Solver } from '@thermolag/core';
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

export function scheme({ id, description, options, whyNot, defaults, interior, solve }: Scheme): Solver {
  return {
    id,
    interfaceVersion: 1,
    description,
    options: { ...ELEMENT_OPTIONS, ...options },
    whyNot,
    solve(problem, resolution, run) {
      const settings = { ...resolution, options: { ...defaults?.(problem), ...resolution.options } };
      const level = new Level(id, oncePerSolve(withWalls, problem, run), settings, run, interior(problem));
      const solved = solve(level);
      level.running = false;
      return { ...solved, order: level.plan.jumps ? ACROSS_JUMPS : undefined };
    },
  };
}

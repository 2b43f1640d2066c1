import { InputError, type Resolution } from '@thermolag/core';
import type { Form } from '../equations/fields.js';
import type { Shape } from './sizing.js';

/** How a scheme trains. A stage is a run of iterations on one set of points. */
export interface Recipe extends Shape {
  readonly seed: number;
  /** Whether networks are widened where training stalls. */
  readonly grows: boolean;
  /** In each block. By default they follow the number of weights. */
  readonly points?: number;
  /** The iterations of Adam and then of L-BFGS with which a new network starts. */
  readonly adam: number;
  readonly lbfgs: number;
  /** What each stage then runs, and for how many iterations. */
  readonly finish: 'levenberg' | 'lbfgs';
  readonly iterations: number;
}

export const RECIPES: Readonly<Record<Form, Recipe>> = {
  flux: { seed: 1, width: 8, depth: 3, grows: true, adam: 0, lbfgs: 0, finish: 'levenberg', iterations: 25 },
  plain: {
    seed: 1,
    width: 16,
    depth: 3,
    grows: false,
    points: 400,
    adam: 50,
    lbfgs: 0,
    finish: 'lbfgs',
    iterations: 400,
  },
};

/** What fits in memory. The normal equations hold the square of the number of weights. */
const LIMITS: Readonly<Record<Form, Readonly<Record<string, number>>>> = {
  flux: { width: 32, depth: 4, points: 5000 },
  plain: { width: 200, depth: 12, points: 50_000 },
};

export function recipeFor(form: Form, options: Resolution['options']): Recipe {
  for (const [name, most] of Object.entries(LIMITS[form])) {
    if (Number(options[name]) > most)
      throw new InputError(`${options[name]} is more than pinn/${form} has room for.`, `Give at most ${most}.`, {
        key: `option ${name}`,
      });
  }
  if (Number(options.width) % 2 === 1)
    throw new InputError(`${options.width} is odd.`, 'Give an even number, such as 16.', { key: 'option width' });
  return { ...RECIPES[form], ...options, ...('width' in options && { grows: false }) };
}

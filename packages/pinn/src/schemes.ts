import { InputError, type OptionSpec, type Resolution, type Solver } from '@thermolag/core';
import { whyNot } from './coverage.js';
import type { Form } from './equations/fields.js';
import { planLayout } from './layout.js';
import { Model } from './model.js';
import { solveByNetworks } from './solve.js';
import { readNetwork, resume, type Stored } from './storage/file.js';
import { RECIPES, recipeFor } from './training/recipe.js';

const DESCRIPTIONS: Readonly<Record<Form, string>> = {
  flux: 'networks for temperature and flux, trained by Levenberg-Marquardt',
  plain: 'a network for each layer and temperature, trained by Adam and L-BFGS (Bora, 2021)',
};

function optionsOf(form: Form): Record<string, OptionSpec> {
  const { width, depth, points, adam, lbfgs, grows } = RECIPES[form];
  const count = (description: string): OptionSpec => ({ description, type: 'count' });
  return {
    seed: count('of the first weights and of the points; by default 1'),
    width: count(
      `neurons in each hidden layer, an even number; by default ${width}${grows ? ', and more as needed' : ''}`,
    ),
    depth: count(`hidden layers; by default ${depth}`),
    points: count(`training points in each layer; by default ${points ?? 'as many as the weights need'}`),
    adam: count(`iterations of Adam with which a network starts; by default ${adam || 'none'}`),
    lbfgs: count(`iterations of L-BFGS that follow them; by default ${lbfgs || 'none'}`),
  };
}

const TRAIN: OptionSpec = {
  description: 'whether to train further where the tolerance is not met',
  type: { oneOf: ['yes', 'no'] },
};

function restored(stored: Stored): Solver {
  const { seed, points } = optionsOf(stored.form);
  return {
    ...schemeOf(stored.form),
    options: { train: TRAIN, seed, points },
    solve(problem, { tolerance, options }: Resolution, run) {
      const { model, saved } = resume(stored, problem);
      return solveByNetworks(
        model,
        recipeFor(stored.form, options),
        { tolerance, saved, trains: options.train !== 'no' },
        run,
      );
    },
  };
}

export function restore(text: string, file?: string): Solver {
  return restored(readNetwork(text, file));
}

function schemeOf(form: Form): Solver {
  return {
    id: `pinn/${form}`,
    interfaceVersion: 1,
    description: DESCRIPTIONS[form],
    options: optionsOf(form),
    whyNot: (problem) => whyNot(problem, form),
    solve(problem, { tolerance, options }, run) {
      const model = new Model(problem, planLayout(problem, tolerance), form);
      return solveByNetworks(model, recipeFor(form, options), { tolerance, trains: true }, run);
    },
    restore(text, file) {
      const stored = readNetwork(text, file);
      if (stored.form === form) return restored(stored);
      throw new InputError(`This network was trained by pinn/${stored.form}.`, 'Name that method, or pinn.', { file });
    },
  };
}

export const flux = /* @__PURE__ */ schemeOf('flux');
export const plain = /* @__PURE__ */ schemeOf('plain');

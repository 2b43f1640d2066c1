import type { Approximation, RunContext } from '@thermolag/core';
import type { Model } from './model.js';
import { weightsOf } from './network/piece.js';
import { estimateOf } from './results/estimate.js';
import { writeNetwork } from './storage/file.js';
import type { Recipe } from './training/recipe.js';
import { trainToTolerance, type Goal } from './training/rounds.js';
import { Trainer } from './training/trainer.js';

const ONLY_EVALUATED = 'The network was only evaluated. Without the option train=no it is trained further.';
const TOO_NARROW =
  'A property or source changes within a range of temperature that is too narrow for the networks to see.';

export function solveByNetworks(model: Model, recipe: Recipe, goal: Goal, run: RunContext): Approximation {
  const trainer = new Trainer(model, recipe, run);
  const candidates = trainToTolerance(trainer, goal);
  const [{ at, probes, energy, training, yardsticks, unseen }] = candidates;
  // Only the result's own reads of tables count, so it is looked at once more.
  model.problem.overruns.discard();
  trainer.measure(training, yardsticks);
  const errorEstimate = estimateOf(candidates);
  const causes = [...(goal.trains ? [] : [ONLY_EVALUATED]), ...(unseen > goal.tolerance / 2 ? [TOO_NARROW] : [])];
  return {
    at,
    probes,
    energy,
    errorEstimate,
    stats: { unknowns: weightsOf(training.flat()).length, steps: trainer.history.iterations },
    warnings: errorEstimate > goal.tolerance ? causes : [],
    losses: trainer.history.losses,
    save: () =>
      writeNetwork(
        model,
        candidates.map((candidate) => candidate.training),
      ),
  };
}

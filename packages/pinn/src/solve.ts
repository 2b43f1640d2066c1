import type { Approximation, RunContext } from '@thermolag/core';
import type { Model } from './model.js';
import { weightsOf } from './network/piece.js';
import { estimateOf } from './results/estimate.js';
import { writeNetwork } from './storage/file.js';
import type { Recipe } from './training/recipe.js';
import { trainToTolerance, type Goal } from './training/rounds.js';
import { Trainer } from './training/trainer.js';

export function solveByNetworks(model: Model, recipe: Recipe, goal: Goal, run: RunContext): Approximation {
  const { candidates, history } = trainToTolerance(model, recipe, goal, run);
  const [{ at, probes, energy, training, yardsticks }] = candidates;
  // Only the result's own reads of tables count, so it is looked at once more, outside the budget.
  model.problem.overruns.discard();
  new Trainer(model, recipe, { ...run, progress() {} }).train(
    { member: 0, yardsticks, target: 0, mostStages: 0, share: 0 },
    training,
  );
  return {
    at,
    probes,
    energy,
    errorEstimate: estimateOf(candidates),
    stats: { unknowns: weightsOf(training.flat()).length, steps: history.iterations },
    warnings:
      goal.trains || estimateOf(candidates) <= goal.tolerance
        ? []
        : ['The network was only evaluated. Without the option train=no it is trained further.'],
    losses: history.losses,
    save: () =>
      writeNetwork(
        model,
        candidates.map((candidate) => candidate.training),
      ),
  };
}

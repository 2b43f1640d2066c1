// Takes one training through all its windows, within its share of the budget.
import type { RunContext } from '@thermolag/core';
import type { Scales } from '../equations/sensitivity.js';
import type { Model } from '../model.js';
import type { Trespass } from '../network/lenient.js';
import type { Training } from '../network/piece.js';
import { randomFrom } from '../random.js';
import { History } from './history.js';
import { Workshop } from './loss.js';
import type { Recipe } from './recipe.js';
import type { Yardsticks } from './weights.js';
import { trainWindow } from './window.js';

export interface Pass {
  /** Which of the independent trainings. */
  readonly member: number;
  readonly yardsticks: Yardsticks;
  /** For the root of the loss of all windows together. */
  readonly target: number;
  readonly mostStages: number;
  /** Of the time that is left. */
  readonly share: number;
}

export interface Trained {
  readonly training: Training;
  readonly residual: number;
  readonly body: Scales;
  readonly trespass: Trespass;
}

const LEAST_SECONDS = 0.5;

export class Trainer {
  readonly history = new History();
  /** For the line of progress. */
  standing: { level: number; errorEstimate: number | null } = { level: 0, errorEstimate: null };
  private readonly workshop = new Workshop();
  private passes = 0;

  constructor(
    readonly model: Model,
    private readonly recipe: Recipe,
    private readonly run: RunContext,
  ) {}

  /** Whether another pass is worth starting. */
  get hasTime(): boolean {
    return this.run.secondsLeft() > LEAST_SECONDS;
  }

  /** Looks at fresh points, without training. Windows that have no networks get blank ones. */
  measure(training: Training, yardsticks: Yardsticks): Trained {
    return this.train({ member: 0, yardsticks, target: 0, mostStages: 0, share: 0 }, training);
  }

  train({ member, yardsticks, target, mostStages, share }: Pass, before: Training = []): Trained {
    const { model, recipe, run, workshop } = this;
    const { length } = model.layout.windows;
    const random = randomFrom(recipe.seed, this.passes++);
    const spared = (1 - share) * run.secondsLeft();
    const training = [...before];
    let [loss, body, trespass]: [number, Scales, Trespass] = [0, yardsticks.body, { kelvin: 0 }];
    for (let window = 0; window < length; window++) {
      const left = length - window;
      const spare = spared + (run.secondsLeft() - spared) * (1 - 1.5 / (left + 0.5));
      // What one window does not use of the target, the later ones may.
      const own = Math.sqrt(Math.max((target ** 2 - loss) / left, target ** 2 / length));
      let done = 0;
      const step = (reached?: number): boolean => {
        if (reached !== undefined) {
          this.history.add(member, window, reached);
          done = Math.max(done, Math.min(1, Math.log(reached) / Math.log(own ** 2)));
        }
        // Past the budget, `progress` would throw. A pass then only looks at its other windows, and so has a result.
        run.signal?.throwIfAborted();
        if (mostStages > 0 && this.hasTime) run.progress((member + (window + done) / length) / 2, this.standing);
        return run.secondsLeft() > spare;
      };
      step();
      const job = {
        model,
        recipe,
        random,
        workshop,
        yardsticks: { ...yardsticks, body },
        target: own,
        mostStages,
        step,
      };
      const outcome = trainWindow(job, training, window);
      training[window] = outcome.pieces;
      loss += outcome.residual ** 2;
      body = outcome.body;
      if (outcome.trespass.kelvin > trespass.kelvin) trespass = outcome.trespass;
    }
    return { training, residual: Math.sqrt(loss), body, trespass };
  }
}

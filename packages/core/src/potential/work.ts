import type { Problem } from '../problem/types.js';
import { oncePerSolve } from '../solve/shared.js';
import type { Resolution, RunContext } from '../solve/solver.js';
import { Frame } from './frame.js';
import { physicsOf, type Physics } from './physics.js';

/** The work on one level. */
export class Work {
  readonly physics: Physics;
  readonly frame: Frame;
  /** While it is set, long work reports its progress, and so keeps the budget. A finished solution is read without. */
  running = true;
  fraction = 0;

  /** `share` is the relative error at which the level aims. */
  constructor(
    readonly problem: Problem,
    readonly resolution: Resolution,
    readonly run: RunContext,
    readonly share: number,
  ) {
    this.physics = oncePerSolve(physicsOf, problem, run);
    this.frame = new Frame(problem);
  }

  readonly tick = (): void => {
    if (this.running) this.run.progress(this.fraction);
  };
}

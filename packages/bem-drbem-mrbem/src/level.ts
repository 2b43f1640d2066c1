import type { Problem, Resolution, RunContext } from '@thermolag/core';
import { oncePerSolve } from '@thermolag/core/internal';
import { Frame } from './base/frame.js';
import { Memory } from './base/memory.js';
import { Surface } from './base/surface.js';
import { numbered } from './mesh/nodes.js';
import { Plan, type Patches } from './mesh/plan.js';
import type { Interior } from './mesh/refinement.js';
import { physicsOf, type Physics } from './physics.js';

/** One level of one scheme. */
export class Level {
  readonly physics: Physics;
  readonly plan: Plan;
  readonly memory: Memory;
  readonly frame: Frame;
  /** While it is set, long work reports its progress, and so keeps the budget. A finished solution is read without. */
  running = true;
  fraction = 0;

  constructor(
    method: string,
    readonly problem: Problem,
    readonly resolution: Resolution,
    readonly run: RunContext,
    interior: Interior,
  ) {
    this.physics = oncePerSolve(physicsOf, problem, run);
    this.memory = new Memory(method, resolution.level);
    this.frame = new Frame(problem);
    this.plan = new Plan(problem, resolution, run, interior, (count) => this.memory.checkPatches(count));
  }

  readonly tick = (): void => {
    if (this.running) this.run.progress(this.fraction);
  };

  surface(under?: Patches): Surface {
    const { plan, frame, physics } = this;
    const { patches, degree, joining } = plan.elements(under);
    const elements = numbered(patches, degree, joining, frame);
    this.memory.checkMatrices(elements.nodes.length, 2 * elements.nodes.length ** 2);
    return new Surface(elements, frame, physics, plan.refinement.accuracy, this.tick);
  }
}

import type { Problem, Resolution, RunContext } from '@thermolag/core';
import { Memory, Work } from '@thermolag/core/potential';
import { Surface } from './base/surface.js';
import { numbered } from './mesh/nodes.js';
import { Plan, type Patches } from './mesh/plan.js';
import type { Interior } from './mesh/refinement.js';

/** One level of one scheme. */
export class Level extends Work {
  readonly plan: Plan;
  readonly memory: Memory;

  constructor(method: string, problem: Problem, resolution: Resolution, run: RunContext, interior: Interior) {
    const memory = new Memory(method, resolution.level);
    const plan = new Plan(problem, resolution, run, interior, (count) => memory.checkPatches(count));
    super(problem, resolution, run, plan.refinement.share);
    this.plan = plan;
    this.memory = memory;
  }

  surface(under?: Patches): Surface {
    const { plan, frame, physics } = this;
    const { patches, degree, joining } = plan.elements(under);
    const elements = numbered(patches, degree, joining, frame);
    this.memory.checkMatrices(elements.nodes.length, 2 * elements.nodes.length ** 2);
    return new Surface(elements, frame, physics, plan.refinement.accuracy, this.tick);
  }
}

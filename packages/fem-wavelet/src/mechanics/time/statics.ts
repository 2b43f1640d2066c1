// Solids without inertia, which follow their loads at once, and the steady state of any body.
import type { RunContext } from '@thermolag/core';
import { largestIn } from '@thermolag/core/potential';
import { diffusivityOf } from '../law.js';
import { loadsOf, vectorOf } from '../loads.js';
import type { MixedSpace } from '../space.js';
import { System } from '../system.js';
import { contentAfter, forcesOf } from './flow.js';
import { blending, justBefore, type Blend, type History } from './history.js';
import type { Input } from './inputs.js';
import type { Signal } from './signal.js';

/** The steady pore pressure is the end of a few steps, each this many times as long as the body takes to drain. */
const [LONG, STEPS] = [1e3, 5];

/** States at other times than the outputs are kept up to this many. */
const SPARE = 4;

const alone = (): number[] => [1];

/** Steps keep the fluid of a sealed body, whose steady equations alone would leave its pressure open. */
export function steadyState(system: System, run: RunContext): History {
  const { space, laws } = system;
  const slowest = laws.reduce((least, law) => Math.min(least, diffusivityOf(law) || Infinity), Infinity);
  const sigma = slowest < Infinity ? slowest / space.domain.size ** 2 / LONG : 0;
  system.factor(sigma, () => run.progress(0));
  const load = vectorOf(system, loadsOf(system), 0);
  let state = system.solve(load);
  let content: Float64Array = new Float64Array(space.pores.to - space.pores.from);
  for (let step = 1; sigma > 0 && step < STEPS; step++) {
    content = contentAfter(system, sigma, content, state);
    if (largestIn(content) === 0) break;
    state = system.solve(load, forcesOf(system, content));
  }
  return { at: blending([state], alone), steps: 0 };
}

function valuesOf(signals: readonly Signal[]): (time: number) => number[] {
  return (time) => signals.map((signal) => signal.at(time));
}

export function followLoads(system: System, inputs: readonly Input[], run: RunContext): History {
  system.factor(0, () => run.progress(0));
  const states = inputs.map(({ vector }) => system.solve(vector));
  return { at: blending(states, valuesOf(inputs.map(({ signal }) => signal))), steps: 0 };
}

function stateAt(system: System, time: number, run?: RunContext): Blend {
  const before = justBefore(time);
  system.laws = system.quadrature.lawsAt(before);
  system.factor(0, () => run?.progress(time / system.space.setting.problem.time!.end));
  return { states: [system.solve(vectorOf(system, loadsOf(system), before))], weights: [1] };
}

/** With a stiffness that changes, each time is a problem of its own. Those between the outputs are solved on demand. */
export function solveEachTime(space: MixedSpace, run: RunContext): History {
  const times = space.setting.problem.output.times.filter((time) => time > 0);
  const known = solvedAt(space, times, run);
  const spare = new Map<number, Blend>();
  const at = (time: number): Blend => {
    const found = known.get(time) ?? spare.get(time);
    if (found) return found;
    if (spare.size === SPARE) spare.clear();
    return spare.set(time, solvedAt(space, [time]).get(time)!).get(time)!;
  };
  return { at, steps: times.length };
}

function solvedAt(space: MixedSpace, times: readonly number[], run?: RunContext): Map<number, Blend> {
  const system = new System(space, run);
  return new Map(times.map((time) => [time, stateAt(system, time, run)]));
}

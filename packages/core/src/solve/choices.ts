// A mesh that is graded from the parameters, or a step that follows the solution, makes the result jump as the
// parameters move. Differences between solves are derivatives only where the later ones repeat such choices.
import type { RunContext } from './solver.js';

/** What a solver has chosen, level by level. A solve fills it, and one that repeats its resolution follows it. */
export type Choices = Map<string, unknown>[];

/** What the solve that is being repeated chose at this level, if it is known. */
export function recall<Choice>(run: RunContext | undefined, key: string): Choice | undefined {
  return run?.choices?.fixed ? (run.choices.made.get(key) as Choice | undefined) : undefined;
}

/** Keeps a choice for the solves that will repeat this one, in place of any earlier under that key. */
export function note<Choice>(run: RunContext | undefined, key: string, choice: Choice): Choice {
  if (run?.choices?.fixed === false) run.choices.made.set(key, choice);
  return choice;
}

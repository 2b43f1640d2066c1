import { InputError, type Problem, type Solver } from '@thermolag/core';
import { whyNotAffine, whyNotCovered, uptakeOf, physicsOf } from '@thermolag/core/potential';
import { byParticles } from '../particle/solve.js';
import { annihilated } from '../particle/source.js';
import { workOn } from '../work.js';

function whyNoOperators(problem: Problem): string | undefined {
  if (uptakeOf(physicsOf(problem).zones[0]) === undefined)
    return 'it needs heat that is linear in temperature, at one constant rate';
  if (annihilated(problem)) return undefined;
  return 'it finds no real operator that annihilates the source. It takes polynomials times exponentials, sines and cosines';
}

/** Chen, Fu and Jin (2010): no point lies inside the body. */
export const boundaryParticle: Solver = {
  id: 'meshless/boundary-particle',
  interfaceVersion: 1,
  description: 'boundary particles with recursive composite multiple reciprocity, for steady linear problems',
  options: {
    solutions: {
      description: 'with poles outside the body, or with none',
      type: { oneOf: ['singular', 'nonsingular'] },
    },
    points: { description: 'the number of collocation points, and of functions', type: 'count', fixesResolution: true },
  },
  whyNot: (problem) => whyNotCovered(problem, ['steady']) ?? whyNotAffine(problem) ?? whyNoOperators(problem),
  solve(problem, resolution, run) {
    const { points } = resolution.options;
    if ((points as number) < 6 || (points as number) > 4000)
      throw new InputError(`${points} points are too few or too many.`, 'Give from 6 to 4000.', {
        key: 'option points',
      });
    return workOn(problem, resolution, run, byParticles);
  },
};

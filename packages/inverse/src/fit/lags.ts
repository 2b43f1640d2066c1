// The conduction laws that a problem can be reduced to, by setting the parameters of its lags to zero.
import { InputError, type Problem } from '@thermolag/core';
import { conductorsOf, materialsOf, restingState, withParameters } from '@thermolag/core/internal';
import type { Conductor, Quantity } from '@thermolag/core/toolkit';

export type ConductionLaw = 'Fourier' | 'Cattaneo' | 'dual-phase-lag';

const PARTS = {
  flux: ({ lag }: Conductor) => lag.flux,
  gradient: ({ lag }: Conductor) => lag.gradient,
  rest: ({ conductivity, heatCapacity }: Conductor) => [...conductivity, heatCapacity],
} satisfies Record<string, (conductor: Conductor) => readonly Quantity[]>;

/** One part of every conductor, in the initial state. */
function valuesOf(problem: Problem, part: keyof typeof PARTS): number[] {
  const state = restingState(problem, Object.values(problem.output.probes)[0]);
  const quantities = materialsOf(problem.geometry).flatMap(conductorsOf).flatMap(PARTS[part]);
  return quantities.map((quantity) => quantity.at(state));
}

/** The lag that a parameter sets. One that sets both counts as the flux's; one that sets more than lags, as neither's. */
function lagOf(problem: Problem, name: string): 'flux' | 'gradient' | undefined {
  try {
    const changed = withParameters(problem, { [name]: problem.parameters[name].value * (1 - 1e-6) });
    const moves = (part: keyof typeof PARTS): boolean =>
      valuesOf(problem, part).join() !== valuesOf(changed, part).join();
    return moves('rest') ? undefined : (['flux', 'gradient'] as const).find(moves);
  } catch (error) {
    // A parameter that cannot move at all, such as a thickness with a probe on its end, is no lag.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** From the problem's own law down to Fourier's, each with the parameters that it sets to zero. */
export function lawsOf(problem: Problem): { law: ConductionLaw; zeros: Record<string, 0> }[] {
  const lags = Object.keys(problem.parameters).map((name) => ({ name, lag: lagOf(problem, name) }));
  const zerosOf = (...sides: string[]): Record<string, 0> =>
    Object.fromEntries(lags.filter(({ lag }) => lag && sides.includes(lag)).map(({ name }) => [name, 0]));
  const has = (one: Problem, side: 'flux' | 'gradient'): boolean => valuesOf(one, side).some((value) => value !== 0);
  const fourier = { law: 'Fourier', zeros: zerosOf('flux', 'gradient') } as const;
  const bare = withParameters(problem, fourier.zeros);
  if (Object.keys(fourier.zeros).length === 0 || has(bare, 'flux') || has(bare, 'gradient')) {
    const remedy =
      'Write each as a parameter with a positive first guess, as in "lag: { flux: = tauq, gradient: = tauT }".';
    throw new InputError('The lags are absent, zero, or not parameters.', remedy, { key: '--rank' });
  }
  if (!has(problem, 'gradient')) return [{ law: 'Cattaneo', zeros: {} }, fourier];
  const zeros = zerosOf('gradient');
  const cattaneo = has(problem, 'flux') && Object.keys(zeros).length > 0 ? [{ law: 'Cattaneo', zeros } as const] : [];
  return [{ law: 'dual-phase-lag', zeros: {} }, ...cattaneo, fourier];
}

import { InputError, type Resolution } from '@thermolag/core';
import { Frame } from '@thermolag/core/internal';
import type { Interval } from '@thermolag/core/toolkit';
import type { Model } from './model.js';

/** At the limit itself the fastest modes would not decay. */
export const SAFETY = 0.95;

/** A bound on the rate at which perfusion, convection and contacts change a node's T. A contact acts at both ends. */
function exchangeRate({ terms, capacities, layout }: Model): number {
  const frame = new Frame(capacities.length, new Float64Array(layout.size));
  for (const term of terms) term.addJacobian?.(frame);
  return frame.diagonal.reduce((most, conductance, i) => Math.max(most, (2 * conductance) / capacities[i]), 0);
}

/**
 * With λ the fastest rate of conduction and s that of exchange, no mode grows while
 *
 *     Δt (s + β λ + max(0, 1 - β) λ min(1, Δt / 2τq)) ≤ 2
 *
 * This is Δt ≤ 2 / λ for diffusion, and Δt ≤ 2 / ω for a wave, the paper's (52). A wave's step is cut by `caution`
 * as well, since it would otherwise only halve with the spacing, and its error would lead.
 */
function stableStep(model: Model, caution: number): number {
  const exchange = exchangeRate(model);
  let least = Infinity;
  for (const { conductor } of model.parts) {
    for (const [site, beta] of conductor.prompts.entries()) {
      const rate = model.rates[conductor.first + site];
      const [prompt, delayed] = [exchange + beta * rate, Math.max(0, 1 - beta) * rate];
      const stiffening = delayed && (4 * delayed * caution ** 2) / conductor.fluxLag;
      least = Math.min(least, Math.max(4 / (prompt + Math.sqrt(prompt ** 2 + stiffening)), 2 / (prompt + delayed)));
    }
  }
  return least;
}

/**
 * Level 0 resolves every peak and the time since every jump. The error in time is of second order, so a step that
 * shrinks by 2^(order / 2) from level to level keeps pace with the error in space.
 */
export function longestStep(
  model: Model,
  { level, options }: Resolution,
  order: number,
): (interval: Interval) => number {
  const shrinking = 2 ** (level * Math.max(1, order / 2));
  const limit = SAFETY * stableStep(model, shrinking / 2 ** level);
  const given = options.step as number | undefined;
  if (given === undefined) {
    return ({ to, width, lastEvent }) => Math.min(limit, Math.min(width / 2, (to - lastEvent) / 8) / shrinking);
  }
  if (level > 0) return () => Math.min(limit, given / shrinking);
  if (given <= limit) return () => given;
  throw new InputError(
    `${given} s is above the stability limit of these elements, ${limit.toPrecision(3)} s.`,
    'Give a shorter step, or leave the option out.',
    { key: 'option step' },
  );
}

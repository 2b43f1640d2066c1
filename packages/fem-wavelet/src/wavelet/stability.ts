import { Frame } from '@thermolag/core/internal';
import type { Model } from './model.js';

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
export function stableStep(model: Model, caution: number): number {
  const exchange = exchangeRate(model);
  const rates = model.stiffness.fastestRates(
    Float64Array.from(model.parts.flatMap(({ conductor }) => [...conductor.capacities])),
  );
  return model.parts.reduce((least, { conductor }) => {
    const rate = conductor.elements.reduce((most, element) => Math.max(most, rates[element]), 0);
    const prompt = exchange + conductor.prompt * rate;
    const delayed = Math.max(0, 1 - conductor.prompt) * rate;
    if (delayed === 0) return Math.min(least, 2 / prompt);
    const asWave = 4 / (prompt + Math.sqrt(prompt ** 2 + (4 * delayed * caution ** 2) / conductor.fluxLag));
    return Math.min(least, Math.max(asWave, 2 / (prompt + delayed)));
  }, Infinity);
}

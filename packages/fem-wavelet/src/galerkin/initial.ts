import { Coefficient, constantQuantity, followHeld, Frame, Mismatch, startingBalances } from '@thermolag/core/internal';
import { createState, LagLaw, type Quantity } from '@thermolag/core/toolkit';
import type { Model } from './model.js';
import { Sampled } from './terms/sampled.js';

/** A state in which every temperature interpolates this quantity, less `offset`. */
function interpolated({ parts, layout }: Model, quantity: Quantity, offset: number): Float64Array {
  const state = new Float64Array(layout.size);
  for (const { nodes } of parts) {
    const values = Coefficient.unweighted(quantity, nodes, layout.reference).update({ time: 0, state });
    for (const field of ['T', 'Te'] as const)
      nodes.index(field).forEach((unknown, i) => (state[unknown] = values[i] - offset));
  }
  return state;
}

/** The state of a body that has rested at its initial temperature; in a steady problem, a first guess. */
function restingStateOf(model: Model): Float64Array {
  const { problem, space, parts, layout } = model;
  const temperature = problem.initial?.temperature ?? constantQuantity(layout.reference);
  const frame = new Frame(space.size, interpolated(model, temperature, layout.reference));
  for (const { terms } of parts) for (const term of terms) term.start?.(frame);
  return frame.state;
}

/** What given initial rates leave of each material's heat balance becomes a Mismatch, which this adds to its terms. */
function startFromRates(model: Model, rate: Quantity, acceleration = constantQuantity(0)): Float64Array {
  const { problem, space, parts, held, layout } = model;
  const mismatches = parts.map(({ material, nodes }) => {
    const { a } = LagLaw.of(material.lag, createState());
    return new Mismatch(new LagLaw(a, [0]), nodes.index('T'), layout);
  });
  const derivatives = [restingStateOf(model), ...[rate, acceleration].map((value) => interpolated(model, value, 0))];
  followHeld(held, derivatives);
  parts.forEach(({ terms }, i) => {
    for (const term of terms) if (term instanceof Sampled) for (const values of derivatives) term.interpolate(values);
    const balances = startingBalances(
      problem,
      space.size,
      terms.filter((term) => !term.startFrom),
      derivatives,
    );
    for (const term of terms) term.startFrom?.(derivatives, balances);
    mismatches[i].cancel(balances, derivatives[0]);
    terms.push(mismatches[i]);
  });
  return derivatives[0];
}

export function initialStateOf(model: Model): Float64Array {
  const { time, initial } = model.problem;
  return time && initial?.rate ? startFromRates(model, initial.rate, initial.acceleration) : restingStateOf(model);
}

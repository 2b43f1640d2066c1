import { constantQuantity, restingState, type Quantity } from '@thermolag/core/toolkit';
import { termsOf, type Model } from './model.js';
import { Coefficient } from './terms/coefficient.js';
import { Frame } from './terms/term.js';

/** A quantity less `offset` at every unknown. Where it jumps at a shared node, the mean by the heat capacity on each side. */
export function atUnknowns(
  { problem, grid, parts, layout }: Model,
  quantity: Quantity,
  offset: number,
  out: Float64Array,
): Float64Array {
  if (quantity.constant !== undefined) return out.fill(quantity.constant - offset, 0, grid.unknowns);
  const total = new Float64Array(grid.unknowns);
  for (const { nodes } of parts) {
    const { block } = nodes;
    const values = Coefficient.unweighted(quantity, nodes, layout.reference).update({ time: 0, state: out });
    const volumes = nodes.weights();
    const resting = restingState(
      problem,
      block.nodes.map((along) => along[along.length >> 1]),
    );
    for (const field of ['T', 'Te'] as const) {
      const capacity = (field === 'Te' ? block.material.electrons : block.material)?.heatCapacity.at(resting) || 1;
      block.index[field]?.forEach((unknown, i) => {
        total[unknown] += capacity * volumes[i];
        out[unknown] += ((capacity * volumes[i]) / total[unknown]) * (values[i] - offset - out[unknown]);
      });
    }
  }
  return out;
}

/** The state of a body that has rested at its initial temperature; in a steady problem, a first guess. */
export function restingStateOf(model: Model): Float64Array {
  const { problem, grid, layout } = model;
  const temperature = problem.initial?.temperature ?? constantQuantity(layout.reference);
  const state = atUnknowns(model, temperature, layout.reference, new Float64Array(layout.size));
  const frame = new Frame(grid.unknowns, state);
  for (const term of termsOf(model)) term.start?.(frame);
  return state;
}

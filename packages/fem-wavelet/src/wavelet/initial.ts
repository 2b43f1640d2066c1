import type { Problem } from '@thermolag/core';
import { Coefficient, Frame, within } from '@thermolag/core/internal';
import type { Interval, Quantity } from '@thermolag/core/toolkit';
import type { Model, Part } from './model.js';

/** A quantity less an offset at the nodes. Where it jumps at a node, the sides count by their heat capacities. */
function atNodes({ parts, capacities }: Model, quantity: Quantity, offset: number, values: Float64Array): Float64Array {
  for (const { sites, capacities: own } of parts.map(({ conductor }) => conductor)) {
    Coefficient.unweighted(quantity, sites, 0).values.forEach((value, site) => {
      const unknown = sites.unknowns[site];
      values[unknown] += (own[site] / capacities[unknown]) * (value - offset);
    });
  }
  return values;
}

/** The heat that must leave each site of a part by conduction, for T to change at these rates. */
function outflowsFor({ conductor, terms }: Part, { contacts }: Model, frame: Frame, rates: Float64Array): Float64Array {
  const { balance } = frame;
  balance.fill(0);
  for (const term of [...terms, ...contacts]) term.addBalance(frame);
  return conductor.capacities.map((capacity, site) => {
    const unknown = conductor.sites.unknowns[site];
    // The first of a node's sites takes all of its load.
    const load = balance[unknown];
    balance[unknown] = 0;
    return load - capacity * rates[unknown];
  });
}

/** The state at t = 0: at rest, or with the memory R that gives the initial rate. */
export function initialState(problem: Problem, model: Model, first: Interval): Float64Array {
  const { layout, parts, held, capacities, stiffness } = model;
  const { temperature, rate } = problem.initial as NonNullable<Problem['initial']>;
  const state = atNodes(model, temperature, layout.reference, new Float64Array(layout.size));
  if (!rate) {
    stiffness.apply(state);
    for (const { conductor } of parts) conductor.start(state);
    return state;
  }
  const frame = new Frame(capacities.length, state);
  frame.time = within(first, 0);
  for (const face of held) face.impose(frame);
  stiffness.apply(state);
  const rates = atNodes(model, rate, 0, new Float64Array(capacities.length));
  for (const part of parts) part.conductor.start(state, outflowsFor(part, model, frame, rates));
  return state;
}

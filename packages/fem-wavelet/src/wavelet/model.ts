import type { Problem } from '@thermolag/core';
import {
  AmbientExchange,
  boundaryTerms,
  Coupling,
  Held,
  Layout,
  perfusionOf,
  reciprocal,
  restingState,
  steadySupply,
  type Supply,
  type Term,
} from '@thermolag/core/internal';
import { Conductor } from './conductor.js';
import { showsFront } from './fronts.js';
import { sourceTerms } from './sources.js';
import type { Space } from './space.js';
import { Stiffness } from './stiffness.js';

export interface Part {
  readonly conductor: Conductor;
  /** Its sources, perfusion and the conditions on its faces. */
  readonly terms: readonly Term[];
}

/** M T' = (the terms) - P at every node that is not held. The state holds T - reference, then the accounts and R. */
export interface Model {
  readonly layout: Layout;
  /** The diagonal of M. */
  readonly capacities: Float64Array;
  readonly stiffness: Stiffness;
  /** At each site of the stiffness, the fastest rate of conduction in its element. */
  readonly rates: Float64Array;
  readonly parts: readonly Part[];
  readonly contacts: readonly Term[];
  /** Those of the parts, and the contacts. */
  readonly terms: readonly Term[];
  readonly impulses: readonly Supply[];
  readonly held: readonly Held[];
}

/** It calls `onPatch` before each patch is assembled. */
export function createModel(problem: Problem, space: Space, onPatch: () => void): Model {
  const { body } = space;
  const reference = restingState(problem, Object.values(problem.output.probes)[0]).T;
  const layout = new Layout(space.unknowns, reference);
  const capacities = new Float64Array(space.unknowns);
  const stiffness = new Stiffness(space.element, space.elements);
  const impulses: Supply[] = [];
  const parts = body.patches.map(({ material }, patch) => {
    onPatch();
    const nodes = space.volume(patch);
    const conductor = new Conductor(space, patch, nodes, layout, stiffness);
    nodes.unknowns.forEach((unknown, site) => (capacities[unknown] += conductor.capacities[site]));
    const sources = sourceTerms(problem, space, patch, nodes, reference);
    impulses.push(...sources.filter(({ envelope }) => envelope.impulses.length > 0));
    const perfusion = perfusionOf(material).map((exchange) => new AmbientExchange(exchange, nodes, reference));
    return { conductor, terms: [...sources, ...steadySupply(material.metabolicHeat, nodes, reference), ...perfusion] };
  });
  const masses = new Float64Array(stiffness.loads.length);
  for (const { conductor } of parts) masses.set(conductor.capacities, conductor.first);
  const rates = stiffness.fastestRates(masses);
  const held: Held[] = [];
  for (const [name, boundary] of Object.entries(problem.boundaries)) {
    for (const side of body.faces.filter((face) => face.name === name)) {
      const face = space.face(side);
      if (boundary.temperature) held.push(new Held(boundary.temperature, face, reference));
      else parts[side.patch].terms.push(...boundaryTerms(boundary, face, reference));
    }
  }
  const conductors = parts.map(({ conductor }) => conductor);
  const volumes = conductors.map(({ sites }) => sites);
  const damped = conductors.some(({ prompt }) => prompt === 0) && showsFront(problem, volumes, held);
  if (damped) for (const conductor of conductors) conductor.dampFronts(rates);
  const contacts = body.contacts.map(
    ({ sides, resistance }) =>
      new Coupling(reciprocal(resistance), space.face(sides[0]), space.face(sides[1]), reference),
  );
  const terms = [...parts.flatMap((part) => part.terms), ...contacts];
  return { layout, capacities, stiffness, rates, parts, contacts, terms, impulses, held };
}

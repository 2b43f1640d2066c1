import type { Problem } from '@thermolag/core';
import {
  dependsOn,
  envelopeOf,
  exchangesAt,
  faceName,
  mixtureOf,
  perfusionOf,
  reciprocal,
  restingState,
  type Quantity,
} from '@thermolag/core/toolkit';
import { neighbour, type Grid } from './grid/grid.js';
import { Sites } from './grid/sites.js';
import { Advection } from './terms/advection.js';
import { BloodHeating } from './terms/blood.js';
import { Coefficient } from './terms/coefficient.js';
import { conductorTerms } from './terms/conductors.js';
import { Doses } from './terms/doses.js';
import { AmbientExchange, Coupling } from './terms/exchange.js';
import { Held } from './terms/held.js';
import { sourceTerms } from './terms/sources.js';
import { Supply } from './terms/supply.js';
import { Layout, type Term } from './terms/term.js';

/** A block with the terms of its heat balance. */
export interface Part {
  readonly nodes: Sites;
  readonly terms: Term[];
}

/** A problem on a grid, discrete in space and continuous in time. */
export interface Model {
  readonly problem: Problem;
  readonly grid: Grid;
  readonly layout: Layout;
  readonly parts: readonly Part[];
  /** The contact resistances, which belong to no one block. */
  readonly contacts: readonly Term[];
  readonly held: readonly Held[];
}

/** A block's inside, for a scheme that does not balance the heat of one cell around each node. */
export type Interior = (nodes: Sites, layout: Layout) => Term[];

export function steadySupply(power: Quantity | undefined, sites: Sites, reference: number): Term[] {
  if (!power || power.constant === 0) return [];
  return [new Supply(new Coefficient(power, sites, reference), envelopeOf(undefined, 0), sites, 'T', 'exchanged')];
}

/** `heating` holds the problem's sources within the block's volume. */
function materialTerms(problem: Problem, nodes: Sites, heating: readonly Term[], layout: Layout): Term[] {
  const { material } = nodes.block;
  const { electrons, blood, velocity } = material;
  const { reference } = layout;
  const mixture = blood && mixtureOf(material, blood);
  const lattice = mixture ?? material;
  const supplies = [...heating, ...steadySupply(lattice.metabolicHeat, nodes, reference)];

  const terms: Term[] = mixture && problem.time ? [new BloodHeating(mixture, supplies, nodes, layout)] : supplies;
  terms.push(...conductorTerms(problem, lattice, nodes, 'T', layout));
  if (electrons) {
    terms.push(
      ...conductorTerms(problem, electrons, nodes, 'Te', layout),
      new Coupling(electrons.coupling, nodes, 'Te', reference),
    );
  }
  velocity?.forEach(
    (speed, axis) => speed.constant === 0 || terms.push(new Advection(material, speed, nodes, axis, reference)),
  );
  return [...terms, ...perfusionOf(material).map((exchange) => new AmbientExchange(exchange, nodes, reference))];
}

/** The conditions on those faces of a block that are faces of the body. */
function faceTerms(problem: Problem, grid: Grid, nodes: Sites, reference: number): { terms: Term[]; held: Held[] } {
  const terms: Term[] = [];
  const held: Held[] = [];
  for (let axis = 0; axis < grid.axes.length; axis++) {
    for (const side of [0, 1] as const) {
      const boundary = problem.boundaries[faceName(grid.geometry, axis, side)];
      if (!boundary || neighbour(grid, nodes.block, axis, side)) continue;
      const face = nodes.face(axis, side);
      if (boundary.temperature) held.push(new Held(boundary.temperature, face, reference));
      terms.push(...steadySupply(boundary.heatFlux, face, reference));
      terms.push(...exchangesAt(boundary).map((exchange) => new AmbientExchange(exchange, face, reference)));
    }
  }
  return { terms, held };
}

function contactBefore(grid: Grid, nodes: Sites, reference: number): Term[] {
  const { geometry, block } = nodes;
  const resistance = geometry.layers[block.layer].contactResistance;
  const before = neighbour(grid, block, geometry.depthAxis, 0);
  if (!resistance || !before || before.layer === block.layer) return [];
  const across = Sites.nodes(geometry, before).face(geometry.depthAxis, 1);
  return [new Coupling(reciprocal(resistance), nodes.face(geometry.depthAxis, 0), across, reference)];
}

export function createModel(problem: Problem, grid: Grid, interior?: Interior): Model {
  const reference = restingState(problem, Object.values(problem.output.probes)[0]).T;
  const layout = new Layout(grid.unknowns, reference);
  const sourcesIn = sourceTerms(problem, grid, reference);
  const feedsBack = dependsOn(problem, 'damage');
  const held: Held[] = [];
  const parts = grid.blocks.map((block) => {
    const nodes = Sites.nodes(grid.geometry, block);
    // Tb is T, until BloodHeating gives it states of its own.
    if (block.material.blood) block.index.Tb = block.index.T.slice();
    // The doses come first: the terms after them may read the damage.
    const doses = block.material.damage ? [new Doses(block.material.damage, nodes, layout, feedsBack)] : [];
    const faces = faceTerms(problem, grid, nodes, reference);
    held.push(...faces.held);
    const own = interior?.(nodes, layout) ?? materialTerms(problem, nodes, sourcesIn(nodes, 'volume'), layout);
    return { nodes, terms: [...doses, ...own, ...sourcesIn(nodes, 'face'), ...faces.terms] };
  });
  for (const { nodes } of parts) if (nodes.block.held) held.push(new Held(nodes.block.held, nodes, reference));
  return {
    problem,
    grid,
    layout,
    parts,
    held,
    contacts: parts.flatMap(({ nodes }) => contactBefore(grid, nodes, reference)),
  };
}

export function termsOf({ parts, contacts }: Model): Term[] {
  return [...parts.flatMap(({ terms }) => terms), ...contacts];
}

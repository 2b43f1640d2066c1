import { Coupling } from '../balance/exchange.js';
import { Held } from '../balance/held.js';
import { boundaryTerms, fieldTerms, materialTerms } from '../balance/material-terms.js';
import { Layout, type Term } from '../balance/term.js';
import { faceName } from '../mesh/plan.js';
import { reciprocal } from '../physics/algebra.js';
import { restingState } from '../physics/inventory.js';
import { conducts } from '../physics/lengths.js';
import type { Problem } from '../problem/types.js';
import { conductorTerms, flowTerms } from './conductors.js';
import { neighbour, type Grid } from './grid.js';
import { Sites } from './sites.js';
import { sourceTerms } from './sources.js';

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

/** A block's inside, for a scheme that does not balance heat node by node. */
export type Interior = (nodes: Sites, layout: Layout) => Term[];

/** The heat balance of each of a block's nodes. */
function nodeTerms(problem: Problem, { method }: Grid, nodes: Sites, heating: readonly Term[], layout: Layout): Term[] {
  return [
    ...materialTerms(problem, nodes, layout, heating, (conductor, field) =>
      conductorTerms(problem, method, conductor, nodes, field, layout),
    ),
    ...flowTerms(method, nodes, layout.reference),
  ];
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
      terms.push(...boundaryTerms(boundary, face, reference));
    }
  }
  return { terms, held };
}

function contactBefore(grid: Grid, nodes: Sites, reference: number): Term[] {
  const { geometry, block } = nodes;
  const resistance = geometry.layers[block.layer].contactResistance;
  const before = neighbour(grid, block, geometry.depthAxis, 0);
  if (!resistance || !before || before.layer === block.layer) return [];
  if (!conducts(block.material) || !conducts(before.material)) return [];
  const across = Sites.nodes(geometry, before).face(geometry.depthAxis, 1);
  return [new Coupling(reciprocal(resistance), nodes.face(geometry.depthAxis, 0), across, reference)];
}

export function createModel(problem: Problem, grid: Grid, interior?: Interior): Model {
  const reference = restingState(problem, Object.values(problem.output.probes)[0]).T;
  const layout = new Layout(grid.unknowns, reference);
  const sourcesIn = sourceTerms(problem, grid, reference);

  const held: Held[] = [];
  const parts = grid.blocks.map((block) => {
    const nodes = Sites.nodes(grid.geometry, block);
    const doses = fieldTerms(problem, nodes, layout);
    const faces = faceTerms(problem, grid, nodes, reference);
    held.push(...faces.held);
    const own = interior?.(nodes, layout) ?? nodeTerms(problem, grid, nodes, sourcesIn(nodes, 'volume'), layout);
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

import type { Problem } from '@thermolag/core';
import {
  boundaryTerms,
  Coupling,
  faceName,
  fieldTerms,
  Held,
  Layout,
  materialTerms,
  reciprocal,
  restingState,
  type Term,
} from '@thermolag/core/internal';
import { neighbour, type Grid } from './grid/grid.js';
import { Sites } from './grid/sites.js';
import { Advection } from './terms/advection.js';
import { conductorTerms } from './terms/conductors.js';
import { sourceTerms } from './terms/sources.js';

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

/** The balance of the cell around each of a block's nodes. */
function cellTerms(problem: Problem, nodes: Sites, heating: readonly Term[], layout: Layout): Term[] {
  const { material } = nodes.block;
  const flows = (material.velocity ?? []).flatMap((speed, axis) =>
    speed.constant === 0 ? [] : new Advection(material, speed, nodes, axis, layout.reference),
  );
  return [
    ...materialTerms(problem, nodes, layout, heating, (conductor, field) =>
      conductorTerms(problem, conductor, nodes, field, layout),
    ),
    ...flows,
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
    const own = interior?.(nodes, layout) ?? cellTerms(problem, nodes, sourcesIn(nodes, 'volume'), layout);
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

import { InputError, type Point } from '@thermolag/core';
import { elementOf, meanOf, valuesAt, type CellPoint } from '@thermolag/core/internal';
import type { Material } from '@thermolag/core/toolkit';
import type { Domain } from './domain.js';
import type { Space } from './space.js';

/** The unknowns of T that make up the value at a point. */
export interface Stencil {
  readonly material: Material;
  readonly unknowns: Int32Array;
  readonly weights: Float64Array;
}

/** A node is looked for this part of the way to its cell's centre, so that no neighbour answers for it. */
const INWARD = 0.1;

function find(domain: Domain, point: Point): CellPoint {
  const found = domain.locate(point);
  if (!found)
    throw new InputError(`[${point.join(', ')}] is not a point of the body.`, 'Give one inside it, in metres.');
  return found;
}

function withinCell(space: Space, point: Point): Stencil {
  const { cell, reference } = find(space.domain, point);
  const { material } = space.domain.cells[cell];
  return { material, unknowns: space.unknowns[cell].T, weights: valuesAt(space.elementIn(cell), reference) };
}

/**
 * The error of linear elements is smooth at their nodes, but between them it depends on the place within the cell. The
 * quadratic through the nodes of the parent cell keeps it smooth, so that levels can be extrapolated.
 */
function withinParent(space: Space, parent: Domain, point: Point): Stencil {
  const { cell, reference } = find(parent, point);
  const { kind, material } = parent.cells[cell];
  const element = elementOf(kind, 2);
  const [map, centre] = [parent.mapOf(cell), meanOf(element.nodes)];
  const [position, jacobian] = [new Float64Array(parent.dimension), new Float64Array(9)];
  const unknowns = Int32Array.from(element.nodes, (node) => {
    map(
      node.map((x, axis) => x + INWARD * (centre[axis] - x)),
      position,
      jacobian,
    );
    const { unknowns: near, weights } = withinCell(space, [...position]);
    return near[weights.indexOf(Math.max(...weights))];
  });
  return { material, unknowns, weights: valuesAt(element, reference) };
}

export function stencilAt(space: Space, point: Point): Stencil {
  const { parent } = space.domain;
  return parent ? withinParent(space, parent, point) : withinCell(space, point);
}

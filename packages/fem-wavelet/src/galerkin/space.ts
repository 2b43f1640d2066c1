import { SolveError, type Point } from '@thermolag/core';
import { conducts, elementOf, type Element } from '@thermolag/core/internal';
import type { Domain, DomainCell } from './domain.js';

/** The temperatures that are unknowns. */
export type Conducted = 'T' | 'Te';
export type Unknowns = { readonly T: Int32Array; readonly Te?: Int32Array };

/** Beyond this many entries in all the cells' matrices, one level would take several gigabytes. */
const MOST_ENTRIES = 8e7;

/** In the matrices of all these cells. */
export function entriesOf(cells: readonly DomainCell[], degree: number): number {
  return cells.reduce(
    (sum, { kind, material }) => sum + (material.electrons ? 4 : 1) * elementOf(kind, degree).nodes.length ** 2,
    0,
  );
}

export function checkSize(entries: number): void {
  if (entries > MOST_ENTRIES)
    throw new SolveError('out-of-budget', 'Finer elements would need more memory than fem allows itself.');
}

/** A node is known by the shares that the mesh's vertices have in it. */
export function nodeKeys({ shares }: Element, { vertices }: DomainCell): string[] {
  const corners = [...vertices.keys()].sort((a, b) => vertices[a] - vertices[b]);
  return shares.map((own) => {
    let key = '';
    for (const corner of corners) if (own[corner]) key += ` ${vertices[corner]}*${own[corner]}`;
    return key;
  });
}

/** The continuous piecewise polynomials of one degree on a domain, with an unknown for each field at each node. */
export class Space {
  size = 0;
  /** For each cell, in the order of its element's nodes. */
  readonly unknowns: readonly Unknowns[];
  private readonly positions: number[] = [];

  constructor(
    readonly domain: Domain,
    readonly degree: number,
  ) {
    const { cells } = domain;
    checkSize(entriesOf(cells, degree));
    const known = new Map<string, number>();
    this.unknowns = cells.map(({ material }, cell) => ({
      // Where heat does not pass through T, T may jump at the interfaces.
      T: this.number(cell, conducts(material) ? '' : `${material.name}:`, known),
      Te: material.electrons && this.number(cell, 'e', known),
    }));
  }

  elementIn(cell: number): Element {
    return elementOf(this.domain.cells[cell].kind, this.degree);
  }

  coordinate(unknown: number, axis: number): number {
    return this.positions[unknown * this.domain.dimension + axis];
  }

  positionOf(unknown: number): Point {
    const { dimension } = this.domain;
    return this.positions.slice(unknown * dimension, (unknown + 1) * dimension);
  }

  private number(cell: number, prefix: string, known: Map<string, number>): Int32Array {
    const { dimension, cells, mapOf } = this.domain;
    const { nodes } = this.elementIn(cell);
    const keys = nodeKeys(this.elementIn(cell), cells[cell]);
    const map = mapOf(cell);
    return new Int32Array(nodes.length).map((_, node) => {
      const key = prefix + keys[node];
      const unknown = known.get(key);
      if (unknown !== undefined) return unknown;
      map(nodes[node], position, jacobian);
      for (let axis = 0; axis < dimension; axis++) this.positions.push(position[axis]);
      known.set(key, this.size);
      return this.size++;
    });
  }
}

const [position, jacobian] = [new Float64Array(3), new Float64Array(9)];

import type { Point } from '@thermolag/core';
import { meanOf, referenceOf, sideKey, type Facet } from '@thermolag/core/internal';
import type { Domain } from '../../galerkin/domain.js';
import { ruleOn } from '../../galerkin/reference/quadrature.js';
import { normalOf } from '../loads.js';

/** A side of a cell on the boundary, with its `facet`, or between two materials, with the cell `beyond`. */
export interface Face {
  readonly cell: number;
  readonly side: number;
  readonly vertices: readonly number[];
  readonly facet?: Facet;
  readonly beyond?: number;
}

export interface Edge {
  readonly vertices: readonly number[];
  readonly cells: number[];
  readonly faces: Face[];
}

const [position, jacobian] = [new Float64Array(3), new Float64Array(9)];

/** The edges of a mesh, and the faces that bound its materials. */
export class Topology {
  readonly faces: Face[] = [];
  readonly edges: Edge[];

  constructor(readonly domain: Domain) {
    const { cells, boundary } = domain;
    const [edges, unpaired] = [new Map<string, Edge>(), new Map<string, number>()];
    const edgesAround = (ring: readonly number[]): Edge[] =>
      ring.map((vertex, i) => {
        const vertices = [vertex, ring[(i + 1) % ring.length]];
        const key = sideKey(vertices);
        return edges.get(key) ?? edges.set(key, { vertices, cells: [], faces: [] }).get(key)!;
      });
    const ringOf = (cell: number, side: number): number[] =>
      referenceOf(cells[cell].kind).sides[side].map((corner) => cells[cell].vertices[corner]);
    cells.forEach(({ kind, material }, cell) => {
      for (const side of referenceOf(kind).sides.keys()) {
        const vertices = ringOf(cell, side);
        for (const edge of edgesAround(vertices)) if (edge.cells.at(-1) !== cell) edge.cells.push(cell);
        const beyond = unpaired.get(sideKey(vertices));
        if (beyond === undefined) unpaired.set(sideKey(vertices), cell);
        else if (cells[beyond].material !== material) this.faces.push({ cell, side, vertices, beyond });
      }
    });
    for (const facet of boundary) this.faces.push({ ...facet, vertices: ringOf(facet.cell, facet.side), facet });
    for (const face of this.faces) for (const edge of edgesAround(face.vertices)) edge.faces.push(face);
    this.edges = [...edges.values()];
  }

  /** A point of an edge, at a part of its length. It lies just inside the cell, on that side of any jump. */
  along({ vertices, cells }: Edge, part: number, cell = cells[0]): Point {
    const [from, to] = vertices.map((vertex) => this.referenceAt(cell, [vertex]));
    const centre = this.referenceAt(cell, this.domain.cells[cell].vertices);
    return this.imageOf(
      cell,
      from.map((x, j) => x + part * (to[j] - x)).map((x, j) => x + 1e-6 * (centre[j] - x)),
    );
  }

  middleOf(cell: number, vertices = this.domain.cells[cell].vertices): Point {
    return this.imageOf(cell, this.referenceAt(cell, vertices));
  }

  /** Of length 1, at the middle of one of the face's edges. */
  normalAt({ cell, side }: Face, { vertices }: Edge): Point {
    this.middleOf(cell, vertices);
    const normal = normalOf(jacobian, ruleOn(this.domain.cells[cell].kind, 0, side).tangents!);
    return normal.map((part) => part / Math.hypot(...normal));
  }

  private referenceAt(cell: number, among: readonly number[]): Point {
    const { kind, vertices } = this.domain.cells[cell];
    return meanOf(among.map((vertex) => referenceOf(kind).vertices[vertices.indexOf(vertex)]));
  }

  private imageOf(cell: number, reference: Point): Point {
    this.domain.mapOf(cell)(reference, position, jacobian);
    return Array.from(position);
  }
}

// One level's nodes and points, in metres for reading the loads, and scaled as plain data for the frequencies.
import type { Point, Problem } from '@thermolag/core';
import { range, referenceOf } from '@thermolag/core/internal';
import { blend, lattice, placeOn, type Patch } from '@thermolag/core/potential';
import { geometryOf } from '../../base/integrals.js';
import { gaussNodes } from '../../mesh/basis.js';
import { Boundary, type Spot } from '../base/boundary.js';
import type { Piece } from './piece.js';
import type { Plan } from './plan.js';
import { CellSpace } from './space.js';
import type { Cell, Layout, Side, Target } from './task.js';
import type { Units } from './units.js';

const GEOMETRY_ACCURACY = 1e-6;

/** A node of the force in a cell. */
export interface ForceSite {
  readonly cell: number;
  readonly reference: Point;
  readonly point: Point;
}

export class Body {
  readonly boundary: Boundary;
  /** Of the fields. Their nodes keep off the boundary wherever the elements jump from one to the next. */
  readonly space: CellSpace;
  /** Of the temperature, which is continuous so that its gradient is all of the force. */
  readonly warmth: CellSpace;
  /** Cell by cell; none where the cells carry no force. */
  readonly forces: readonly (readonly ForceSite[])[];
  private readonly forceNodes: readonly number[];

  constructor(
    problem: Problem,
    readonly plan: Plan,
    readonly units: Units,
  ) {
    const { patches, degree, joining } = plan.cells;
    const { isotropic } = units.medium;
    this.boundary = new Boundary(problem, plan.elements);
    this.space = new CellSpace(patches, degree, joining === 'open', units);
    this.warmth = new CellSpace(patches, degree, false, units);
    this.forceNodes = gaussNodes(degree).nodes;
    const places = lattice(range(3).map(() => this.forceNodes));
    const isLoaded = !isotropic || units.expansion !== 0 || problem.mechanics!.bodyForce !== undefined;
    this.forces = (isLoaded ? patches : []).map((patch, cell) =>
      places.map((u) => ({
        cell,
        reference: blend(patch.shape, referenceOf(patch.shape).vertices, u),
        point: placeOn(patch, u),
      })),
    );
  }

  layout(): Layout {
    const { boundary, units, space } = this;
    const sides = boundary.elements.map((element): Side => ({
      ...this.pieceOf(element.patch, element.basis.nodes),
      links: element.basis.weights ? [] : element.basis.links,
      columns: element.nodes,
      normals: element.sites().map(({ normal }) => normal),
    }));
    const cells = this.forces.map((sites, cell): Cell => ({
      ...this.pieceOf(this.plan.cells.patches[cell], this.forceNodes),
      unknowns: units.medium.isotropic ? undefined : this.unknownsIn(cell, sites),
    }));
    return {
      medium: units.medium,
      sides,
      cells,
      nodes: boundary.nodes.map(({ source, spot }) => this.targetOf(source, spot)),
      held: Uint8Array.from(
        boundary.nodes.flatMap(({ condition }) => [...condition.held, condition.porePressure]),
        (value) => Number(Boolean(value)),
      ),
      inner: space.points.map((point) => this.targetOf(point, boundary.nearest(point))),
    };
  }

  private pieceOf(patch: Patch, nodes: readonly number[]): Piece {
    const { nodes: grid, points } = geometryOf(patch, this.units, GEOMETRY_ACCURACY);
    return { grid, points: Float64Array.from(points.flat()), nodes };
  }

  private targetOf(point: Point, { element, u, v }: Spot): Target {
    const own = this.boundary.elements[element];
    const weights = new Float64Array(own.nodes.length);
    own.shapes(u, v, weights);
    return { point: this.units.scaled(point), columns: own.nodes, weights };
  }

  private unknownsIn(cell: number, sites: readonly ForceSite[]): Cell['unknowns'] {
    const points = this.space.columns[cell];
    const [rows, columns] = [4 * points.length, sites.length];
    const data = new Float64Array(rows * columns);
    sites.forEach(({ reference }, site) =>
      this.space
        .shapesAt(cell, reference)
        .forEach((value, i) => (data[((i % 4) * points.length + (i >> 2)) * columns + site] = value)),
    );
    return { points, operator: { rows, columns, data } };
  }
}

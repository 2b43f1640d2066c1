// Polynomials on the cells, from their values at nodes.
import type { Point } from '@thermolag/core';
import { elementOf, invertJacobian, meanOf, referenceOf, type CellMap } from '@thermolag/core/internal';
import type { Patch } from '@thermolag/core/potential';
import { mapFrom } from '../../interior/cells.js';
import { numbered } from '../../mesh/nodes.js';
import type { Units } from './units.js';

const [position, jacobian, inverse] = [new Float64Array(3), new Float64Array(9), new Float64Array(9)];

export class CellSpace {
  /** In metres. */
  readonly points: readonly Point[];
  /** For each cell, its nodes. */
  readonly columns: readonly (readonly number[])[];
  private readonly maps: readonly CellMap[];
  private readonly shrinkage: number;

  /** Cells that stand `apart` share no nodes, and draw theirs in from their sides, nearly to Gauss's points. */
  constructor(
    private readonly patches: readonly Patch[],
    private readonly degree: number,
    apart: boolean,
    private readonly units: Units,
  ) {
    this.maps = patches.map(mapFrom);
    this.shrinkage = apart ? Math.cos(Math.PI / (2 * degree + 1.6)) : 1;
    if (!apart) {
      const { nodes, columns } = numbered(patches, degree, 'shared', units);
      [this.points, this.columns] = [nodes.map(({ point }) => point), columns];
      return;
    }
    const points: Point[] = [];
    this.columns = patches.map(({ shape }, cell) =>
      elementOf(shape, degree).nodes.map((node) => {
        this.maps[cell](this.scaledAboutMiddle(cell, node, this.shrinkage), position, jacobian);
        return points.push([...position]) - 1;
      }),
    );
    this.points = points;
  }

  /** For each of a cell's polynomials: its value, and its derivatives by the scaled x, y and z. */
  shapesAt(cell: number, reference: Point): Float64Array {
    const element = elementOf(this.patches[cell].shape, this.degree);
    const { data } = element.at(this.scaledAboutMiddle(cell, reference, 1 / this.shrinkage));
    this.maps[cell](reference, position, jacobian);
    invertJacobian(jacobian, 3, inverse);
    const factor = this.units.length / this.shrinkage;
    for (let at = 1; at < data.length; at += 4) {
      const [a, b, c] = [data[at], data[at + 1], data[at + 2]];
      for (let i = 0; i < 3; i++) data[at + i] = factor * (a * inverse[i] + b * inverse[3 + i] + c * inverse[6 + i]);
    }
    return data;
  }

  private scaledAboutMiddle(cell: number, reference: Point, factor: number): Point {
    const middle = meanOf(referenceOf(this.patches[cell].shape).vertices);
    return middle.map((x, axis) => x + factor * (reference[axis] - x));
  }
}

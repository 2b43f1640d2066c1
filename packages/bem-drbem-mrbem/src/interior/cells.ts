// The source as polynomials on cells, each integrated against the kernel.
import { SolveError, type Point } from '@thermolag/core';
import { locatorOf, referenceOf, straightMap, type CellKind, type CellMap } from '@thermolag/core/internal';
import { parametersOf, placeOn, type Patch } from '@thermolag/core/potential';
import type { Expansion } from '../base/equation.js';
import { potentialsOf } from '../base/integrals.js';
import type { Surface } from '../base/surface.js';
import { valuesOf } from '../mesh/basis.js';
import type { Numbering } from '../mesh/nodes.js';

export function cellExpansion(cells: Numbering, surface: Surface, accuracy: number): Expansion {
  const potentials = potentialsOf(cells, surface.frame, accuracy);
  const [first, size] = [2 * surface.faces.length, cells.nodes.length];
  return {
    sites: cells.nodes.map(({ point }) => ({ point, zone: 0 })),
    size,
    writeRows: (kernel, targets, rows) =>
      kernel.forEach((table, part) => {
        potentials.integrate(table, targets, ({ integrals }, target) => {
          if (target % 64 === 63) surface.tick();
          const row = rows[part].subarray(target * (first + size) + first);
          for (let j = 0; j < size; j++) row[j] = integrals[2 * j];
        });
      }),
  };
}

/** From a patch's own reference cell, through the coarse one. */
export function mapFrom({ shape, map, corners }: Patch): CellMap {
  const { length } = corners[0];
  const inner = straightMap(shape as CellKind, corners);
  const [between, first, second] = [new Float64Array(3), new Float64Array(9), new Float64Array(9)];
  return (reference, position, jacobian) => {
    inner(reference, between, first);
    map(between, position, second);
    for (let at = 0; at < length * length; at++) {
      const j = at % length;
      jacobian[at] = corners[0].reduce((sum, _, k) => sum + second[at - j + k] * first[k * length + j], 0);
    }
  };
}

/** Finds a point's cell, and its place in the reference cell. Points within `slack` of the cells count as on them. */
export function cellFinderOf(
  patches: readonly Patch[],
  slack: number,
): (point: Point) => { cell: number; reference: Point } {
  const vertices: Point[] = [];
  const cells = patches.map((patch) => ({
    kind: patch.shape as CellKind,
    vertices: referenceOf(patch.shape).vertices.map(
      (vertex) => vertices.push(placeOn(patch, parametersOf(patch.shape, vertex))) - 1,
    ),
    curved: mapFrom(patch),
  }));
  const locate = locatorOf({ dimension: vertices[0].length, vertices, cells }, slack);
  return (point) => {
    const found = locate(point);
    if (!found) throw new SolveError('diverged', `No cell holds the point [${point.join(', ')}].`);
    return found;
  };
}

/** Reads values at the nodes of cells elsewhere. */
export function interpolatorOf(
  { patches, bases, columns }: Numbering,
  slack: number,
): (point: Point) => (values: Float64Array) => number {
  const find = cellFinderOf(patches, slack);
  return (point) => {
    const { cell, reference } = find(point);
    const weights = valuesOf(bases[cell], parametersOf(patches[cell].shape, reference));
    return (values) => weights.reduce((sum, weight, i) => sum + weight * values[columns[cell][i]], 0);
  };
}

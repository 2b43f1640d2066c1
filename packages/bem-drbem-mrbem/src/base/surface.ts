// The boundary elements of a body in two or three dimensions, and the integrals over them.
import type { Point } from '@thermolag/core';
import type { Condition, Face, Frame, Physics } from '@thermolag/core/potential';
import type { Potentials, RadialTable, View } from '@thermolag/linalg';
import { valuesOf } from '../mesh/basis.js';
import type { Numbering } from '../mesh/nodes.js';
import type { Parts } from './dense.js';
import { potentialsOf } from './integrals.js';
import { laplaceKernel, type Kernel } from './kernels.js';

/** In the frame, a point this near the boundary lies on it. */
const ON_BOUNDARY = 1e-8;

export class Surface {
  readonly faces: readonly Face[];
  /** In the frame: the nodes, their normals, and the places of their equations. */
  readonly points: readonly Point[];
  readonly normals: readonly Point[];
  readonly collocations: readonly Point[];
  /** Turn a heat flux at each node into Φ's slope in the frame. */
  readonly slopes: readonly number[];
  readonly dimension: number;
  private readonly potentials: Potentials;

  /** `tick` is called often during long work. */
  constructor(
    private readonly elements: Numbering,
    readonly frame: Frame,
    private readonly physics: Physics,
    accuracy: number,
    readonly tick: () => void,
  ) {
    const { nodes } = elements;
    this.faces = nodes.map(({ point, patch: { names }, weight }) => ({
      point,
      zone: 0,
      names,
      condition: physics.conditionOn(names),
      weight,
    }));
    const across = nodes.map(({ normal }) => frame.across(normal!));
    this.points = nodes.map(({ point }) => frame.scaled(point));
    this.normals = across.map(({ normal }) => normal);
    this.collocations = nodes.map(({ collocation }) => frame.scaled(collocation));
    this.slopes = across.map(({ slope }) => slope);
    this.dimension = this.points[0].length;
    this.potentials = potentialsOf(elements, frame, accuracy);
  }

  get patches(): Numbering['patches'] {
    return this.elements.patches;
  }

  integrate(table: RadialTable, targets: readonly Point[], take: (view: View, target: number) => void): void {
    this.potentials.integrate(table, targets, (view, target) => {
      if (target % 64 === 63) this.tick();
      take(view, target);
    });
  }

  /**
   * Writes the start of a row for each target x: the weights of dΦ/dn and then of Φ at the nodes in
   *
   *     Φ(x) = (1 - c) Φ(x*) + ∫ G dΦ/dn - ∫ Φ dG/dn + ∫ G f
   *
   * x* is the nearest point of the boundary, and c the share of all directions that the boundary covers. So this holds
   * inside, on a face and at a corner, and the error of the most singular integral cancels. In the rows of an
   * `equation`, Φ(x) is taken to the right-hand side.
   */
  writeRows(kernel: Kernel, targets: readonly Point[], rows: Parts, equation: boolean): void {
    const count = this.faces.length;
    const width = rows[0].length / targets.length;
    kernel.forEach((table, part) => {
      this.integrate(table, targets, ({ integrals, covered, nearest }, target) => {
        const row = rows[part].subarray(target * width);
        for (let j = 0; j < count; j++) {
          row[j] = integrals[2 * j];
          row[count + j] = integrals[2 * j + 1];
        }
        if (part > 0) return;
        const columns = this.elements.columns[nearest.patch];
        valuesOf(this.elements.bases[nearest.patch], nearest.parameters).forEach((value, i) => {
          row[count + columns[i]] += ((equation ? 0 : 1) - covered) * value;
        });
      });
    });
  }

  conditionAt(point: Point): Condition | undefined {
    let found: Condition | undefined;
    this.integrate(laplaceKernel(this.dimension)[0], [this.frame.scaled(point)], ({ nearest }) => {
      if (nearest.distance < ON_BOUNDARY) found = this.physics.conditionOn(this.elements.patches[nearest.patch].names);
    });
    return found;
  }
}

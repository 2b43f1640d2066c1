// The displacements and stresses at any point, from the displacements and tractions on the boundary.
import type { Point } from '@thermolag/core';
import { dot, minus } from '@thermolag/core/internal';
import type { Boundary, Spot } from '../base/boundary.js';
import { AT } from '../base/kelvin.js';
import { STRIDE, type Quadrature, type Samples } from '../base/quadrature.js';
import { recoveryAt } from '../base/recovery.js';
import type { Solid } from '../base/solid.js';
import type { Densities } from './equations.js';
import { FIELDS } from './plane-waves.js';

/**
 * The small steps between elements disturb the integral for the stress close to them. So within this part of an
 * element's width, divided by its number of nodes along a side squared, values are drawn from the boundary to that depth.
 */
const SKIN = 0.25;
/** Of the body's size. */
const ON_BOUNDARY = 1e-7;

const values = new Float64Array(AT.end);

export class Somigliana {
  constructor(
    private readonly boundary: Boundary,
    private readonly solid: Solid,
    private readonly quadrature: Quadrature,
    private readonly densities: Densities,
    private readonly loads: number,
  ) {}

  /** The fields of each load. Near an edge or a corner, the point leaves the skin of one face after another. */
  at(point: Point, faces = 3): Float64Array {
    const spot = this.boundary.nearest(point);
    const element = this.boundary.elements[spot.element];
    const outer = this.onBoundary(spot);
    const { point: foot, normal } = element.siteAt(spot.u, spot.v);
    const offset = minus(point, foot);
    const depth = (SKIN * Math.min(...element.lengths)) / (element.degree + 1) ** 2;
    if (spot.distance < ON_BOUNDARY * this.boundary.size) return outer;
    if (spot.distance > 0.99 * depth) return this.inside(point, outer);
    if (faces === 0 || dot(offset, normal) > 0.99 * spot.distance) return outer;
    const share = spot.distance / depth;
    const inner = this.at(
      foot.map((x, axis) => x + offset[axis] / share),
      faces - 1,
    );
    return outer.map((value, i) => value + share * (inner[i] - value));
  }

  private onBoundary(spot: Spot): Float64Array {
    const element = this.boundary.elements[spot.element];
    const [recover, density, half] = [
      recoveryAt(this.solid.C, element, spot),
      this.densities[spot.element],
      3 * element.nodes.length,
    ];
    const fields = new Float64Array(FIELDS * this.loads);
    for (let load = 0; load < this.loads; load++)
      fields.set(recover(density.subarray(2 * load * half), density.subarray((2 * load + 1) * half)), FIELDS * load);
    return fields;
  }

  /** The displacement of the nearest point of the boundary is taken out, as a rigid motion. */
  private inside(point: Point, outer: Float64Array): Float64Array {
    const fields = outer.map((value, i) => (i % FIELDS < 3 ? value : 0));
    this.boundary.elements.forEach((element, e) => {
      this.add(this.quadrature.over(element, point), this.densities[e], point, outer, fields);
    });
    return fields;
  }

  private add(
    { count, points, shapes }: Samples,
    density: Float64Array,
    point: Point,
    rigid: Float64Array,
    fields: Float64Array,
  ): void {
    const { loads } = this;
    const width = density.length / (6 * loads);
    for (let q = 0, at = 0; q < count; q++, at += STRIDE) {
      this.solid.kernel(points[at] - point[0], points[at + 1] - point[1], points[at + 2] - point[2], values, true);
      const nx = points[at + 3];
      const ny = points[at + 4];
      const nz = points[at + 5];
      const weight = points[at + 6];
      for (let load = 0, to = 0; load < loads; load++, to += FIELDS) {
        let ux = -rigid[to];
        let uy = -rigid[to + 1];
        let uz = -rigid[to + 2];
        let tx = 0;
        let ty = 0;
        let tz = 0;
        for (let j = 0, u = 6 * width * load, t = u + 3 * width; j < width; j++, u += 3, t += 3) {
          const shape = shapes[q * width + j];
          ux += shape * density[u];
          uy += shape * density[u + 1];
          uz += shape * density[u + 2];
          tx += shape * density[t];
          ty += shape * density[t + 1];
          tz += shape * density[t + 2];
        }
        const yz = uy * nz + uz * ny;
        const xz = ux * nz + uz * nx;
        const xy = ux * ny + uy * nx;
        // The rows of Σ and then those of S lie one after another.
        for (let field = 0, s = 9; field < 9; field++, s += 6) {
          const double =
            values[s] * ux * nx +
            values[s + 1] * uy * ny +
            values[s + 2] * uz * nz +
            values[s + 3] * yz +
            values[s + 4] * xz +
            values[s + 5] * xy;
          fields[to + field] +=
            weight *
            (field < 3
              ? values[3 * field] * tx + values[3 * field + 1] * ty + values[3 * field + 2] * tz - double
              : double - values[6 + field] * tx - values[12 + field] * ty - values[18 + field] * tz);
        }
      }
    }
  }
}

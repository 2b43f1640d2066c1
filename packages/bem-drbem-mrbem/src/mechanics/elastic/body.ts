// Dual reciprocity: the solution is a particular one for the interpolated loads in the body, and a boundary integral
// for what that leaves of the conditions.
import type { Point } from '@thermolag/core';
import { range } from '@thermolag/core/internal';
import { tractionOf } from '../base/acoustic.js';
import type { Boundary } from '../base/boundary.js';
import { Quadrature } from '../base/quadrature.js';
import type { Solid } from '../base/solid.js';
import { Equations } from './equations.js';
import type { Interpolation } from './interpolation.js';
import type { Loads } from './loads.js';
import { FIELDS, SWELLING, type PlaneWaves } from './plane-waves.js';
import { polynomialSolution } from './polynomial-solution.js';
import { radialSolution } from './radial-solution.js';
import { Somigliana } from './somigliana.js';

/** The integrals for the stress are more singular, and need rules that are finer by this. */
const FOR_STRESS = 0.03;

/** The displacements and stresses of some loadings at a point. */
export type Responses = (point: Point) => Float64Array;

export interface Interior {
  readonly interpolation: Interpolation;
  readonly waves: PlaneWaves;
}

/**
 * A loading is one list: the three given values at each node of each element, and then each channel at all centres.
 * Each is multiplied by what makes it a stress.
 */
export class Body {
  readonly equations: Equations;
  private readonly quadrature: Quadrature;
  private readonly sites: readonly { point: Point; normal: Point; element: number; node: number }[];
  private readonly centres: readonly Point[];

  constructor(
    readonly boundary: Boundary,
    private readonly solid: Solid,
    private readonly loads: Loads,
    private readonly interior: Interior | undefined,
    accuracy: number,
    private readonly tick: (fraction: number) => void,
  ) {
    this.equations = new Equations(boundary, solid.kernel, new Quadrature(accuracy), tick);
    this.quadrature = new Quadrature(FOR_STRESS * accuracy);
    this.sites = boundary.elements.flatMap((own, element) =>
      own.sites().map((site, j) => ({ ...site, element, node: own.nodes[j] })),
    );
    this.centres = interior?.interpolation.support.centres ?? [];
  }

  loadingsAt(times: readonly number[]): Float64Array[] {
    const { sites, centres, loads } = this;
    const lists = times.map(() => new Float64Array(3 * sites.length + loads.channels.length * centres.length));
    // Each point is read at all times at once, which the temperature answers fastest.
    sites.forEach(({ point, normal, element }, s) => {
      this.tick(0);
      const condition = this.boundary.conditions[element];
      if (condition.parts.length === 0) return;
      times.forEach((time, k) => {
        const state = loads.stateAt(point, time, 'boundary');
        for (let i = 0; i < 3; i++) lists[k][3 * s + i] = condition.given(i, normal, state) * this.unitOn(element, i);
      });
    });
    centres.forEach((centre, j) => {
      this.tick(0);
      times.forEach((time, k) =>
        loads
          .at(centre, time)
          .forEach((value, c) => (lists[k][3 * sites.length + c * centres.length + j] = value * this.unitOf(c))),
      );
    });
    return lists;
  }

  respond(loadings: readonly Float64Array[]): Responses {
    const { boundary, solid, quadrature, sites } = this;
    const particular = this.particularOf(loadings);
    const atNodes = boundary.nodes.map(({ point }) => {
      this.tick(0);
      return particular(point, new Float64Array(FIELDS * loadings.length));
    });
    let first = 0;
    const given = boundary.elements.map(({ nodes }, element) => {
      const own = range(nodes.length).map(() => first++);
      const { held } = boundary.conditions[element];
      const rests = loadings.flatMap((loading, load) =>
        own.flatMap((s) => {
          const fields = atNodes[sites[s].node].subarray(FIELDS * load);
          const traction = tractionOf(fields.subarray(3), sites[s].normal);
          return [0, 1, 2].map(
            (i) => loading[3 * s + i] / this.unitOn(element, i) - (held[i] ? fields[i] : traction[i]),
          );
        }),
      );
      return Float64Array.from(rests);
    });
    const rest = new Somigliana(
      boundary,
      solid,
      quadrature,
      this.equations.solve(given, loadings.length),
      loadings.length,
    );
    return (point) => particular(point, rest.at(point));
  }

  /** It adds to the fields that it is given. */
  private particularOf(loadings: readonly Float64Array[]): (point: Point, fields: Float64Array) => Float64Array {
    if (!this.interior) return (_, fields) => fields;
    const { interpolation, waves } = this.interior;
    const [{ channels }, start, count] = [this.loads, 3 * this.sites.length, this.centres.length];
    const { radial, polynomial } = interpolation.weightsOf(
      loadings.flatMap((loading) =>
        channels.map((_, c) =>
          loading.subarray(start + c * count, start + (c + 1) * count).map((value) => value / this.unitOf(c)),
        ),
      ),
    );
    const parts = [
      ...(radial.data.some(Boolean) ? [radialSolution(waves, interpolation.support, channels, radial)] : []),
      ...(polynomial.rows > 0 ? [polynomialSolution(this.solid.C, interpolation.monomials, channels, polynomial)] : []),
    ];
    return (point, fields) => {
      for (const add of parts) add(point, fields);
      return fields;
    };
  }

  private unitOn(element: number, axis: number): number {
    return this.boundary.conditions[element].held[axis] ? modulusOf(this.solid) / this.boundary.size : 1;
  }

  private unitOf(column: number): number {
    return this.loads.channels[column] === SWELLING ? modulusOf(this.solid) : this.boundary.size;
  }
}

/** About the stress of a unit of swelling in a small part of the body. */
export const modulusOf = ({ C }: Solid): number => C[21] + C[28] + C[35];

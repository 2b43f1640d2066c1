// The elements and nodes of one level, with their conditions.
import type { Point, Problem } from '@thermolag/core';
import { boundsOf, distanceBetween } from '@thermolag/core/internal';
import { numbered } from '../../mesh/nodes.js';
import type { Patches } from '../../mesh/plan.js';
import { Condition } from './conditions.js';
import { Element, type Foot } from './element.js';

/** A point of the boundary. */
export interface Spot extends Foot {
  /** An index into the elements. */
  readonly element: number;
}

export interface BoundaryNode {
  readonly point: Point;
  /** Of the first element that has it. Facets that share a node differ: see `Element.sites`. */
  readonly normal: Point;
  readonly condition: Condition;
  /** Where its equation holds, and that place on an element. Of an open element it is the node itself. */
  readonly source: Point;
  readonly spot: Spot;
}

export class Boundary {
  readonly elements: readonly Element[];
  /** Of each element. */
  readonly conditions: readonly Condition[];
  readonly nodes: readonly BoundaryNode[];
  /** The diagonal of the body's box. */
  readonly size: number;

  constructor(problem: Problem, { patches, degree, joining }: Patches) {
    const { low, high } = boundsOf(problem.geometry);
    const size = (this.size = distanceBetween(low, high));
    const scaled = (point: Point): Point => point.map((x, axis) => (x - low[axis]) / size);
    const { bases, columns, nodes } = numbered(patches, degree, joining, { scaled });
    const indices = new Map(patches.map((patch, i) => [patch, i]));
    this.elements = patches.map((patch, i) => new Element(patch, bases[i], columns[i]));
    this.conditions = patches.map(({ names }) => new Condition(problem, names));
    this.nodes = nodes.map(({ patch, point, normal, collocation }) => {
      const element = indices.get(patch)!;
      const spot = { ...this.elements[element].nearest(collocation), element };
      const source = this.elements[element].siteAt(spot.u, spot.v).point;
      return { point, normal: normal!, condition: this.conditions[element], source, spot };
    });
  }

  /** Of several that are equally near, as at an edge, the one on the first element. */
  nearest(point: Point): Spot {
    const gaps = this.elements.map(({ centre }) => distanceBetween(centre, point));
    const bound = gaps.reduce((a, b) => Math.min(a, b)) + 1e-6 * this.size;
    let best: Spot = { element: 0, u: 0.5, v: 0.5, distance: Infinity };
    this.elements.forEach((own, element) => {
      if (gaps[element] - 1.05 * own.radius > Math.min(bound, best.distance)) return;
      const foot = own.nearest(point);
      if (foot.distance < best.distance - 1e-9 * this.size) best = { ...foot, element };
    });
    return best;
  }
}

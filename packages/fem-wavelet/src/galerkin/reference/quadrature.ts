import type { Point } from '@thermolag/core';
import { combinations, FACTORS, range, referenceOf, type Shape } from '@thermolag/core/internal';
import { gaussLegendre } from '@thermolag/linalg';

export interface Rule {
  readonly points: readonly Point[];
  readonly weights: readonly number[];
  /** On a side: the directions in the cell that span it. */
  readonly tangents?: readonly Point[];
}

interface Sample {
  readonly point: Point;
  readonly weight: number;
}

/** A simplex is a cone over the one below, so Gauss rules collapse onto it (Duffy, 1982). */
function onSimplex(dimension: number, exactness: number): Sample[] {
  if (dimension === 0) return [{ point: [], weight: 1 }];
  const { nodes, weights } = gaussLegendre(Math.ceil((exactness + dimension) / 2));
  return onSimplex(dimension - 1, exactness).flatMap(({ point, weight }) =>
    range(nodes.length).map((i) => {
      const width = (1 - nodes[i]) / 2;
      return {
        point: [...point.map((x) => x * width), 1 - width],
        weight: (weight * weights[i] * width ** (dimension - 1)) / 2,
      };
    }),
  );
}

function onProduct(factors: readonly number[], exactness: number): Rule {
  const samples = combinations(factors.map((dimension) => onSimplex(dimension, exactness)));
  return {
    points: samples.map((parts) => parts.flatMap(({ point }) => point)),
    weights: samples.map((parts) => parts.reduce((all, { weight }) => all * weight, 1)),
  };
}

/** A rule for the cell, or for one of its sides, that is exact for polynomials up to the degree `exactness`. */
export function ruleOn(shape: Shape, exactness: number, side?: number): Rule {
  if (side === undefined) return onProduct(FACTORS[shape], exactness);
  const { vertices, sides } = referenceOf(shape);
  const [origin, ...others] = sides[side].map((corner) => vertices[corner]);
  const square = others.length === 3;
  const tangents = (square ? others.toSpliced(1, 1) : others).map((end) => end.map((x, axis) => x - origin[axis]));
  const { points, weights } = onProduct(square ? [1, 1] : [tangents.length], exactness);
  const inCell = (point: Point): Point =>
    origin.map((start, axis) => point.reduce((x, along, j) => x + along * tangents[j][axis], start));
  return { points: points.map(inCell), weights, tangents };
}

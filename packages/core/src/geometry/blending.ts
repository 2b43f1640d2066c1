// The exact map of a triangle with sides on arcs (Szabó and Babuška 1991). To the affine map each such side adds
//   λa λb g(s),   s = λb − λa,   g(s) = 4 (arc(s) − chord(s)) / (1 − s²),
// where λa and λb are the barycentric coordinates of its ends. The term vanishes on the other two sides, and since g
// is an entire function the map is analytic up to the vertices.
import type { Point } from '../problem/geometry-types.js';
import { straightMap } from './cell-map.js';
import type { CellMap } from './cell-mesh.js';
import { angleOn, type Arc } from './curve.js';
import type { Span } from './span.js';

/** Enough for round-off on 45 degrees of arc. */
const TERMS = 14;

/** The gradients of the barycentric coordinates. */
const SLOPES = [
  [-1, -1],
  [1, 0],
  [0, 1],
];

/** The Taylor series of one coordinate of g, free of its 0/0 at the ends: gⱼ = gⱼ₊₂ − 4 cⱼ₊₂ if arc(s) = Σ cₙ sⁿ. */
function seriesOf(arc: Arc, { from, to }: Span, axis: number): number[] {
  const [middle, half] = [angleOn(arc, (from + to) / 2), ((to - from) * (arc.to - arc.from)) / 2];
  const [cos, sin] = [Math.cos(middle), Math.sin(middle)];
  const derivatives = axis === 0 ? [cos, -sin, -cos, sin] : [sin, cos, -sin, -cos];
  const series: number[] = [];
  for (let n = 2, scale = arc.radii[axis] * half; n < TERMS + 2; n++) {
    scale *= half / n;
    series.push(-4 * scale * derivatives[n % 4]);
  }
  for (let j = TERMS - 3; j >= 0; j--) series[j] += series[j + 2];
  return series;
}

function withBulge(map: CellMap, side: number, arc: Arc, span: Span): CellMap {
  const series = [0, 1].map((axis) => seriesOf(arc, span, axis));
  const next = (side + 1) % 3;
  const [da, db] = [SLOPES[side], SLOPES[next]];
  return (reference, position, jacobian) => {
    map(reference, position, jacobian);
    const a = side === 0 ? 1 - reference[0] - reference[1] : reference[side - 1];
    const b = next === 0 ? 1 - reference[0] - reference[1] : reference[next - 1];
    for (let i = 0; i < 2; i++) {
      let g = 0;
      let slope = 0;
      for (let n = TERMS - 1; n >= 0; n--) {
        slope = slope * (b - a) + g;
        g = g * (b - a) + series[i][n];
      }
      position[i] += a * b * g;
      for (let j = 0; j < 2; j++) jacobian[2 * i + j] += (da[j] * b + a * db[j]) * g + a * b * slope * (db[j] - da[j]);
    }
  };
}

/** `spans` has an entry for each side that is on the boundary. Undefined if all sides are straight. */
export function blendedMap(corners: readonly Point[], spans: readonly (Span | undefined)[]): CellMap | undefined {
  let map: CellMap | undefined;
  spans.forEach((span, side) => {
    if (span?.curve.arc) map = withBulge(map ?? straightMap('triangle', corners), side, span.curve.arc, span);
  });
  return map;
}

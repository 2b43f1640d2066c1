// Reads a solution on a plane mesh of triangles, which is refined where the temperature is steep.
import type { Point, Solution } from '@thermolag/core';
import { readsOf, refineWhere, type Cell, type CellMesh } from '@thermolag/core/internal';
import { extent } from 'd3-array';
import { samplePoints, type Samples } from './sampling.js';

export interface SampledMesh {
  readonly mesh: CellMesh;
  /** At its vertices. */
  readonly samples: Samples;
}

/** Triangles across the body, before any is refined. */
export const FIRST_CELLS = 40;

/** A triangle is cut if a temperature changes across it by more than this part of its range. */
const STEEP = 0.04;

/** No further pass starts beyond any of these. Passes are limited since a jump stays steep for ever. */
const MOST = { passes: 12, cells: 12_000, seconds: 1.5 };

function steepnessOf(samples: Samples): (cell: Cell) => boolean {
  const temperatures = Object.entries(samples).filter(([field]) => field.startsWith('T'));
  const limits = temperatures.map(([, values]) => {
    const [low = 0, high = 0] = extent(values);
    return Math.max(STEEP * (high - low), 1e-10 * Math.abs(high));
  });
  return ({ vertices }) =>
    temperatures.some(([, values], i) => {
      const corners = vertices.map((vertex) => values[vertex]);
      return Math.max(...corners) - Math.min(...corners) > limits[i];
    });
}

/** `place` gives the point of the body for one of the plane. */
export function followField(
  solution: Solution,
  time: number,
  first: CellMesh,
  place = (point: Point): Point => point,
): SampledMesh {
  let mesh = first;
  const samples = samplePoints(solution, readsOf(mesh).map(place), time);
  const deadline = performance.now() + 1000 * MOST.seconds;
  for (let pass = 0; pass < MOST.passes && mesh.cells.length < MOST.cells && performance.now() < deadline; pass++) {
    const isSteep = steepnessOf(samples);
    if (!mesh.cells.some(isSteep)) break;
    const known = mesh.vertices.length;
    mesh = refineWhere(mesh, isSteep);
    const added = samplePoints(solution, readsOf(mesh, known).map(place), time, Object.keys(samples));
    for (const field in samples) samples[field] = samples[field].concat(added[field]);
  }
  return { mesh, samples };
}

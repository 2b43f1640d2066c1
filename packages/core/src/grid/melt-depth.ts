import type { LayeredGeometry, Point } from '../problem/geometry-types.js';
import type { Problem } from '../problem/types.js';
import type { Grid } from './grid.js';
import { gridReaderAt } from './read.js';

/** Where the beam is centred on the lit face; without one, the face's middle. */
export function beamCentre({ sources }: Problem, { shape, extent, depthAxis }: LayeredGeometry): Point {
  const beam = sources.flatMap((source) => (source.type === 'laser' && source.beam) || [])[0];
  const middle = extent.toSpliced(depthAxis, 1).map(([from, to]) => (from + to) / 2);
  return shape === 'axisymmetric' ? [0] : (beam?.center ?? middle);
}

/** Returns the function that integrates the liquid fraction over the depth under the beam's centre, if anything can melt. */
export function meltDepthReader(
  problem: Problem,
  grid: Grid,
  reference: number,
): ((state: Float64Array) => number) | undefined {
  if (!grid.blocks.some(({ material }) => material.melting)) return undefined;
  const { depthAxis } = grid.geometry;
  const centre = beamCentre(problem, grid.geometry);
  const { nodes, breaks, stretches } = grid.axes[depthAxis];
  const cells = breaks.slice(1).flatMap((last, stretch) => {
    const along = nodes.subarray(breaks[stretch], last + 1);
    const inside = centre.toSpliced(depthAxis, 0, (along[0] + along[along.length - 1]) / 2);
    return stretches[stretch].lengths.map((length, i) => ({
      length,
      read: gridReaderAt(grid, inside.with(depthAxis, along[i]), reference, inside),
    }));
  });
  return (state) => cells.reduce((depth, { length, read }) => depth + length * (read(state).liquidFraction ?? 0), 0);
}

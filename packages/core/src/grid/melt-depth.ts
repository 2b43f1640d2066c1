import { restingState } from '../physics/inventory.js';
import { conductivityAlong } from '../physics/lengths.js';
import { liquidFraction, meanLiquidFraction } from '../physics/melting.js';
import type { LayeredGeometry, Point } from '../problem/geometry-types.js';
import type { Problem } from '../problem/types.js';
import { blockHolding, type Grid } from './grid.js';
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
  const lines = breaks.slice(1).flatMap((last, stretch) => {
    const along = nodes.subarray(breaks[stretch], last + 1);
    const inside = centre.toSpliced(depthAxis, 0, (along[0] + along[along.length - 1]) / 2);
    const { material } = blockHolding(grid, inside);
    const { melting } = material;
    if (!melting) return [];
    const atMelting = { ...restingState(problem, inside), T: melting.temperature };
    const ratio =
      conductivityAlong(melting.liquid, depthAxis).at(atMelting) / conductivityAlong(material, depthAxis).at(atMelting);
    const readers = Array.from(along, (x) => gridReaderAt(grid, inside.with(depthAxis, x), reference, inside));
    return {
      melting,
      along,
      readers,
      lengths: stretches[stretch].lengths,
      ratio: ratio > 0 && ratio < Infinity ? ratio : 1,
    };
  });
  return (state) => {
    let depth = 0;
    for (const { melting, along, readers, lengths, ratio } of lines) {
      const T = readers.map((read) => read(state).T);
      const f = T.map((value) => liquidFraction(melting, value));
      depth += f.reduce((sum, fraction, i) => sum + fraction * lengths[i], 0);
      // A node that is melting places the front by its latent heat. Without one, and in a steady state, conduction does.
      for (let i = 1; i < f.length; i++) {
        if (problem.time && Math.abs(f[i] - f[i - 1]) < 1) continue;
        depth +=
          (along[i] - along[i - 1]) * (meanLiquidFraction(melting, ratio, T[i - 1], T[i]) - (f[i - 1] + f[i]) / 2);
      }
    }
    return depth;
  };
}

// Contours on a graded grid, as SVG paths.
import { bisectCenter, median } from 'd3-array';
import { contours } from 'd3-contour';
import { gridPoints } from '../../sampling.js';
import { evenlySpaced } from '../trace.js';
import type { Lattice, Pair, Scale } from './types.js';

/** Where a grid's nodes lie on the page, in pixels. */
type Pixels = Pair<readonly number[]>;

/** d3 places node i at i + 1/2, and closes its rings half a cell outside the grid. */
function pixelAt(along: readonly number[], position: number): number {
  const index = Math.min(along.length - 1, Math.max(0, position - 0.5));
  const before = Math.min(along.length - 2, Math.floor(index));
  return Number((along[before] + (index - before) * (along[before + 1] - along[before])).toFixed(1));
}

/** The closed curves around where the values reach a level. */
export function ringsAround(pixels: Pixels, values: readonly number[], level: number): Pair<number>[][] {
  const [across, down] = pixels;
  const { coordinates } = contours()
    .size([across.length, down.length])
    .contour(values as number[], level);
  return coordinates.flat().map((ring) => ring.map(([i, j]) => [pixelAt(across, i), pixelAt(down, j)]));
}

/** Leaves out points that repeat the one before, or lie on a straight edge between their neighbours. */
function thinned(ring: readonly Pair<number>[]): Pair<number>[] {
  const distinct = ring.filter((point, i) => String(point) !== String(ring[i - 1]));
  return distinct.filter((point, i) =>
    point.every((value, axis) => value !== distinct[i - 1]?.[axis] || value !== distinct[i + 1]?.[axis]),
  );
}

function areaPath(rings: readonly Pair<number>[][]): string {
  return rings.map((ring) => `M${thinned(ring).join(' ')}Z`).join('');
}

function linePath(pixels: Pixels, rings: readonly Pair<number>[][]): string {
  const faces = pixels.map((along) => [pixelAt(along, 0), pixelAt(along, along.length)]);
  const isDrawn = (from: Pair<number> | undefined, to: Pair<number>): boolean =>
    from !== undefined && to.every((value, axis) => value !== from[axis] || !faces[axis].includes(value));
  return rings
    .flatMap((ring) => thinned(ring).map((point, i, points) => `${isDrawn(points[i - 1], point) ? 'L' : 'M'}${point}`))
    .join('');
}

/** Its values run row after row. */
export function gridLattice(nodes: Pair<readonly number[]>): Lattice {
  const pixelsBy = (scale: Scale): Pixels => [nodes[0].map((at) => scale(0, at)), nodes[1].map((at) => scale(1, at))];
  const evenly = nodes.map((along) =>
    evenlySpaced(along[0], along[along.length - 1], 6).map((at) => bisectCenter(along, at)),
  );
  return {
    areaPath: (values, level, scale) => areaPath(ringsAround(pixelsBy(scale), values, level)),
    linePath: (values, level, scale) => linePath(pixelsBy(scale), ringsAround(pixelsBy(scale), values, level)),
    commonValue: (values) => median(gridPoints(evenly), ([i, j]) => values[i + j * nodes[0].length]) ?? 0,
    cornersAround: (isChosen) =>
      gridPoints(nodes.map((along) => [...along.keys()]))
        .filter((_, node) => isChosen(node))
        .flatMap((index) => [-1, 1].map((step) => index.map((i, axis) => nodes[axis][i + step] ?? nodes[axis][i]))),
  };
}

// The places toward which a problem needs its patches graded.
import { range } from '../elements/shapes.js';
import { distanceBetween } from '../geometry/box-tree.js';
import { meanOf } from '../geometry/cell-map.js';
import type { CellMesh } from '../geometry/cell-mesh.js';
import { boundsOf } from '../geometry/sample.js';
import type { Datum } from '../grading/data.js';
import { Layers } from '../grading/layers.js';
import { conditionOn } from '../grading/singularities.js';
import { planMesh } from '../mesh/plan.js';
import type { LayeredGeometry, Point } from '../problem/geometry-types.js';
import type { Problem } from '../problem/types.js';
import { sidesOf } from './coarse.js';
import type { Feature, Stretch } from './grading.js';
import { divide, placeOn, type Patch } from './patch.js';

/** A patch spans this many of the lengths that a problem names. */
const SPAN = 2.5;
/** And this many of the cells that a grid would give to a wave. */
const WAVE_SPAN = 3;
/** Each side of a coarse cell asks for its sizes in this many parts. */
const WALL_PARTS = 4;

export const spotAt = (point: Point, size: number): Stretch => ({ from: point, to: point, size });

export function scaled(features: readonly Feature[], factor: number): Feature[] {
  return features.map(({ axes, stretches }) => ({
    axes,
    stretches: stretches.map((stretch) => ({ ...stretch, size: factor * stretch.size })),
  }));
}

/** The planes of a layered body at which heat enters or data change, for heat that has spread for `age`. */
export function planesOf(problem: Problem, geometry: LayeredGeometry, age: number): Feature[] {
  const widths = geometry.extent.map(([from, to]) => to - from);
  return planMesh(problem, geometry, age).map(({ foci, bands }, axis) => {
    // What a narrow end does fades within its width.
    const ends = geometry.extent[axis].map((at) => ({ at, length: Math.min(...widths.toSpliced(axis, 1)) / 2 }));
    const planes = [...foci, ...ends].map(({ at, length }) => spotAt([at], SPAN * length));
    const waves = bands.map(({ from, to, cells }) => ({
      from: [from],
      to: [to],
      size: (WAVE_SPAN * (to - from)) / cells,
    }));
    return { axes: [axis], stretches: age < Infinity ? [...planes, ...waves] : planes };
  });
}

export function edgeOf(patch: Patch, edge: number): Patch {
  const { corners } = patch;
  return { ...patch, shape: 'line', corners: [corners[edge], corners[(edge + 1) % corners.length]] };
}

/** One chord of a line, or `most` if it is curved. No patch beside them is to be thinner than their distance from it. */
export function chordsOf(line: Patch, size: number, most = 12): Stretch[] {
  const bulgeOver = (from: number, to: number): number =>
    distanceBetween(placeOn(line, [(from + to) / 2]), meanOf([from, to].map((u) => placeOn(line, [u]))));
  const count = bulgeOver(0, 1) < size / 20 ? 1 : most;
  return range(count).map((i) => ({
    from: placeOn(line, [i / count]),
    to: placeOn(line, [(i + 1) / count]),
    size: Math.max(size, 8 * bulgeOver(i / count, (i + 1) / count)),
  }));
}

/** The thin layers along the boundary of an outline, an extrusion or a plane mesh. */
export function wallsOf(problem: Problem, mesh: CellMesh): Feature[] {
  const { geometry } = problem;
  if (geometry.shape === 'mesh' && mesh.dimension === 3) return [];
  const layers = new Layers(problem);
  const [walls, lids]: Stretch[][] = [[], []];
  const probes = Object.values(problem.output.probes);
  sidesOf(mesh).forEach((side) => {
    const sizeAt = (point: Point, axes: number[]): number =>
      layers.sizeAt(point, mesh.cells[0].material, conditionOn(problem, side.names), axes);
    const [, , z] = placeOn(side, mesh.dimension === 2 ? [0.5] : [0.5, 0.5]);
    if (side.shape === 'triangle') lids.push(spotAt([z], sizeAt([probes[0][0], probes[0][1], z], [2])));
    else
      walls.push(
        ...divide(edgeOf(side, 0), [WALL_PARTS]).flatMap((part) =>
          chordsOf(part, sizeAt(placeOn(part, [0.5]).slice(0, 2), [0, 1]), 4),
        ),
      );
  });
  return [
    { axes: [2], stretches: lids },
    { axes: [0, 1], stretches: walls },
  ];
}

/** The narrow spots and strips of a formula, which no sampling of a coarse patch would meet. */
export function spotsOf({ geometry }: Problem, { value, peaks }: Datum): Feature[] {
  const { low, high } = boundsOf(geometry);
  return peaks.flatMap((peak) => {
    const widths = geometry.coordinates.map((name, axis) => {
      const marks = value.variables.includes(name) ? value.landmarks(name, low[axis], high[axis], peak) : [];
      return Math.min(...marks.map(({ at, width }) => Math.max(width, Math.abs(at - peak[name]))).filter(Boolean));
    });
    const narrowest = Math.min(...widths);
    const axes = range(widths.length).filter((axis) => widths[axis] < 8 * narrowest);
    const point = axes.map((axis) => peak[geometry.coordinates[axis]]);
    return axes.length > 0 ? { axes, stretches: [spotAt(point, SPAN * narrowest)] } : [];
  });
}

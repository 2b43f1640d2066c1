// The places toward which a problem needs its patches graded.
import type { Point, Problem } from '@thermolag/core';
import {
  boundsOf,
  conditionOn,
  distanceBetween,
  distanceToProbes,
  extentOf,
  Layers,
  meanOf,
  range,
  reachesIn,
  sideKey,
  singularitiesOf,
  sizeAtSingularity,
  verticesOfSide,
  type CellMesh,
  type Datum,
} from '@thermolag/core/internal';
import { planMesh, type LayeredGeometry } from '@thermolag/core/toolkit';
import { sidesOf } from './coarse.js';
import type { Feature, Stretch } from './grading.js';
import { placeOn, type Patch } from './patch.js';

/** A patch spans this many of the lengths that a problem names. */
const SPAN = 2.5;
/** Of the body's size. Smaller patches would drown in the round-off of their coordinates. */
const SMALLEST = 1e-7;
/** A curved edge is followed by this many chords. */
const CHORDS = 12;

const spotAt = (point: Point, size: number): Stretch => ({ from: point, to: point, size });

export function scaled(features: readonly Feature[], factor: number): Feature[] {
  return features.map(({ axes, stretches }) => ({
    axes,
    stretches: stretches.map((stretch) => ({ ...stretch, size: factor * stretch.size })),
  }));
}

/** The planes of a layered body at which heat enters or data change, for heat that has spread for `age`. */
export function planesOf(problem: Problem, geometry: LayeredGeometry, age: number): Feature[] {
  const widths = geometry.extent.map(([from, to]) => to - from);
  return planMesh(problem, geometry, age).map(({ foci }, axis) => {
    // What a narrow end does fades within its width.
    const ends = geometry.extent[axis].map((at) => ({ at, length: Math.min(...widths.toSpliced(axis, 1)) / 2 }));
    return { axes: [axis], stretches: [...foci, ...ends].map(({ at, length }) => spotAt([at], SPAN * length)) };
  });
}

/** Chords of an edge of a patch. No patch beside them is to be thinner than their distance from it. */
function chordsOf({ map, corners }: Patch, edge: number, size: number): Stretch[] {
  const line: Patch = { shape: 'line', map, names: [], corners: [corners[edge], corners[(edge + 1) % corners.length]] };
  const bulgeOver = (from: number, to: number): number =>
    distanceBetween(placeOn(line, [(from + to) / 2]), meanOf([from, to].map((u) => placeOn(line, [u]))));
  const count = bulgeOver(0, 1) < size / 20 ? 1 : CHORDS;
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
    const [x, y, z] = placeOn(side, mesh.dimension === 2 ? [0.5] : [0.5, 0.5]);
    if (side.shape === 'triangle') lids.push(spotAt([z], sizeAt([probes[0][0], probes[0][1], z], [2])));
    else walls.push(...chordsOf(side, 0, sizeAt([x, y], [0, 1])));
  });
  return [
    { axes: [2], stretches: lids },
    { axes: [0, 1], stretches: walls },
  ];
}

/**
 * The corners of a plane body, or the edges of a solid, graded until each leaves an error of `share`. Where the
 * solution has thin layers, they bend there too.
 */
export function cornersOf(problem: Problem, mesh: CellMesh, share: number, degree: number, thin: boolean): Feature {
  const [reachOf, probes, layers] = [
    reachesIn(problem, mesh),
    Object.values(problem.output.probes),
    new Layers(problem),
  ];
  const edges = new Map<string, (size: number) => Stretch[]>();
  sidesOf(mesh).forEach((side, i) => {
    const vertices = verticesOfSide(mesh.cells[mesh.boundary[i].cell], mesh.boundary[i].side);
    vertices.forEach((vertex, edge) =>
      edges.set(sideKey([vertex, vertices[(edge + 1) % vertices.length]]), (size) => chordsOf(side, edge, size)),
    );
  });
  const [axes, smallest] = [range(mesh.dimension), SMALLEST * extentOf(mesh)];
  const stretches = singularitiesOf(problem, mesh).flatMap((singularity) => {
    const points = singularity.vertices.map((vertex) => mesh.vertices[vertex]);
    const reach = Math.min(...singularity.vertices.map(reachOf));
    const along = range(9).map((i) => points[0].map((x, axis) => x + (i / 8) * (points.at(-1)![axis] - x)));
    const gap = Math.min(...along.map((point) => distanceToProbes(point, probes)));
    const layer =
      thin && singularity.strength > 0.2 ? layers.sizeAt(points[0], mesh.cells[0].material, {}, axes) : Infinity;
    const felt = Math.min(reach, layer);
    const part = sizeAtSingularity(singularity, share, gap / felt, degree);
    const size = Math.max(smallest, part < 1 ? part * felt : layer);
    if (size === Infinity) return [];
    return points.length === 1 ? spotAt(points[0], size) : edges.get(sideKey(singularity.vertices))!(size);
  });
  return { axes, stretches };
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

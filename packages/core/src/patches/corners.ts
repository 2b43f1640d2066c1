// The corners of a plane body, or the edges of a solid, at which the solution is singular.
import { range } from '../elements/shapes.js';
import { distanceBetween } from '../geometry/box-tree.js';
import type { CellMesh } from '../geometry/cell-mesh.js';
import { thinned } from '../geometry/sample.js';
import { sideKey, verticesOfSide } from '../geometry/sides.js';
import { Layers } from '../grading/layers.js';
import { distanceToProbes, extentOf } from '../grading/measures.js';
import { reachesIn, singularitiesOf, sizeAtSingularity, type Singularity } from '../grading/singularities.js';
import { restingState } from '../physics/inventory.js';
import { conductivityAlong } from '../physics/lengths.js';
import type { Point } from '../problem/geometry-types.js';
import { isLayered } from '../problem/layers.js';
import type { Problem } from '../problem/types.js';
import { sidesOf } from './coarse.js';
import { chordsOf, edgeOf, spotAt } from './features.js';
import type { Feature, Stretch } from './grading.js';

/** Of the body's size. Smaller patches would drown in the round-off of their coordinates. */
const SMALLEST = 1e-7;
/** A kink with less strength than this is no corner to a thin layer or a probe. */
const SHARP = 0.2;
/** By dimension, an element at a probe: as a multiple of the probe's distance from a corner, and of the body's size. */
const AT_PROBE = { 2: { beside: 0.7, least: 1e-3, most: 0.25 }, 3: { beside: 1.5, least: 0.1, most: 0.35 } };
const MOST_PROBES = 12;

export class Corners {
  private readonly singularities: readonly Singularity[];
  private readonly probes: readonly Point[];
  /** The chords of each edge of a solid. */
  private readonly edges = new Map<string, (size: number) => Stretch[]>();

  constructor(
    private readonly problem: Problem,
    private readonly mesh: CellMesh,
  ) {
    this.probes = Object.values(problem.output.probes);
    // The smooth joints of a grid are there because some value jumps.
    const jumps = Object.values(problem.boundaries).some(({ temperature }) =>
      temperature?.variables.some((name) => name !== 't'),
    );
    this.singularities = singularitiesOf(problem, mesh).map((own) =>
      isLayered(problem.geometry) && own.strength < SHARP ? { ...own, strength: 1, jumps } : own,
    );
    sidesOf(mesh).forEach((side, i) => {
      const vertices = verticesOfSide(mesh.cells[mesh.boundary[i].cell], mesh.boundary[i].side);
      vertices.forEach((vertex, edge) =>
        this.edges.set(sideKey([vertex, vertices[(edge + 1) % vertices.length]]), (size) =>
          chordsOf(edgeOf(side, edge), size),
        ),
      );
    });
  }

  /** Graded until each leaves an error of `share`. For elements, also to the `lengths` over which layers bend there. */
  graded(share: number, degree: number, lengths: boolean): Feature {
    const { problem, mesh } = this;
    const [reachOf, smallest] = [reachesIn(problem, mesh), SMALLEST * extentOf(mesh)];
    const layers = new Layers(problem);
    const stretches = this.singularities.flatMap((singularity) => {
      const points = singularity.vertices.map((vertex) => mesh.vertices[vertex]);
      const gap = Math.min(...this.pointsOn(singularity).map((point) => distanceToProbes(point, this.probes)));
      const layer = lengths && singularity.strength > SHARP ? this.lengthAt(points[0], gap, layers) : Infinity;
      const reach = Math.min(layer, ...singularity.vertices.map(reachOf));
      const part = sizeAtSingularity(singularity, share, gap / reach, degree);
      const size = Math.max(smallest, part < 1 ? part * reach : layer);
      if (size === Infinity) return [];
      return points.length === 1 ? spotAt(points[0], size) : this.edges.get(sideKey(singularity.vertices))!(size);
    });
    return { axes: range(mesh.dimension), stretches };
  }

  /** A probe near the boundary feels the error of the element beside it, which does not average out. */
  probed(): Feature {
    const { mesh } = this;
    const corners = this.singularities.filter(({ strength }) => strength > SHARP).flatMap((own) => this.pointsOn(own));
    const [extent, { beside, least, most }] = [extentOf(mesh), AT_PROBE[mesh.dimension]];
    const sizeAt = (probe: Point): number =>
      corners.reduce((size, corner) => Math.min(size, beside * distanceBetween(probe, corner)), most * extent);
    const stretches = thinned(this.probes, MOST_PROBES).map((probe) =>
      spotAt(probe, Math.max(least * extent, sizeAt(probe))),
    );
    return { axes: range(mesh.dimension), stretches };
  }

  private pointsOn({ vertices }: Singularity): Point[] {
    const [from, to] = vertices.map((vertex) => this.mesh.vertices[vertex]);
    return to ? range(9).map((i) => from.map((x, axis) => x + (i / 8) * (to[axis] - x))) : [from];
  }

  /** The decay length, or k / h: beyond that distance from a corner, a face that is cooled acts as one that is held. */
  private lengthAt(point: Point, gap: number, layers: Layers): number {
    const { problem, mesh } = this;
    const [{ material }, state] = [mesh.cells[0], restingState(problem, point)];
    const cooling = Math.max(
      0,
      ...Object.values(problem.boundaries).map(({ convection }) => convection?.coefficient.constant ?? 0),
    );
    const film = (2 * conductivityAlong(material, 0).at(state)) / cooling;
    const far = mesh.dimension === 2 ? 0.02 : 0.3;
    return Math.min(layers.sizeAt(point, material, {}, range(mesh.dimension)), (mesh.dimension - 1) * film + far * gap);
  }
}

import type { Point, Problem, Resolution } from '@thermolag/core';
import { dependsOn, evenAxis, faceName, metricOf } from '@thermolag/core/internal';
import { gradedAxis, layerIndexAt, type AxisPlan, type LayeredGeometry } from '@thermolag/core/toolkit';

/** The cells along one axis. */
export interface CellAxis {
  /** Its place among the geometry's coordinates. */
  readonly index: number;
  /** The faces of the cells, and those among them at which the data may jump. */
  readonly nodes: Float64Array;
  readonly breaks: readonly number[];
  /** For each face, whether it is such a break. */
  readonly jumps: readonly boolean[];
  readonly centres: Float64Array;
  /** The cells' lengths and their faces' areas, with the factors of a radial axis. */
  readonly measures: Float64Array;
  readonly areas: Float64Array;
}

/** Level 0 has at most about this many cells, since the third level takes 32² times its work in a box. */
const FIRST_CELLS = 2500;

/** Whether nothing varies along an axis, so that one cell spans it. */
function isIdle(problem: Problem, geometry: LayeredGeometry, axis: number): boolean {
  return (
    !dependsOn(problem, geometry.coordinates[axis]) &&
    !problem.sources.some((source) => source.type === 'laser' && source.beam) &&
    !([0, 1] as const).some((side) => problem.boundaries[faceName(geometry, axis, side)])
  );
}

/** The geometry's axes along which anything varies, the depth first. They are the lattice's. */
export function activeAxesOf(problem: Problem): number[] {
  const geometry = problem.geometry as LayeredGeometry;
  const { depthAxis, extent } = geometry;
  return [depthAxis, ...[...extent.keys()].filter((i) => i !== depthAxis && !isIdle(problem, geometry, i))];
}

export function axesOf(
  problem: Problem,
  plans: readonly AxisPlan[],
  { level, tolerance, options }: Resolution,
): CellAxis[] {
  const geometry = problem.geometry as LayeredGeometry;
  const active = activeAxesOf(problem);
  const usual = active.reduce((all, index) => all * gradedAxis(plans[index], 0).nodes.length, 1);
  const fineness = Math.min(
    Math.max(0.8, (5e-4 / tolerance) ** (1 / 4)),
    1.5,
    (FIRST_CELLS / usual) ** (1 / active.length),
  );
  return active.map((index) => {
    const { nodes, breaks } = options.cells
      ? evenAxis(plans[index], options.cells as number, level)
      : gradedAxis(plans[index], level, fineness);
    const { area, measure } = metricOf(geometry, index);
    const centres = nodes.slice(1).map((to, i) => (nodes[i] + to) / 2);
    const measures = nodes.slice(1).map((to, i) => measure(nodes[i], to));
    const jumps = Array.from(nodes, (_, i) => breaks.includes(i));
    return { index, nodes, breaks, jumps, centres, measures, areas: nodes.map(area) };
  });
}

/** The cells of a layered body, numbered as the kernel does: along the depth first, in rows of even length. */
export class Cells {
  readonly counts: readonly number[];
  readonly strides: readonly number[];
  /** With the padding. */
  readonly size: number;
  /** 0 in the padding. */
  readonly volumes: Float64Array;
  /** The measure of the body along its idle axes. */
  readonly breadth: number;
  /** For each place along the depth. */
  readonly layerAt: Int32Array;
  /** The cells of each layer. */
  readonly layers: readonly Int32Array[];

  constructor(
    readonly geometry: LayeredGeometry,
    readonly axes: readonly CellAxis[],
  ) {
    const [nx, ny, nz] = (this.counts = [0, 1, 2].map((axis) => axes[axis]?.centres.length ?? 1));
    const row = nx + (nx % 2);
    this.strides = [1, row, row * ny];
    this.size = row * ny * nz;
    this.breadth = geometry.extent.reduce(
      (all, extent, i) =>
        axes.some(({ index }) => index === i) ? all : all * metricOf(geometry, i).measure(...extent),
      1,
    );
    this.layerAt = Int32Array.from(axes[0].centres, (depth) => layerIndexAt(geometry.layers, depth));
    const all = new Int32Array(this.size).map((_, cell) => cell);
    this.layers = geometry.layers.map((_, layer) => all.filter((cell) => this.layerAt[cell % row] === layer));
    this.volumes = new Float64Array(this.size).map((_, cell) =>
      axes.reduce((volume, { measures }, axis) => volume * (measures[this.placeOf(cell, axis)] ?? 0), this.breadth),
    );
  }

  /** A cell's index along an axis. */
  placeOf(cell: number, axis: number): number {
    const { strides } = this;
    return ((axis < 2 ? cell % strides[axis + 1] : cell) / strides[axis]) | 0;
  }

  /** In the geometry's coordinates. */
  centreOf(cell: number): Point {
    const centre = this.geometry.extent.map(([from, to]) => (from + to) / 2);
    this.axes.forEach(({ index, centres }, axis) => (centre[index] = centres[this.placeOf(cell, axis)]));
    return centre;
  }

  /** A cell's extent along each of the geometry's axes but the depth. */
  patchOf(cell: number): (readonly [number, number])[] {
    const extent = [...this.geometry.extent];
    this.axes.forEach(({ index, nodes }, axis) => {
      const i = this.placeOf(cell, axis);
      extent[index] = [nodes[i], nodes[i + 1]];
    });
    return extent.toSpliced(this.geometry.depthAxis, 1);
  }

  /** The cells of a layer at one place along an axis. */
  sheet(layer: number, axis: number, place: number): Int32Array {
    return this.layers[layer].filter((cell) => this.placeOf(cell, axis) === place);
  }

  /** The sum of volume x density. */
  total(density: Float64Array): number {
    const { volumes } = this;
    let sum = 0;
    for (let cell = 0; cell < volumes.length; cell++) sum += volumes[cell] * density[cell];
    return sum;
  }
}

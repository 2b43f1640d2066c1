import type { Point, Problem } from '@thermolag/core';
import { conductivityAlong, decayLengths, restingState, verticesOfSide, type CellMesh } from '@thermolag/core/internal';
import { scheduleOf, shortestAge, type Boundary, type Material } from '@thermolag/core/toolkit';
import { range } from '../reference/shapes.js';
import { bordersOf } from './borders.js';
import { diameterOf, distanceToProbes } from './measures.js';
import { conditionOn } from './singularities.js';

/** A cell at a driven border spans this many decay lengths. */
const SPAN = 2.5;
/** What happens far from the probes reaches them blurred: cells there may be larger by this part of the distance. */
const BLUR = 0.15;

/** The sizes that thin layers ask for, where heat enters or changes its medium. */
export class Layers {
  private readonly age: number;
  private readonly probes: readonly Point[];

  constructor(private readonly problem: Problem) {
    this.age = problem.time ? shortestAge(problem, scheduleOf(problem)) : Infinity;
    this.probes = Object.values(problem.output.probes);
  }

  /** Next to a point of the boundary with this condition, or of an interface. `axes` are those across the layer. */
  sizeAt(
    point: Point,
    material: Material,
    condition: Boundary | 'interface' | undefined,
    axes: readonly number[],
  ): number {
    const { problem, probes, age } = this;
    // A plane mesh that is to be extruded is judged at the height of a probe.
    const state = restingState(problem, [...point, ...probes[0].slice(point.length)]);
    // A face that only reflects what reaches it has a weak layer.
    const weakness = condition || problem.initial?.temperature.variables.length ? 1 : 4;
    const lengths = axes.flatMap((axis) => decayLengths(material, axis, state, age));
    for (const axis of condition && material.velocity ? axes : []) {
      const flow = Math.abs(material.velocity![axis].at(state)) * material.heatCapacity.at(state);
      lengths.push(conductivityAlong(material, axis).at(state) / flow);
    }
    return (
      weakness * (SPAN * Math.min(...lengths.filter((length) => length > 0)) + BLUR * distanceToProbes(point, probes))
    );
  }

  /** The cells that are too large for the layers that they touch. */
  tooLarge(mesh: CellMesh, fineness: number): Set<number> {
    const sizes = new Map<number, number>();
    for (const { cell, side, names, inner } of bordersOf(mesh).flat()) {
      const condition = inner ? 'interface' : (conditionOn(this.problem, names) ?? this.wallOf(names));
      for (const vertex of verticesOfSide(mesh.cells[cell], side)) {
        const size = this.sizeAt(mesh.vertices[vertex], mesh.cells[cell].material, condition, range(mesh.dimension));
        sizes.set(vertex, Math.min(size / fineness, sizes.get(vertex) ?? Infinity));
      }
    }
    const wanted = (cell: number): number =>
      Math.min(...mesh.cells[cell].vertices.map((vertex) => sizes.get(vertex) ?? Infinity));
    return new Set(
      range(mesh.cells.length).filter(
        (cell) => wanted(cell) < Infinity && diameterOf(mesh, mesh.cells[cell]) > wanted(cell),
      ),
    );
  }

  private wallOf(names: readonly string[]): 'interface' | undefined {
    return names.some((name) => this.problem.vessels?.walls[name]) ? 'interface' : undefined;
  }
}

import type { Problem } from '@thermolag/core';
import { conductivityAlong, conductorsOf, faceName, restingState } from '@thermolag/core/internal';
import type { Conductor, LayeredGeometry, State } from '@thermolag/core/toolkit';
import type { Carrier } from './lattice/carrier.js';
import { activeAxesOf } from './lattice/cells.js';

/** Steps that were planned for a diffusivity will do for one that is this many times as large. */
const SLACK = 2;
/** Steps that are far too long overshoot, and then show diffusivities that the solution never has. */
const MOST_GROWTH = 100;

/** 0 where it has none, as at a held temperature that no cell reaches. */
function diffusivityOf(conductor: Conductor, axis: number, state: State): number {
  try {
    const value = conductivityAlong(conductor, axis).at(state) / conductor.heatCapacity.at(state);
    return Number.isFinite(value) ? value : 0;
  } catch {
    return 0;
  }
}

/** The middle of a layer at rest, and at the temperature of each face that holds it at a constant. */
function knownStates(problem: Problem, layer: number): State[] {
  const geometry = problem.geometry as LayeredGeometry;
  const { layers, extent, depthAxis } = geometry;
  const box = extent.with(depthAxis, [layers[layer].from, layers[layer].to]);
  const resting = restingState(
    problem,
    box.map(([from, to]) => (from + to) / 2),
  );
  const held = box.flatMap((ends, axis) =>
    ([0, 1] as const).flatMap((side) => {
      const T = problem.boundaries[faceName(geometry, axis, side)]?.temperature?.constant;
      return T === undefined || ends[side] !== extent[axis][side] ? [] : { ...resting, T };
    }),
  );
  return [resting, ...held];
}

/** The diffusivities for which steps are planned: those that are known beforehand, until a lattice has met larger ones. */
export class Diffusivities {
  private readonly values: number[][][];

  constructor(problem: Problem) {
    this.values = (problem.geometry as LayeredGeometry).layers.map(({ material }, layer) => {
      const states = knownStates(problem, layer);
      return conductorsOf(material).map((conductor) =>
        activeAxesOf(problem).map((index) =>
          Math.max(...states.map((state) => diffusivityOf(conductor, index, state))),
        ),
      );
    });
  }

  along(layer: number, carrier: number, axis: number): number {
    return this.values[layer][carrier][axis];
  }

  /** Returns whether the lattices have outrun the plan. Their inertia was then too large, and held the heat back. */
  learn(carriers: readonly Carrier[]): boolean {
    let outrun = false;
    carriers.forEach(({ parts }, carrier) =>
      parts.forEach((part, layer) =>
        part?.diffusivities.forEach((met, axis) => {
          const planned = this.values[layer][carrier];
          if (!(met > SLACK * planned[axis])) return;
          planned[axis] = Math.min(met, MOST_GROWTH * planned[axis] || met);
          outrun = true;
        }),
      ),
    );
    return outrun;
  }
}

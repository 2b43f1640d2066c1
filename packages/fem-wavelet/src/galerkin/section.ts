import { SolveError, type FieldValues, type Point, type Problem } from '@thermolag/core';
import {
  HeatSystem,
  withWalls,
  type CrossSection,
  type Readout,
  type Term,
  type Vessel,
} from '@thermolag/core/internal';
import { createModel, discretisationOf, facetsNamed } from './model.js';
import { patchesOver } from './patch.js';
import { readoutOf } from './read.js';
import type { Space } from './space.js';

/** The further heat h (Tb - inlet) that a wall passes where its blood has warmed. */
class Wall implements Term {
  readonly dependence = 'nothing';
  /** Tb - inlet. */
  warming = 0;
  /** ∫φ_i over the wall, by unknown. */
  private readonly lengths: Float64Array;
  private readonly perimeter: number;

  constructor(
    space: Space,
    name: string,
    private readonly vessel: Vessel,
  ) {
    this.lengths = new Float64Array(space.size);
    for (const patch of patchesOver(space, facetsNamed(space, name)))
      patch.project(patch.tables.values, 'T', patch.weights, this.lengths);
    this.perimeter = this.lengths.reduce((sum, length) => sum + length);
  }

  addBalance({ balance }: { balance: Float64Array }): void {
    const flux = this.vessel.heatTransfer * this.warming;
    this.lengths.forEach((length, i) => (balance[i] += flux * length));
  }

  meanOf(state: Float64Array): number {
    return this.lengths.reduce((sum, length, i) => sum + length * state[i], 0) / this.perimeter;
  }
}

export class Section implements CrossSection {
  readonly unknowns: number;
  private readonly vessels: readonly Vessel[];
  private readonly walls: readonly Wall[];
  private readonly system: HeatSystem;
  private readonly readerAt: Readout['readerAt'];
  private readonly reference: number;
  /** Of the last solve, from which the next one starts. */
  private readonly state: Float64Array;
  private solved = false;

  constructor(problem: Problem, space: Space, accuracy: number) {
    const named = Object.entries(problem.vessels!.walls);
    const model = createModel(withWalls(problem), space);
    this.unknowns = space.size;
    this.vessels = named.map(([, vessel]) => vessel);
    this.walls = named.map(([name, vessel]) => new Wall(space, name, vessel));
    this.system = new HeatSystem(discretisationOf(model, this.walls), accuracy, {});
    this.readerAt = readoutOf(model).readerAt;
    this.reference = model.layout.reference;
    this.state = this.system.initial.slice();
  }

  excessAt(warmings: readonly number[]): number[] {
    const state = this.solve(warmings);
    return this.walls.map((wall, i) => wall.meanOf(state) + (this.reference - this.vessels[i].inlet) - warmings[i]);
  }

  valuesAt(point: Point, warmings: readonly number[]): FieldValues {
    return this.readerAt(point)(this.solve(warmings));
  }

  overlooksAt(warmings: readonly number[]): string | undefined {
    return this.system.overlooks(this.solve(warmings));
  }

  private solve(warmings: readonly number[]): Float64Array {
    const { walls, system, state } = this;
    if (this.solved && walls.every(({ warming }, i) => warming === warmings[i])) return state;
    walls.forEach((wall, i) => (wall.warming = warmings[i]));
    const { initial } = system;
    const failure = system.solveStage(
      { time: 0, sigma: 0, base: initial, start: initial, impulsesAt: undefined },
      state,
    );
    this.solved = !failure;
    if (failure) throw new SolveError('diverged', `No steady state was found in a cross-section: ${failure}`);
    return state;
  }
}

import type { Problem } from '@thermolag/core';
import { dependenceOf, dependsOn, restingState } from '@thermolag/core/internal';
import { createState, type Quantity, type State } from '@thermolag/core/toolkit';
import type { Cells } from './cells.js';

export type Temperature = 'T' | 'Te';

/** A value for each cell. Temperatures are rises over the reference. */
export type FieldArrays = { T: Float64Array } & Partial<Record<'Te' | 'damage' | 'cem43', Float64Array>>;

/** Whether a value can change during the solution. */
export function changes(value: Pick<Quantity, 'variables'>): boolean {
  return dependenceOf(value) !== 'nothing';
}

/** Gives a cell's place and fields to a formula. */
export class Fields {
  readonly reference: number;
  /** Those who own the arrays enter them here. */
  readonly arrays: FieldArrays = { T: new Float64Array(0), Te: undefined, damage: undefined, cem43: undefined };
  /** It is reused for every cell. Its time is the caller's to set. */
  readonly state = createState();
  /** The axes of the lattice whose coordinate any formula reads. */
  private readonly read: readonly number[];

  constructor(
    problem: Problem,
    readonly cells: Cells,
  ) {
    this.reference = restingState(problem, Object.values(problem.output.probes)[0]).T;
    const { coordinates } = cells.geometry;
    this.read = [...cells.axes.keys()].filter((axis) => dependsOn(problem, coordinates[cells.axes[axis].index]));
  }

  at(cell: number): State {
    const { state, reference, cells, read } = this;
    const { T, Te, damage } = this.arrays;
    for (let i = 0; i < read.length; i++) this.move(read[i], cells.axes[read[i]].centres[cells.placeOf(cell, read[i])]);
    state.T = reference + T[cell];
    state.Te = Te ? reference + Te[cell] : state.T;
    if (damage) state.damage = damage[cell];
    return state;
  }

  /** The same, moved along an axis to one of the cell's faces. */
  onFace(cell: number, axis: number, coordinate: number): State {
    this.at(cell);
    if (this.read.includes(axis)) this.move(axis, coordinate);
    return this.state;
  }

  /** Gives the state another rise of one temperature. */
  withRise(field: Temperature, rise: number): State {
    const { state } = this;
    if (field === 'Te') state.Te = this.reference + rise;
    else state.T = this.reference + rise;
    return state;
  }

  private move(axis: number, coordinate: number): void {
    const { geometry, axes } = this.cells;
    this.state[geometry.coordinates[axes[axis].index]] = coordinate;
  }
}

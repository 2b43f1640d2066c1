import type { Point, Problem, Solution } from '@thermolag/core';
import { varyingIn } from '@thermolag/core/internal';
import { createState, type Material, type Quantity, type State } from '@thermolag/core/toolkit';

const isField = (name: string): boolean => !'xyzt'.includes(name);

/** The variables that the values in a part of a problem depend on. */
export function variablesOf(part: unknown): string[] {
  return varyingIn(part).flatMap(({ variables }) => variables);
}

/** The part of a material that its `Law` is made of. */
export function propertiesOf({ mechanics }: Problem, { elasticity, pores, density }: Material): unknown {
  return [{ ...elasticity, expansion: undefined }, pores, mechanics!.inertia && density];
}

/** A number at any point and time. */
export interface Datum {
  at(point: Point, time: number): number;
  readonly ofTime: boolean;
  /** Whether it reads the temperature, which is slow, and slowest when time runs backward. */
  readonly ofHeat: boolean;
}

/** A problem together with its temperature. */
export class Setting {
  constructor(
    readonly problem: Problem,
    readonly heat?: Solution,
  ) {}

  /** Returns the function that gives the state that the values in `part` need. */
  statesFor(part: unknown): (point: Point, time: number) => State {
    const { heat, problem } = this;
    const ofFields = variablesOf(part).some(isField);
    return (point, t) => {
      const state = createState({ x: point[0], y: point[1], z: point[2], t });
      if (!ofFields) return state;
      if (heat) return Object.assign(state, heat.at(point, t));
      return Object.assign(state, { T: problem.initial?.temperature.at(state) ?? 0 });
    };
  }

  changes(part: unknown): boolean {
    return this.problem.time !== undefined && variablesOf(part).some((name) => name === 't' || isField(name));
  }

  datumOf(value: Quantity): Datum {
    const stateAt = this.statesFor(value);
    return {
      at: (point, time) => value.constant ?? value.at(stateAt(point, time)),
      ofTime: this.changes(value),
      ofHeat: value.variables.some(isField),
    };
  }

  /** T - T0, of a problem with heat and an initial temperature. */
  rise(): Datum {
    const { heat, problem } = this;
    const startAt = ([x, y, z]: Point): number => problem.initial!.temperature.at(createState({ x, y, z }));
    return {
      at: (point, t) => heat!.at(point, t).T - startAt(point),
      ofTime: problem.time !== undefined,
      ofHeat: true,
    };
  }

  /** expansion (T - T0); undefined where it is 0. */
  swellingOf({ elasticity }: Material): Datum | undefined {
    if (!this.heat || !elasticity?.expansion) return undefined;
    const [rise, expansion] = [this.rise(), this.datumOf(elasticity.expansion)];
    return { ...rise, at: (point, time) => expansion.at(point, time) * rise.at(point, time) };
  }
}

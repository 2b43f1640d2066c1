// The fields at any point and time, from their samples at the nodes of the cells.
import type { Approximation } from '@thermolag/core';
import { DISPLACEMENTS, STRESSES, stressOf } from '@thermolag/core/internal';
import { cellFinderOf } from '../../interior/cells.js';
import { strainOf } from '../base/acoustic.js';
import type { Body } from './body.js';
import type { Transform } from './history.js';
import { fieldsOf } from './task.js';

export interface History {
  readonly transform: Transform;
  /** For each sample. */
  readonly fields: readonly Float64Array[];
  readonly swellings: readonly Float64Array[];
}

/** Of the unit of length: how far the cells may fall short of a curved face. */
const SLACK = 1e-3;

/** The `histories` are in the order of their ends. */
export function readerOf({ plan, space, warmth, units }: Body, histories: readonly History[]): Approximation['at'] {
  const { medium } = units;
  const [find, count] = [cellFinderOf(plan.cells.patches, SLACK * units.length), fieldsOf(medium)];
  return (point, time) => {
    const { transform, fields, swellings } = histories.find((own) => time <= own.transform.end) ?? histories.at(-1)!;
    const { first, weights } = transform.interpolation(time);
    const { cell, reference } = find(point);
    const [shapes, thermal] = [space.shapesAt(cell, reference), units.expansion && warmth.shapesAt(cell, reference)];
    const [values, gradient] = [new Float64Array(4), new Float64Array(9)];
    let swelling = 0;
    (time > 0 || transform.end === Infinity ? weights : []).forEach((weight, i) => {
      space.columns[cell].forEach((node, a) => {
        for (let k = 0; k < count; k++) {
          const value = weight * fields[first + i][count * node + k];
          values[k] += value * shapes[4 * a];
          for (let j = 0; j < 3 && k < 3; j++) gradient[3 * k + j] += value * shapes[4 * a + 1 + j];
        }
        if (thermal) swelling += weight * swellings[first + i][warmth.columns[cell][a]] * thermal[4 * a];
      });
    });
    const poreStress = (medium.pores?.biotCoefficient ?? 0) * values[3];
    const stress = stressOf(medium.stiffness, strainOf(gradient), swelling, poreStress);
    return Object.fromEntries([
      ...DISPLACEMENTS.map((name, i) => [name, units.length * values[i]] as const),
      ...STRESSES.map((name, i) => [name, units.stress * stress[i]] as const),
      ...(medium.pores ? [['p', units.stress * values[3]] as const] : []),
    ]);
  };
}

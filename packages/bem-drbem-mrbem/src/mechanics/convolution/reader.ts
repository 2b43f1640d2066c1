// The fields at any point and time, from their samples at the nodes of the cells.
import type { Approximation, Point } from '@thermolag/core';
import { DISPLACEMENTS, STRESSES, stressOf } from '@thermolag/core/internal';
import type { State } from '@thermolag/core/toolkit';
import { cellFinderOf } from '../../interior/cells.js';
import { strainOf } from '../base/acoustic.js';
import { facesAt, meetConditions } from '../base/exact-conditions.js';
import type { Body } from './body.js';
import type { Transform } from './history.js';
import { INSTANT } from './loads.js';
import { fieldsOf } from './task.js';

export interface History {
  readonly transform: Transform;
  /** For each sample. */
  readonly fields: readonly Float64Array[];
  readonly swellings: readonly Float64Array[];
}

/** Of the unit of length: how far the cells may fall short of a curved face. */
const SLACK = 1e-3;

/** The `histories` are in the order of their ends. On the boundary, what the conditions give is taken from them. */
export function readerOf(
  { plan, boundary, space, warmth, units }: Body,
  histories: readonly History[],
  stateAt: (point: Point, time: number) => State,
): Approximation['at'] {
  const { medium } = units;
  const [find, count] = [cellFinderOf(plan.cells.patches, SLACK * units.length), fieldsOf(medium)];
  return (point, time) => {
    const { transform, fields, swellings } = histories.find((own) => time <= own.transform.end) ?? histories.at(-1)!;
    const { first, weights } = transform.interpolation(time);
    const { cell, reference } = find(point);
    const [shapes, thermal] = [space.shapesAt(cell, reference), units.expansion && warmth.shapesAt(cell, reference)];
    const [values, gradient] = [new Float64Array(4), new Float64Array(9)];
    let swelling = 0;
    const begun = time > 0 || transform.end === Infinity;
    (begun ? weights : []).forEach((weight, i) => {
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
    const all = Float64Array.of(
      ...values.subarray(0, 3).map((value) => units.length * value),
      ...stress.map((value) => units.stress * value),
    );
    const [faces, before] = [begun ? facesAt(boundary, point) : [], (1 - INSTANT) * time];
    meetConditions(all, faces, { stateAt }, point, before);
    const drained = faces.find(({ condition }) => condition.porePressure)?.condition.porePressure;
    return {
      ...Object.fromEntries([...DISPLACEMENTS, ...STRESSES].map((name, i) => [name, all[i]])),
      ...(medium.pores && { p: drained?.at(stateAt(point, before)) ?? units.stress * values[3] }),
    };
  };
}

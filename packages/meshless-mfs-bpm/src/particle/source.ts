import type { Problem } from '@thermolag/core';
import { materialsOf } from '@thermolag/core/internal';
import { Frame, physicsOf } from '@thermolag/core/potential';
import { createState, type Quantity } from '@thermolag/core/toolkit';
import { complex } from '@thermolag/linalg';
import { chainsOf, collected, constant, coordinate, sumOf, type Chain, type Sum } from './exponentials.js';

/** The heat per volume at the reference temperature, in the frame's coordinates, split among its annihilators. */
export function annihilated(problem: Problem): Chain[] | undefined {
  const { geometry, sources } = problem;
  const [frame, { reference }, [material]] = [new Frame(problem), physicsOf(problem), materialsOf(geometry)];
  const names: Record<string, Sum> = { T: constant(complex.of(reference)) };
  geometry.coordinates.forEach((name, axis) => (names[name] = coordinate(axis, frame.centre[axis], frame.units[axis])));
  const read = (value: Quantity, factor = 1): Sum | undefined => {
    const expression = value.constant ?? value.expression;
    return expression === undefined
      ? undefined
      : sumOf({ operator: '*', operands: [factor * frame.length ** 2, expression] }, names);
  };
  const parts = sources.flatMap((source) => {
    if (source.type === 'volume') return (source.in ?? material.name) === material.name ? [read(source.strength)] : [];
    return source.absorption.model === 'surface' ? [] : [undefined];
  });
  const { metabolicHeat, perfusion } = material;
  if (metabolicHeat) parts.push(read(metabolicHeat));
  if (perfusion) {
    const rate = perfusion.rate.at(createState()) * perfusion.bloodHeatCapacity.at(createState());
    parts.push(read(perfusion.arterialTemperature, rate), constant(complex.of(-rate * reference * frame.length ** 2)));
  }
  if (parts.includes(undefined)) return undefined;
  const sum = collected((parts as Sum[]).flat());
  return sum.every(({ factor }) => complex.abs(factor) < Infinity) ? chainsOf(sum) : undefined;
}

import type { Problem } from '@thermolag/core';
import { fromSI } from '@thermolag/core/internal';

function withUnit(value: number, unit: string, digits: number): string {
  const rounded = Number(value.toPrecision(digits));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e7);
  return `${isPlain ? rounded : rounded.toExponential()} ${unit}`.trim();
}

/** A value in SI as text, in the unit in which the problem gives that parameter. */
export function describeParameter({ parameters }: Problem, name: string, value: number, digits = 5): string {
  const { unit } = parameters[name];
  if (!unit) return withUnit(value, '', digits);
  return withUnit(fromSI(value, unit), unit, digits);
}

/** A temperature or a dose in SI as text. */
export function describeField({ dimensionless }: Problem, field: string, value: number, digits = 5): string {
  return withUnit(value, dimensionless || field === 'damage' ? '' : field === 'cem43' ? 's' : 'K', digits);
}

// Tells the solvers in a plugin's default export from whatever else it may hold.
import type { OptionSpec, Solver } from '@thermolag/core';

/** What stands in a solver's place. `fault` is a clause. */
export interface Unusable {
  readonly id?: string;
  readonly fault: string;
}

const isId = (id: unknown): id is string => typeof id === 'string' && /^[^\s,]+$/.test(id);

function isOption(spec?: Partial<OptionSpec>): boolean {
  const { unit, oneOf } = Object(spec?.type);
  return spec?.type === 'count' || typeof unit === 'string' || Array.isArray(oneOf);
}

/** Why a value is not a Solver, if it is not. */
function faultOf(value: unknown): string | undefined {
  if (typeof value !== 'object' || value === null) return 'is not an object';
  const { id, interfaceVersion, whyNot, solve, options, schemes = [] } = value as Partial<Solver>;
  if (!isId(id)) return 'has no id, or one with a space or a comma';
  if (interfaceVersion !== 1)
    return `"${id}" has interfaceVersion ${JSON.stringify(interfaceVersion)}, and this program knows only 1`;
  if (typeof whyNot !== 'function') return `"${id}" has no function whyNot`;
  if (typeof solve !== 'function') return `"${id}" has no function solve`;
  const odd = Object.keys(options ?? {}).find((key) => !isOption(options?.[key]));
  if (odd !== undefined) return `"${id}" has an option "${odd}" whose type is not 'count', { unit } or { oneOf }`;
  if (!Array.isArray(schemes)) return `"${id}" has schemes that are not a list`;
  return schemes.map(faultOf).find(Boolean);
}

export function isUnusable<Usable extends object>(entry: Usable | Unusable): entry is Unusable {
  return 'fault' in entry && !('solve' in entry);
}

export function solversIn(module: { default?: unknown }): (Solver | Unusable)[] {
  const values = [module.default ?? []].flat();
  if (values.length === 0) return [{ fault: 'it exports no solver' }];
  return values.map((value) => {
    const fault = faultOf(value);
    const { id } = Object(value);
    return fault ? { id: isId(id) ? id : undefined, fault: `its solver ${fault}` } : (value as Solver);
  });
}

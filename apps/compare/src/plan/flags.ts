// Turns the flags of `plan` into its settings.
import { InputError, parseQuantity, type Problem } from '@thermolag/core';
import { unitIn } from '@thermolag/core/internal';
import type { Condition } from '@thermolag/inverse';
import type { SolveFlags } from '../flags.js';
import { siUnit } from '../text/units.js';

export interface PlanFlags extends SolveFlags {
  readonly vary: string;
  readonly reach?: readonly string[];
  readonly spare?: readonly string[];
  readonly melt?: boolean;
  readonly match?: string;
  readonly field?: string;
  readonly range?: string;
  readonly method?: string;
}

/** From FIELD=LEVEL@PROBE,PROBE. */
export function parseConditions(problem: Problem, key: string, texts: readonly string[] = []): Condition[] {
  return texts.flatMap((text) => {
    const [, field, written, names] = /^\s*(\w+)\s*=([^@]+)@\s*(\S.*)$/.exec(text) ?? [];
    if (!field) {
      const [probe] = Object.keys(problem.output.probes);
      throw new InputError(`"${text}" is not FIELD=LEVEL@PROBE.`, `Write it as in ${key} damage=1@${probe}.`, { key });
    }
    const unit = siUnit(problem, field);
    // A field without a unit may be a slip, which the search names.
    const level = parseQuantity(written, field === 'damage' || problem.dimensionless ? unit : unit || unitIn(written), {
      key,
    });
    if (unit === 'K' && !unitIn(written))
      throw new InputError('A temperature must carry its unit.', `Write ${level}degC or ${level}K.`, { key });
    const probes = Object.hasOwn(problem.output.probes, names) ? [names] : names.split(',').map((name) => name.trim());
    return probes.map((probe) => ({ probe, field, level }));
  });
}

export function parseRange(problem: Problem, { range, vary }: PlanFlags): [number, number] | undefined {
  if (range === undefined) return undefined;
  const key = '--range';
  const ends = range.split(',');
  const { unit } = problem.parameters[vary];
  if (ends.length !== 2) throw new InputError(`"${range}" is not two values.`, 'Write it as lowest,highest.', { key });
  // In "1,5kW/m^2" the first number would be SI, which is hardly what is meant.
  const bare = ends.find((end) => !unitIn(end) && Number(end) !== 0);
  if (bare !== undefined && ends.some(unitIn))
    throw new InputError(`"${bare}" has no unit, and the other end has one.`, 'Give each end its unit.', { key });
  const [low, high] = ends.map((end) => parseQuantity(end, unit ?? unitIn(end), { key }));
  return [low, high];
}

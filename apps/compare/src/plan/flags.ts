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

// Turns the text of a flag into its value.
import { InputError, parseQuantity } from '@thermolag/core';

export type Assignments = Readonly<Record<string, string>>;

/** What every command that reads a problem takes. */
export interface ProblemFlags {
  readonly set?: Assignments;
  readonly plugin?: readonly string[];
  readonly json?: boolean;
}

export interface SolveFlags extends ProblemFlags {
  readonly tolerance: number;
  readonly budget: number;
  readonly option?: Assignments;
  readonly out?: string;
}

export function parseTolerance(text: string): number {
  const tolerance = Number(text);
  if (tolerance > 0 && tolerance < 1) return tolerance;
  throw new InputError(`"${text}" is not a number between 0 and 1.`, 'Give a fraction, such as 1e-3 for 0.1 %.', {
    key: '--tolerance',
  });
}

export function parseBudget(text: string): number {
  const location = { key: '--budget' };
  const seconds = parseQuantity(text, 's', location);
  if (seconds > 0) return seconds;
  throw new InputError(`"${text}" leaves no time to solve.`, 'Give a duration such as 30s or 5min.', location);
}

/** For a flag that is given once for each `name=value`. */
export function collectAssignments(
  flag: string,
  example: string,
): (text: string, earlier?: Assignments) => Assignments {
  return (text, earlier = {}) => {
    const [, name, value] = /^\s*([^=\s]+)\s*=\s*(\S.*)$/.exec(text) ?? [];
    if (!name)
      throw new InputError(`"${text}" is not name=value.`, `Write it as in ${flag} ${example}.`, { key: flag });
    if (Object.hasOwn(earlier, name)) throw new InputError(`"${name}" is given twice.`, 'Keep one.', { key: flag });
    return { ...earlier, [name]: value.trim() };
  };
}

export function collect(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

export function collectList(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(',').map((item) => item.trim())];
}

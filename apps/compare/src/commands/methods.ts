import { InputError, type OptionSpec, type Solver } from '@thermolag/core';
import type { ProblemFlags } from '../flags.js';
import { readInput } from '../input.js';
import { loadFamilies, refusalOf, withSchemes } from '../methods.js';
import { print, printJson } from '../output/print.js';
import { formatTable } from '../text/table.js';

function describeOption(key: string, { type, description }: OptionSpec): string {
  const value = type === 'count' ? 'COUNT' : 'unit' in type ? `VALUE (${type.unit})` : type.oneOf.join('|');
  return `  --option ${key}=${value}: ${description}`;
}

function catalogue(methods: readonly Solver[]): string {
  const rows = methods.flatMap(({ id, description = '', options = {} }) => [
    [id, description],
    ...Object.entries(options).map(([key, spec]) => ['', describeOption(key, spec)]),
  ]);
  return formatTable(rows, () => 'left');
}

export async function methodsCommand(file: string | undefined, flags: ProblemFlags): Promise<void> {
  if (file === undefined && flags.set) {
    throw new InputError('There is no problem to change.', 'Name a file as well.', { key: '--set' });
  }
  const methods = withSchemes(await loadFamilies(flags.plugin, 'strict'));
  const input = file === undefined ? undefined : await readInput(file, flags.set);
  const entries = methods.map((method) => {
    const reason = input && refusalOf(method, input.problem);
    return { id: method.id, supported: !reason, reason: reason ?? null };
  });
  if (flags.json) return printJson(entries);
  const verdicts = entries.map(({ id, reason }) => [id, reason ? `no: ${reason}` : 'yes']);
  print(input ? formatTable([['method', `covers ${file}`], ...verdicts], () => 'left') : catalogue(methods));
}

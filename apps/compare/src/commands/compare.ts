import { InputError, type Solver } from '@thermolag/core';
import { compare, type Comparison } from '../comparison.js';
import { EXIT } from '../failure.js';
import type { SolveFlags } from '../flags.js';
import { readInput, type Input } from '../input.js';
import { findMethod, loadFamilies, schemesOf, takesOption } from '../methods.js';
import { prepareFolder, writeResults } from '../output/folder.js';
import { comparisonsData } from '../output/json.js';
import { print, printJson } from '../output/print.js';
import { formatComparison } from '../text/comparison-table.js';

const DEFAULT_PROBLEM = 'gold-film';

interface CompareFlags extends SolveFlags {
  readonly methods?: readonly string[];
}

async function selectSchemes({ plugin, methods, option = {} }: CompareFlags): Promise<Solver[]> {
  const families = await loadFamilies(plugin);
  const chosen = methods?.map((id) => findMethod(families, id, '--methods')) ?? families;
  const schemes = [...new Set(chosen.flatMap(schemesOf))];
  const unused = Object.keys(option).find((key) => !schemes.some((scheme) => takesOption(scheme, key)));
  if (unused === undefined) return schemes;
  throw new InputError(`None of the methods takes "${unused}".`, '`thermolag methods` lists their options.', {
    key: '--option',
  });
}

/** One converged method makes a comparison a success. */
function outcomeOf({ rows }: Comparison): { status: number; message: string } | undefined {
  const tried = rows.filter(({ status }) => status !== 'refused');
  if (tried.some(({ status }) => status === 'converged')) return undefined;
  if (tried.length === 0) return { status: EXIT.notCovered, message: 'none of these methods covers it.' };
  if (tried.every(({ status }) => status === 'bad-input'))
    return { status: EXIT.badInput, message: `${tried[0].reason}` };
  return { status: EXIT.notConverged, message: 'no method reached the tolerance.' };
}

export async function compareCommand(files: readonly string[], flags: CompareFlags): Promise<void> {
  const schemes = await selectSchemes(flags);
  const inputs: Input[] = [];
  for (const file of files.length ? files : [DEFAULT_PROBLEM]) inputs.push(await readInput(file, flags.set));
  if (flags.out !== undefined) prepareFolder(flags.out);

  const comparisons: Comparison[] = [];
  for (const input of inputs) {
    const comparison = await compare(input, schemes, flags);
    comparisons.push(comparison);
    if (!flags.json) print(`${formatComparison(comparison)}\n`);
    const outcome = outcomeOf(comparison);
    if (!outcome) continue;
    console.error(`error: ${input.name}: ${outcome.message}`);
    process.exitCode ??= outcome.status;
  }
  const data = comparisonsData(comparisons);
  if (flags.json) printJson(data);
  if (flags.out !== undefined) await writeResults(flags.out, data, comparisons);
}

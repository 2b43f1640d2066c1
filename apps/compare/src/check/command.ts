import { existsSync, statSync } from 'node:fs';
import type { Solver } from '@thermolag/core';
import { EXIT } from '../failure.js';
import { BUILT_IN, findMethod, schemesOf, withSchemes } from '../methods.js';
import { print, printJson } from '../output/print.js';
import { loadPlugin } from '../plugins/load.js';
import { isBroken } from '../plugins/remote.js';
import { formatExamination } from './summary.js';
import { examine, type Examination, type TrialFlags } from './trial.js';

export interface CheckFlags extends TrialFlags {
  readonly methods?: readonly string[];
  readonly json?: boolean;
}

async function familiesIn(module: string): Promise<Solver[]> {
  const isFile = existsSync(module) && statSync(module).isFile();
  const builtIn = withSchemes(BUILT_IN).find(({ id }) => id === module);
  if (builtIn && !isFile) return [builtIn];
  try {
    return await loadPlugin(module, 'lenient', module);
  } catch (error) {
    // A misspelt scheme of a built-in family.
    if (BUILT_IN.some(({ id }) => module.startsWith(`${id}/`))) findMethod(BUILT_IN, module, 'check');
    throw error;
  }
}

const idsOf = (list: readonly { method: string }[]): string => list.map(({ method }) => method).join(', ');

/** A family may have a scheme for problems that the suite lacks, so it is enough that one of its schemes was checked. */
function outcomeOf(families: readonly Examination[][]): { status: Examination['status']; message?: string } {
  const failed = families.flat().filter(({ status }) => status === 'failed');
  if (failed.length > 0) return { status: 'failed', message: `${idsOf(failed)} failed.` };
  const unchecked = families.filter((schemes) => schemes.every(({ status }) => status === 'unchecked')).flat();
  if (unchecked.length > 0) return { status: 'unchecked', message: `nothing could be checked of ${idsOf(unchecked)}.` };
  return { status: 'passed' };
}

export async function checkCommand(module: string, flags: CheckFlags): Promise<void> {
  const { tolerance, budget, json } = flags;
  const all = await familiesIn(module);
  // A module that did not load has no ids to choose from.
  const chosen = all.every(isBroken) ? all : (flags.methods?.map((id) => findMethod(all, id, '--methods')) ?? all);
  const families: Examination[][] = [];
  for (const family of chosen) {
    const schemes: Examination[] = [];
    for (const scheme of schemesOf(family)) {
      const examination = await examine(scheme, flags);
      schemes.push(examination);
      if (!json) print(`${formatExamination(examination, tolerance)}\n`);
    }
    families.push(schemes);
  }
  const { status, message } = outcomeOf(families);
  if (json) printJson({ format: 1, module, tolerance, budget, status, solvers: families.flat() });
  if (status === 'passed') return;
  console.error(`error: ${message}`);
  process.exitCode = status === 'failed' ? EXIT.checkFailed : EXIT.nothingChecked;
}

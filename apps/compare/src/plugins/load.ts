import { InputError, type Solver } from '@thermolag/core';
import { messageOf, PluginError } from '../failure.js';
import { isUnusable, solversIn, type Unusable } from './exports.js';
import { guardedSolvers } from './guarded.js';
import { locate } from './locate.js';
import { patience } from './patience.js';
import type { Broken } from './remote.js';

/**
 * - `lenient`: each solver runs in a process of its own, and whatever goes wrong there is a PluginError. One that
 *   does not load is a solver that throws it from `whyNot`.
 * - `strict`: the same, but one that does not load is bad input.
 * - `direct`: strict, and in this process, for work that needs a solver's optional capabilities.
 */
export type Loading = 'lenient' | 'strict' | 'direct';

const REMEDY =
  'Give a JavaScript module whose default export is a solver, { id, interfaceVersion: 1, whyNot, solve }, or a list of them.';

async function directSolvers(path: string): Promise<(Solver | Unusable)[]> {
  const { importModule } = await import('../import-module.js');
  return solversIn(await importModule(path));
}

function brokenSolver(id: string, reason: string): Broken {
  const fail = (): never => {
    throw new PluginError(id, reason);
  };
  return { id, interfaceVersion: 1, loadFault: reason, whyNot: fail, solve: fail };
}

/** A module that cannot be found is always bad input. */
export async function loadPlugin(module: string, loading: Loading, key = `--plugin ${module}`): Promise<Solver[]> {
  const path = locate(module, key);
  // A wrong setting is not the plugin's fault.
  patience();
  const entries = await (loading === 'direct' ? directSolvers(path) : guardedSolvers(path)).catch(
    (error): Unusable[] => [{ fault: `it cannot be loaded: ${error?.reason ?? messageOf(error).split('\n')[0]}` }],
  );
  return entries.map((entry, index) => {
    if (!isUnusable(entry)) return entry;
    const { id, fault } = entry;
    if (loading !== 'lenient') throw new InputError(`I${fault.slice(1).replace(/\.$/, '')}.`, REMEDY, { key });
    if (id) return brokenSolver(id, `${fault} (${module})`);
    return brokenSolver(entries.length > 1 ? `${module}[${index}]` : module, fault);
  });
}

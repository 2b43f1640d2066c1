import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { InputError, type Solver } from '@thermolag/core';
import { messageOf } from './failure.js';

/** A path, or a package as the user's folder sees it. */
export function locate(module: string): string {
  return existsSync(module) ? resolve(module) : createRequire(resolve('index.js')).resolve(module);
}

/** Why a value is not a Solver, if it is not. */
function faultOf(value: unknown): string | undefined {
  if (typeof value !== 'object' || value === null) return 'is not an object';
  const { id, interfaceVersion, whyNot, solve, schemes = [] } = value as Partial<Solver>;
  if (typeof id !== 'string' || !/^[^\s,]+$/.test(id)) return 'has no id, or one with a space or a comma';
  if (interfaceVersion !== 1) return `"${id}" has interfaceVersion ${interfaceVersion}, and this program knows only 1`;
  if (typeof whyNot !== 'function') return `"${id}" has no function whyNot`;
  if (typeof solve !== 'function') return `"${id}" has no function solve`;
  if (!Array.isArray(schemes)) return `"${id}" has schemes that are not a list`;
  return schemes.map(faultOf).find(Boolean);
}

export async function loadPlugin(module: string): Promise<Solver[]> {
  const location = { key: `--plugin ${module}` };
  let exported: unknown;
  try {
    const { importModule } = await import('./import-module.js');
    exported = (await importModule(pathToFileURL(locate(module)).href)).default;
  } catch (error) {
    const fault = `It cannot be loaded (${messageOf(error).split('\n')[0]}).`;
    throw new InputError(fault, 'Give a JavaScript module that Node can run, or an installed package.', location);
  }
  const solvers = [exported ?? []].flat();
  const remedy = 'Export by default a solver, { id, interfaceVersion: 1, whyNot, solve }, or a list of them.';
  if (solvers.length === 0) throw new InputError('It exports no solver.', remedy, location);
  const fault = solvers.map(faultOf).find(Boolean);
  if (fault) throw new InputError(`Its solver ${fault}.`, remedy, location);
  return solvers as Solver[];
}

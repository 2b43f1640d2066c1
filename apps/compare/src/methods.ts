// The one place that knows every method.
import { analytic } from '@thermolag/analytic';
import { bem } from '@thermolag/bem-drbem-mrbem';
import { InputError, type Problem, type Solver } from '@thermolag/core';
import { nearest } from '@thermolag/core/internal';
import { fileResolver } from '@thermolag/core/node';
import { fdm } from '@thermolag/fdm';
import { fem } from '@thermolag/fem-wavelet';
import { lbm } from '@thermolag/lbm';
import { meshless } from '@thermolag/meshless-mfs-bpm';
import { pinn } from '@thermolag/pinn';
import { byPreference } from './choice.js';
import { messageOf, PluginError } from './failure.js';
import type { Loading } from './plugins/load.js';

/** In the order of preference. */
export const BUILT_IN: readonly Solver[] = [analytic, fdm, fem, bem, meshless, lbm, pinn];

export function schemesOf(method: Solver): readonly Solver[] {
  return method.schemes?.length ? method.schemes : [method];
}

/** Everything that can be named: each family, followed by its schemes. */
export function withSchemes(families: readonly Solver[]): Solver[] {
  return families.flatMap((family) => [family, ...(family.schemes ?? [])]);
}

/** The built-in families, then those of the plugins. Solve with them through core's `solve`. */
export async function loadFamilies(plugins: readonly string[] = [], loading: Loading = 'lenient'): Promise<Solver[]> {
  const families = [...BUILT_IN];
  for (const module of plugins) {
    const { loadPlugin } = await import('./plugins/load.js');
    families.push(...(await loadPlugin(module, loading)));
    const ids = withSchemes(families).map(({ id }) => id);
    const taken = ids.find((id, index) => ids.indexOf(id) < index);
    if (taken) throw new InputError(`The id "${taken}" is taken.`, 'Choose another.', { key: `--plugin ${module}` });
  }
  return families;
}

export function findMethod(families: readonly Solver[], id: string, flag: string): Solver {
  const methods = withSchemes(families);
  const found = methods.find((method) => method.id === id);
  if (found) return found;
  const ids = methods.map((method) => method.id);
  const guess = nearest(id, ids);
  const remedy = `${guess ? `Did you mean "${guess}"? ` : ''}The methods are ${ids.join(', ')}.`;
  throw new InputError(`There is no method "${id}".`, remedy, { key: flag });
}

/** The method that goes on from a saved network. */
export async function restoreMethod(file: string, method: Solver = pinn): Promise<Solver> {
  const key = '--network';
  if (!method.restore)
    throw new InputError(`${method.id} trains no network.`, 'Leave out --method, or name pinn.', { key });
  const bytes = await fileResolver(file).catch(({ fault, remedy }: InputError) => {
    throw new InputError(fault, remedy, { key });
  });
  return method.restore(new TextDecoder().decode(bytes), file);
}

/** `whyNot`, for asking many methods: one that throws does not keep the others from answering. */
export function refusalOf(method: Solver, problem: Problem): string | undefined {
  try {
    return method.whyNot(problem) || undefined;
  } catch (error) {
    return error instanceof PluginError ? error.reason : `its whyNot threw: ${messageOf(error)}`;
  }
}

export function takesOption(method: Solver, key: string): boolean {
  return schemesOf(method).some((scheme) => Object.hasOwn(scheme.options ?? {}, key));
}

/** The fastest family that covers the problem, preferring one that takes the options given. */
export function pickMethod(
  families: readonly Solver[],
  problem: Problem,
  options: string[],
  tolerance: number,
): Solver | undefined {
  const covering = byPreference(
    families.filter((family) => !refusalOf(family, problem)),
    problem,
    tolerance,
  );
  return covering.find((family) => options.every((key) => takesOption(family, key))) ?? covering[0];
}

// Solvers that stand for those of a plugin. Each runs in a process of its own, so that no fault reaches another.
import type { Problem, Solver } from '@thermolag/core';
import type { RemoteSolver } from '@thermolag/core/internal';
import { PluginError } from '../failure.js';
import { isUnusable, type Unusable } from './exports.js';
import { solveGuarded } from './guarded-solution.js';
import { patience, patienceToImport } from './patience.js';
import { PluginProcess } from './plugin-process.js';
import type { Address, Description } from './protocol.js';

type Start = (method: string) => PluginProcess;

function guardedSolver(
  description: Description,
  start: Start,
  address: Address = { id: description.id },
): RemoteSolver {
  const { id, schemes, restores, ...plain } = description;
  let current: PluginProcess | undefined;
  const running = (): PluginProcess => (current && !current.isLost ? current : (current = start(id)));
  const posed = (problem: Problem): PluginProcess => {
    const host = running();
    host.pose(id, problem, patience());
    return host;
  };
  // A command may ask several times, and should wait for a hung answer once.
  const answers = new WeakMap<Problem, string | undefined | PluginError>();
  return {
    ...plain,
    id,
    interfaceVersion: 1,
    schemes: schemes?.map((scheme) => guardedSolver(scheme, start)),
    whyNot(problem) {
      try {
        if (!answers.has(problem))
          answers.set(problem, posed(problem).call({ method: id, seconds: patience() }, 'whyNot', address));
      } catch (error) {
        if (!(error instanceof PluginError)) throw error;
        answers.set(problem, error);
      }
      const answer = answers.get(problem);
      if (answer instanceof PluginError) throw answer;
      return answer;
    },
    solve() {
      throw new TypeError(`${id} runs in another process. Pass it to the solve of @thermolag/core.`);
    },
    solveRemotely: async (problem, settings) => solveGuarded(() => posed(problem), address, settings),
    ...(restores && {
      restore(text, file) {
        const restored = { id, restored: { text, file } };
        const call = { method: id, seconds: patienceToImport() };
        return guardedSolver(running().call(call, 'describe', restored), start, restored);
      },
    }),
  };
}

export async function guardedSolvers(path: string): Promise<(Solver | Unusable)[]> {
  const { openLine } = await import('./plugin-relay.js');
  const load = (method: string, isRepeat: boolean): { host: PluginProcess; entries: (Description | Unusable)[] } => {
    const host = new PluginProcess(openLine());
    try {
      return { host, entries: host.call({ method, seconds: patienceToImport() }, 'load', path, isRepeat) };
    } catch (error) {
      host.end();
      throw error;
    }
  };
  const { host, entries } = load(path, false);
  // The process that listed the solvers serves the first that needs one.
  const spare = [host];
  const start: Start = (method) => spare.pop() ?? load(method, true).host;
  return entries.map((entry) => (isUnusable(entry) ? entry : guardedSolver(entry, start)));
}

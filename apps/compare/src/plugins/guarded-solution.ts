// A solution whose field stays in the plugin's process.
import type { FieldValues, Progress, Solution, SolveSettings } from '@thermolag/core';
import { PluginError } from '../failure.js';
import { patience, patienceToRead, patienceToSolve } from './patience.js';
import type { Call, PluginProcess } from './plugin-process.js';
import type { Address, Operations, Settings } from './protocol.js';
import type { Remote } from './remote.js';

/** The solutions that one process holds. */
const MOST_SOLUTIONS = 64;

/** The points of one request. */
const BATCH = 1000;

/** Measuring a lesion stops by itself after this many seconds, or as many as the solve took. */
const LESION_SECONDS = 10;

let count = 0;

/** `posed` gives a running process that knows the problem. */
export function solveGuarded(
  posed: () => PluginProcess,
  address: Address,
  { tolerance, budget, options, resolution, signal, onProgress }: SolveSettings & Settings,
): Solution & { readonly remote: Remote } {
  const method = address.id;
  const number = count++;
  let host: PluginProcess;
  let fault: PluginError | undefined;

  let latest: Progress = { method, level: 0, fraction: 0, errorEstimate: null };
  const follow: Call['onWait'] = (progress = latest) => {
    signal?.throwIfAborted();
    onProgress?.((latest = progress));
  };
  const solveThere = (settings: Settings, onWait?: Call['onWait']): Awaited<ReturnType<Operations['solve']>> => {
    host = posed();
    const [oldest] = host.solutions;
    if (host.solutions.size >= MOST_SOLUTIONS && host.solutions.delete(oldest))
      host.call({ method, seconds: patience() }, 'forget', oldest);
    const solved = host.call({ method, seconds: patienceToSolve(budget), onWait }, 'solve', address, settings, number);
    host.solutions.add(number);
    return solved;
  };
  signal?.throwIfAborted();
  const { data, saves } = solveThere({ tolerance, budget, options, resolution }, follow);
  const reading = { method, seconds: patienceToRead(data.stats.seconds) };

  /** Keeps the first fault, and troubles the plugin no more after it. */
  function watched<Value>(work: () => Value): Value {
    if (fault) throw fault;
    try {
      return work();
    } catch (error) {
      if (error instanceof PluginError) fault = error;
      throw error;
    }
  }

  /** Solves again where the solution was dropped, or went down with a later problem. */
  function holder(): PluginProcess {
    if (!host.solutions.has(number))
      solveThere({ tolerance, budget, options, resolution: data.converged ? data.resolution : resolution });
    return host;
  }

  const remote: Remote = {
    atAll(points, time, fields, onBatch) {
      const values: FieldValues[] = [];
      while (values.length < points.length) {
        const batch = points.slice(values.length, values.length + BATCH);
        values.push(...watched(() => holder().call(reading, 'read', number, batch, time, fields)));
        onBatch?.();
      }
      return values;
    },
    lesion: () => watched(() => holder().call({ method, seconds: reading.seconds + LESION_SECONDS }, 'lesion', number)),
    fault() {
      try {
        if (!host.isLost) watched(() => host.call({ method, seconds: patience() + 1 }, 'settle'));
      } catch (error) {
        if (error !== fault) throw error;
      }
      return fault;
    },
  };
  return {
    ...data,
    remote,
    at: (point, time) => remote.atAll([point], time)[0],
    ...(saves && { save: () => watched(() => holder().call(reading, 'save', number)) }),
    toJSON: () => data,
  };
}

// The program's end of a plugin's process: synchronous calls, each with a time limit.
import { receiveMessageOnPort } from 'node:worker_threads';
import { InputError, problemToData, type Problem, type Progress } from '@thermolag/core';
import { originalOf } from '@thermolag/core/internal';
import { PluginError } from '../failure.js';
import { formatDuration } from '../text/numbers.js';
import type { Line } from './plugin-relay.js';
import { errorFromData, type Operations, type Reply, type Request } from './protocol.js';

/** In seconds, for what runs none of the plugin's code: starting Node, and reading the problem. */
const OWN_WORK = 120;

/** In seconds. A longer gap between two looks is a machine that was suspended, and is not held against the plugin. */
const LOOK = { every: 0.1, longest: 1 };

export const HUNG = 'hung, and was stopped after';

const TASKS: Partial<Record<keyof Operations, string>> = {
  load: 'its import',
  describe: 'its restore',
  whyNot: 'its whyNot',
  solve: 'its solve',
  read: 'its at',
  lesion: 'its at',
  save: 'its save',
};

export interface Call {
  /** The name that an error gives the plugin. */
  readonly method: string;
  readonly seconds: number;
  /** Called while waiting, with news if there is any. It may throw, which ends the process. */
  readonly onWait?: (progress?: Progress) => void;
}

export class PluginProcess {
  /** The numbers of the solutions that it holds, oldest first. */
  readonly solutions = new Set<number>();
  isLost = false;
  private problem?: Problem;

  constructor(private readonly line: Line) {
    this.call({ method: 'loader', seconds: OWN_WORK }, 'start');
  }

  call<Name extends keyof Operations>(
    call: Call,
    operation: Name,
    ...parameters: Parameters<Operations[Name]>
  ): Awaited<ReturnType<Operations[Name]>> {
    this.line.port.postMessage({ operation, parameters } satisfies Request);
    let reply: Exclude<Reply, { type: 'progress' }>;
    try {
      reply = this.wait(call, TASKS[operation] ?? 'it');
    } catch (error) {
      this.end();
      throw error;
    }
    if (reply.type === 'value') return reply.value as Awaited<ReturnType<Operations[Name]>>;
    if (reply.type === 'error') throw errorFromData(call.method, reply.error);
    this.end();
    throw new PluginError(call.method, reply.reason);
  }

  /** A problem crosses as what it was read from. A copy may differ from that in its times and probes. */
  pose(method: string, problem: Problem, seconds: number): void {
    if (problem === this.problem) return;
    const original = originalOf(problem);
    const { time, output, ...rest } = problem;
    const changed = (Object.keys(rest) as (keyof typeof rest)[]).find((key) => rest[key] !== original[key]);
    if (changed) throw new InputError(`A problem with changed ${changed} cannot be sent to a plugin.`, 'Read it anew.');
    // First, so that a process that is stuck does not get the time that a large mesh needs.
    this.call({ method, seconds }, 'start');
    this.call({ method, seconds: OWN_WORK }, 'pose', problemToData(original), { time, output });
    this.problem = problem;
  }

  end(): void {
    this.isLost = true;
    this.solutions.clear();
    this.line.port.postMessage(null);
  }

  private wait({ seconds, onWait }: Call, task: string): Exclude<Reply, { type: 'progress' }> {
    const { port, bell } = this.line;
    for (let [waited, before] = [0, performance.now()]; ;) {
      const rings = Atomics.load(bell, 0);
      const reply: Reply | undefined = receiveMessageOnPort(port)?.message;
      if (reply?.type === 'value' || reply?.type === 'error' || reply?.type === 'lost') return reply;
      onWait?.(reply?.progress);
      if (waited > seconds) return { type: 'lost', reason: `${task} ${HUNG} ${formatDuration(seconds)}` };
      if (!reply) Atomics.wait(bell, 0, rings, 1000 * LOOK.every);
      const now = performance.now();
      [waited, before] = [waited + Math.min((now - before) / 1000, LOOK.longest), now];
    }
  }
}

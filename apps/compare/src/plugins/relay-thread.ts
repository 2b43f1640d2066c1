// `whyNot` and `at` are synchronous, so the program's main thread waits for a plugin with its event loop stopped.
// This thread has one that runs: it owns the plugins' processes, and passes the messages on.
import { fork } from 'node:child_process';
import { join } from 'node:path';
import { parentPort } from 'node:worker_threads';
import { HAS_GROUPS, killWithChildren } from './kill.js';
import type { Line } from './plugin-relay.js';
import type { Reply, Request } from './protocol.js';

function connect({ port, bell }: Line): void {
  const pass = (reply: Reply): void => {
    port.postMessage(reply);
    Atomics.add(bell, 0, 1);
    Atomics.notify(bell, 0);
  };
  // Standard output holds the result alone, whatever a plugin writes.
  const child = fork(join(__dirname, 'plugin-host.js'), [`${process.pid}`], {
    stdio: ['ignore', 2, 2, 'ipc'],
    serialization: 'advanced',
    detached: HAS_GROUPS,
  });
  let hasEnded = false;
  const end = (): void => {
    if (!hasEnded && child.pid) killWithChildren(child.pid);
    hasEnded = true;
  };
  child.on('message', (reply) => pass(reply as Reply));
  child.on('error', ({ message }) => pass({ type: 'lost', reason: `its process did not start (${message})` }));
  child.on('exit', end);
  child.on('close', (status, signal) => {
    const reason = signal
      ? `its process was ended by ${signal}, as after a crash or for want of memory`
      : `it called process.exit(${status})`;
    pass({ type: 'lost', reason });
  });
  // A request that finds the process gone is answered by `close`.
  port.on('message', (request: Request | null) => (request ? child.send(request, () => {}) : end()));
}

parentPort?.on('message', connect);

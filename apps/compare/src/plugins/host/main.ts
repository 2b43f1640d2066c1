// The process in which a plugin runs. It answers one request at a time.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { HAS_GROUPS, killWithChildren } from '../kill.js';
import { errorToData, type Reply, type Request } from '../protocol.js';
import { describeThrown } from './blame.js';
import { createOperations } from './operations.js';

/** On a thread, since the plugin may never yield. Windows ends a program's children by itself. */
const END_WITH_PARENT = `
setInterval(() => process.ppid === ${Number(process.argv[2])} || process.kill(-process.pid, 'SIGKILL'), 200);`;

const send = (reply: Reply): void => void process.send?.(reply, () => {});
const lose = (reason: string): void => send({ type: 'lost', reason });
const operations = createOperations((progress) => send({ type: 'progress', progress }));

async function answer({ operation, parameters }: Request): Promise<Reply> {
  try {
    const value = await (operations[operation] as (...parameters: readonly unknown[]) => unknown)(...parameters);
    return { type: 'value', value };
  } catch (error) {
    return { type: 'error', error: errorToData(error) };
  }
}

process.on('message', async (request: Request) => {
  const { operation } = request;
  // Without the channel to hold it, the event loop runs dry where nothing is left that could settle a promise.
  const onDry = (): void =>
    lose(`its ${operation === 'load' ? 'import' : operation} hung on a promise that never settles`);
  if (operation === 'load' || operation === 'solve') process.once('beforeExit', onDry);
  process.channel?.unref();
  const reply = await answer(request);
  process.channel?.ref();
  process.off('beforeExit', onDry);
  // A rejection that was left unhandled comes to light first.
  await nextTurn();
  send(reply);
});

process.on('uncaughtException', (error) => lose(`a stray timer or callback threw ${describeThrown(error)}`));
process.on('unhandledRejection', (error) => lose(`a stray promise was rejected with ${describeThrown(error)}`));

// The program has ended. What the plugin has started goes too, once its own handlers of `exit` have run.
process.on('disconnect', () => {
  process.on('exit', () => killWithChildren(process.pid));
  process.exit();
});
if (HAS_GROUPS) new Worker(END_WITH_PARENT, { eval: true }).unref();

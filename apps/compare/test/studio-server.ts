// Starts `thermolag studio` on a free port, as a user does.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { onTestFinished } from 'vitest';
import { PROGRAM } from './program.js';

/** It is stopped when the test ends, if not before. */
export async function startStudio(cwd: string, args: string[] = [], program = PROGRAM) {
  const child = spawn(process.execPath, [program, 'studio', ...args, '--port', '0'], { cwd });
  const ended = once(child, 'close');
  const stop = async () => void (child.kill(), await ended);
  onTestFinished(stop);
  const [said] = await Promise.race([
    once(child.stdout, 'data'),
    once(child.stderr, 'data').then(async (data) => (await ended, data)),
  ]);
  const url = /http:\S+/.exec(String(said))?.[0];
  if (!url) throw new Error(`The studio did not start: ${said}`);
  return { url, stop };
}

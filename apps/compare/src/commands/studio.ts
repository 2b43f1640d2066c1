import { InputError } from '@thermolag/core';
import type { Command } from 'commander';
import { FILE } from '../usage.js';

/** Fixed, since a browser keeps the user's edits for each port apart. */
const PORT = 8437;

function parsePort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InputError(`"${text}" is not a port.`, 'Give a number up to 65535, or 0 for any free one.', {
    key: '--port',
  });
}

export function addStudio(program: Command): void {
  program
    .command('studio')
    .description('edit, solve, compare and fit in a browser on this machine')
    .argument('[file]', FILE)
    .option('--port <number>', 'on 127.0.0.1; 0 takes any free one', parsePort, PORT)
    .addHelpText('after', '\nExamples:\n  thermolag studio\n  thermolag studio film.yaml --port 9000')
    .action(async (file: string | undefined, { port }: { port: number }) =>
      (await import('../studio/command.js')).studioCommand(file, port),
    );
}

import { existsSync, readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InputError } from '@thermolag/core';
import { print } from '../output/print.js';
import { readGiven } from './given.js';
import { serve, type Pages } from './server.js';

/** The build of apps/studio puts the site beside the program. */
function siteFolder(): string {
  const folder = join(dirname(require.resolve('./program.js')), 'studio');
  if (existsSync(folder)) return folder;
  throw new InputError('This copy of the program was built without the studio.', 'Run `npm run build`.');
}

export async function studioCommand(file: string | undefined, port: number): Promise<void> {
  // A wrong name is reported here, not in the browser.
  await readGiven(file);
  const folder = siteFolder();
  const pages: Pages = new Map<string, () => Promise<string | Uint8Array>>([
    ...readdirSync(folder).map((name) => [name, () => readFile(join(folder, name))] as const),
    // Read at each request, so that a reload sees what another editor has saved.
    ['given.json', async () => JSON.stringify(await readGiven(file))],
  ]);
  print(`The studio is at ${await serve(pages, port)}`);
  console.error('Open that in a browser. Ctrl+C stops the server.');
}

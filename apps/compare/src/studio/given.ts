// The problem that the command line hands to the page.
import { existsSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { InputError, loadProblem } from '@thermolag/core';
import { decodeText } from '@thermolag/core/internal';
import { fileResolver } from '@thermolag/core/node';
import { readInput } from '../input.js';

/** What given.json holds: a file, the name of an example, or neither. */
export interface Given {
  readonly format: 1;
  readonly example?: string;
  readonly file?: {
    readonly name: string;
    readonly text: string;
    /** The tables and the mesh that it names, in base 64. */
    readonly attachments: Readonly<Record<string, string>>;
  };
}

/** A problem with a fault is handed over all the same: the editor shows where it is. */
async function attachmentsOf(path: string, text: string): Promise<Record<string, string>> {
  const found: [string, string][] = [];
  await loadProblem(path, async (name, from) => {
    if (from === undefined) return text;
    const bytes = await fileResolver(name, from);
    found.push([name, Buffer.from(bytes).toString('base64')]);
    return bytes;
  }).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
  });
  return Object.fromEntries(found);
}

export async function readGiven(path?: string): Promise<Given> {
  if (path === undefined) return { format: 1 };
  if (!existsSync(path) || statSync(path).isDirectory()) return { format: 1, example: (await readInput(path)).name };
  const text = decodeText(await fileResolver(path), path);
  return { format: 1, file: { name: basename(path), text, attachments: await attachmentsOf(path, text) } };
}

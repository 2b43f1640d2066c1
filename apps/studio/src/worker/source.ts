// Reads the problem that the page sends.
import { InputError, loadProblem, type Problem } from '@thermolag/core';
import { baseName } from '../base-name.js';

export interface Source {
  readonly name: string;
  readonly text: string;
  /** Tables and meshes, by name. */
  readonly files: ReadonlyMap<string, Uint8Array>;
}

export function problemOf({ name, text, files }: Source): Promise<Problem> {
  return loadProblem(name, async (file, from) => {
    if (from === undefined) return text;
    const content = files.get(file) ?? files.get(baseName(file));
    if (content) return content;
    throw new InputError(`The file "${file}" is not here.`, 'Drop it on this page, or choose it with Open.');
  });
}

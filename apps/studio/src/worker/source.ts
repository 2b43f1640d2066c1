// Reads the problem that the page sends.
import { InputError, loadProblem, type Problem } from '@thermolag/core';

export interface Source {
  readonly name: string;
  readonly text: string;
  /** Tables and meshes, by name. */
  readonly files: ReadonlyMap<string, Uint8Array>;
}

export function problemOf({ name, text, files }: Source): Promise<Problem> {
  return loadProblem(name, async (file, from) => {
    if (from === undefined) return text;
    // A browser does not tell the folder of a dropped file.
    const content = files.get(file) ?? files.get(file.replace(/^.*[\\/]/, ''));
    if (content) return content;
    throw new InputError(`The file "${file}" is not here.`, 'Drop it on this page, or choose it with Open.');
  });
}

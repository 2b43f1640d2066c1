// Makes new files: all of them or none, and never in the place of another.
import { closeSync, mkdirSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '@thermolag/core';
import { messageOf } from '../failure.js';

export function holds(path: string, text: string): boolean {
  try {
    return readFileSync(path, 'utf8') === text;
  } catch {
    return false;
  }
}

function explain(file: string, error: unknown, remedyIfTaken: string): InputError {
  const { code, syscall } = error as NodeJS.ErrnoException;
  return code === 'EEXIST' && syscall === 'open'
    ? new InputError('It exists already, so nothing was written.', remedyIfTaken, { file })
    : new InputError(`It cannot be written (${messageOf(error)}).`, 'Name a place that you may write to.', { file });
}

export interface NewFile {
  readonly path: string;
  readonly text: string;
  readonly remedyIfTaken: string;
}

export function createFiles(files: readonly NewFile[]): void {
  const created: string[] = [];
  for (const { path, text, remedyIfTaken } of files) {
    try {
      mkdirSync(dirname(path), { recursive: true });
      closeSync(openSync(path, 'wx'));
      created.push(path);
      writeFileSync(path, text);
    } catch (error) {
      for (const own of created) rmSync(own);
      throw explain(path, error, remedyIfTaken);
    }
  }
}

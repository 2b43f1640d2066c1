// Folders outside the checkout, in which commands run as they do for a user.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { afterAll, expect } from 'vitest';
import { root } from '../packaging/workspace.mjs';

/** Without what the test's own launchers have set, through which the checkout's tools and packages could be found. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(NODE_(PATH|ENV)$|INIT_CWD|VITEST|NX_|npm_(package|lifecycle|config_(user_agent|local_prefix)))/.test(name),
    ),
  ),
  PATH: process.env
    .PATH!.split(delimiter)
    .filter((folder) => !folder.startsWith(root))
    .join(delimiter),
};

export function outside() {
  const folder = mkdtempSync(join(tmpdir(), 'thermolag-'));
  afterAll(() => rmSync(folder, { recursive: true }), 120_000);
  const attempt = (command: string, ...args: string[]) =>
    spawnSync(command, args, { cwd: folder, env, encoding: 'utf8' });
  return {
    folder,
    attempt,
    /** Gives the standard output of a command that must succeed. */
    run(command: string, ...args: string[]) {
      const { status, stdout, stderr, error } = attempt(command, ...args);
      expect(status, `${[command, ...args].join(' ')}\n${error ?? stdout + stderr}`).toBe(0);
      return stdout;
    },
    read: (file: string) => readFileSync(join(folder, file), 'utf8'),
    write(file: string, text: string) {
      mkdirSync(dirname(join(folder, file)), { recursive: true });
      writeFileSync(join(folder, file), text);
    },
  };
}

export type Place = ReturnType<typeof outside>;

export function commit({ run }: Place) {
  run('git', 'add', '--all');
  const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
  run('git', ...settings.flatMap((setting) => ['-c', setting]), 'commit', '--quiet', '--message', 'Test');
}

/** Makes a repository of the checkout as it is now, uncommitted changes included. */
export function copyCheckout(place: Place) {
  const listed = place.run('git', '-C', root, 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of listed.split('\0')) {
    if (file && existsSync(join(root, file))) cpSync(join(root, file), join(place.folder, file));
  }
  place.run('git', 'init', '--quiet', '--initial-branch=main');
  commit(place);
}

export function install({ write, run }: Place, ...specs: string[]) {
  write('package.json', '{ "type": "module", "private": true }');
  run('npm', 'install', '--no-audit', '--no-fund', ...specs);
}

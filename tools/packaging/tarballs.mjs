// Packs the built packages, and checks the tarballs as a user would get them.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { unpack } from '@publint/pack';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { publicPackages, root } from './workspace.mjs';

/** Gives `{ name, tarball }` for each package. pnpm turns `workspace:^` into versions and adds the root's licence. */
export function pack(folder) {
  const packages = publicPackages().map(({ packageJson }) => packageJson);
  mkdirSync(folder, { recursive: true });
  const filters = packages.flatMap(({ name }) => ['--filter', name]);
  execFileSync(process.execPath, [
    join(root, 'tools/run.mjs'),
    'pnpm',
    ...filters,
    'pack',
    '--pack-destination',
    folder,
  ]);
  return packages.map(({ name, version }) => ({
    name,
    tarball: join(folder, `${name.replace('@', '').replace('/', '-')}-${version}.tgz`),
  }));
}

/** Calls `use` with tarballs that are gone afterwards. */
export async function withTarballs(use) {
  const scratch = mkdtempSync(join(tmpdir(), 'thermolag-packed-'));
  try {
    return await use(pack(scratch));
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

async function faultsOf({ name, tarball }) {
  const { files, rootDir } = await unpack(new Uint8Array(readFileSync(tarball)).buffer);
  const { messages, pkg } = await publint({ pkgDir: rootDir, pack: { files }, strict: true });
  const find = (file) => files.find((entry) => entry.name === `${rootDir}/${file}`);
  const readme = new TextDecoder().decode(find('README.md')?.data);
  const links = [...readme.matchAll(/\]\((?!\w+:|#)(?:\.\/)?([^)#]+)/g)].map(([, target]) => target);
  return [
    ...messages.map((message) => formatMessage(message, pkg, { color: false })),
    ...['README.md', 'LICENSE'].filter((file) => !find(file)).map((file) => `Its tarball has no ${file}.`),
    ...links.filter((target) => !find(target)).map((target) => `README.md links to ${target}, which is not packed.`),
  ].map((fault) => `${name}: ${fault}`);
}

/** What publint says at any level, and what a reader of the tarball would miss, as sentences. */
export async function lintTarballs(tarballs) {
  return (await Promise.all(tarballs.map(faultsOf))).flat();
}

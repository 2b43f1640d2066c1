// What tools/run.mjs does with the built packages: node tools/packaging/index.mjs check|api|pack|release|prepare
import { rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { lintTarballs, pack, withTarballs } from './tarballs.mjs';
import { root } from './workspace.mjs';

/** Each may return its faults. */
const tasks = {
  async check() {
    const { checkReports } = await import('./api-reports.mjs');
    return [...(await withTarballs(lintTarballs)), ...checkReports()];
  },
  api: async () => (await import('./api-reports.mjs')).writeReports(),
  pack(named) {
    const folder = named === undefined ? join(root, 'packed') : resolve(process.env.INIT_CWD ?? '.', named);
    // Tarballs of two versions would both match `thermolag-core-*.tgz`. A folder of the user's is left as it is.
    if (named === undefined) rmSync(folder, { recursive: true, force: true });
    for (const { tarball } of pack(folder)) console.log(tarball);
  },
  release: async () => (await import('./release.mjs')).release(),
  prepare: async () => (await import('./whole.mjs')).assembleWhole(),
};

const [task, ...args] = process.argv.slice(2);
const faults = (await tasks[task](...args)) ?? [];
for (const fault of faults) console.error(`error: ${fault}\n`);
if (faults.length > 0) process.exitCode = 1;

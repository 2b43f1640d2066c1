// Starts the bundled program from V8's code cache, which spares a short run most of its parsing and compiling.
// The cache is made by the build. A version of Node that cannot use it compiles the source as usual.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

const PROGRAM = join(__dirname, 'program.js');
const CACHE = join(__dirname, 'program.cache');

/** With `savesCache`, whatever this run has compiled is stored when it ends. */
export function launch({ savesCache = false } = {}): void {
  const cachedData = existsSync(CACHE) ? readFileSync(CACHE) : undefined;
  const script = new Script(readFileSync(PROGRAM, 'utf8'), { filename: PROGRAM, cachedData });
  if (savesCache) process.on('exit', () => writeFileSync(CACHE, script.createCachedData()));
  script.runInThisContext()(require);
}

// Bootstrap that needs only Node and npm: node tools/run.mjs TASK|pnpm [arguments]
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const { packageManager } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const home = join(root, '.toolchain', packageManager);
const bin = join(home, 'node_modules', '.bin');
const env = {
  ...process.env,
  PATH: bin + delimiter + process.env.PATH,
  NX_DAEMON: 'false',
  NX_NO_CLOUD: 'true',
  NX_ISOLATE_PLUGINS: 'false',
};

/** A quiet command speaks only when it fails, and then on standard error: standard output is the program's. */
function run(command, args, { quiet = false } = {}) {
  const stdio = quiet ? ['ignore', 'pipe', 'pipe'] : 'inherit';
  const result = spawnSync(command, args, { cwd: root, env, stdio, shell: process.platform === 'win32' });
  if (result.status === 0) return;
  console.error(result.error?.message ?? `${result.stdout ?? ''}${result.stderr ?? ''}`);
  process.exit(result.status ?? 1);
}

const exec = (...args) => run('pnpm', ['exec', ...args]);

function install() {
  if (!existsSync(join(root, 'node_modules'))) console.error('Installing and building; the first run takes a minute.');
  run('pnpm', ['install', '--frozen-lockfile', '--config.confirmModulesPurge=false'], { quiet: true });
}

/** Compiles the source of every package, which is also its type check. */
const compile = () => run('pnpm', ['exec', 'nx', 'run-many', '-t', 'build', '--output-style=static'], { quiet: true });

/** A task of tools/packaging, on the built packages. */
function packaging(...args) {
  compile();
  run('node', ['tools/packaging/index.mjs', ...args]);
}

const tasks = {
  build: compile,
  check() {
    exec('prettier', '--check', '.');
    exec('oxlint', '--deny-warnings');
    packaging('check');
  },
  api: () => packaging('api'),
  pack: (args) => packaging('pack', ...args),
  release: () => packaging('release'),
  prepare: () => packaging('prepare'),
  test(args) {
    compile();
    exec('vitest', 'run', ...args);
  },
  verify(args) {
    compile();
    exec('vitest', 'run', '--mode', 'verify', ...args);
  },
  'new-solver'(args) {
    exec('nx', 'generate', './tools/generator/generators.json:solver', '--no-interactive', ...args);
  },
};

const [task, ...args] = process.argv.slice(2);
// npm prepares the root when it installs a git URL. pnpm does so on each install, this file's own among them.
if (task === 'prepare' && process.env.npm_config_user_agent?.startsWith('pnpm/')) process.exit(0);
if (!existsSync(join(bin, 'pnpm'))) {
  const flags = ['--global=false', '--no-save', '--no-audit', '--no-fund'];
  run('npm', ['install', '--prefix', home, ...flags, packageManager], { quiet: true });
}
if (task === 'pnpm') run('pnpm', args);
else {
  install();
  tasks[task](args);
}

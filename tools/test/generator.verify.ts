// The commands of docs/plugins.md that make a solver package, in a copy of the repository.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';

const root = fileURLToPath(new URL('../..', import.meta.url));
const copy = mkdtempSync(join(tmpdir(), 'thermolag-generator-'));
const read = (file) => readFileSync(join(copy, file), 'utf8');

/** Without what the outer npm and vitest have put there. */
const env = Object.fromEntries(Object.entries(process.env).filter(([key]) => !/^(VITEST|NODE_PATH|NX_)/.test(key)));

function shell(line, cwd = copy) {
  const { status, stdout, stderr } = spawnSync(line, { cwd, env: { ...env, NO_COLOR: '1' }, shell: true });
  return { status, output: `${stdout}${stderr}` };
}

function succeed(line, cwd?) {
  const { status, output } = shell(line, cwd);
  expect(status, `${line}\n${output}`).toBe(0);
  return output;
}

beforeAll(() => {
  const listed = execFileSync('git', ['ls-files', '-z', '-co', '--exclude-standard'], { cwd: root, encoding: 'utf8' });
  for (const file of [...listed.split('\0'), '.toolchain'].filter((file) => file && existsSync(join(root, file))))
    cpSync(join(root, file), join(copy, file), { recursive: true, verbatimSymlinks: true });
}, 120_000);

afterAll(() => rmSync(copy, { recursive: true }), 120_000);

test('a new solver package builds, passes every check and joins the comparison', () => {
  const [, commands] = /```sh\n(npm run new-solver[^]*?)\n```/.exec(read('docs/plugins.md'));
  const [generated, tested, checked, compared] = commands.split('\n').map((line) => succeed(line));
  expect(generated).toContain('packages/my-solver/src/scheme.ts');
  expect(tested).toMatch(/Tests +12 passed/);
  expect(checked).toContain('my-solver passes');
  expect(compared).toMatch(/^my-solver .*s +converged$/m);

  const [, example, printed] = /```js\n([^]*?)```[^]*?```text\n([^]*?)```/.exec(read('packages/my-solver/README.md'));
  const folder = join(copy, 'packages/my-solver');
  writeFileSync(join(folder, 'example.mjs'), example);
  expect(succeed('node example.mjs', folder)).toBe(printed);
  rmSync(join(folder, 'example.mjs'));

  // A word of the language, and a name that changes where lines break.
  for (const name of ['default', 'a-solver-with-a-very-long-name-of-2-parts']) succeed(`npm run new-solver -- ${name}`);
  succeed('npm run check');
});

test.each([
  ['', /needs a name/],
  ['../Outside', /cannot name a package/],
  ['core', /is taken/],
  ['fem', /is taken/],
])('the name "%s" is refused, and nothing is written', (name, message) => {
  const before = [read('pnpm-lock.yaml'), read('packages/core/package.json')];
  const { status, output } = shell(`npm run new-solver -- ${name}`);
  expect(status).not.toBe(0);
  expect(output).toMatch(message);
  expect(output).not.toMatch(/^\s+at /m);
  expect([read('pnpm-lock.yaml'), read('packages/core/package.json')]).toEqual(before);
});

// What must work wherever Thermolag is installed.
import { join } from 'node:path';
import { loadBenchmark, trueError } from '@thermolag/benchmarks';
import { expect } from 'vitest';
import { root } from '../packaging/workspace.mjs';
import type { Place } from './outside.js';
import { examplesOf } from './readme.js';

export function expectExamplesRun({ write, run }: Place, packageFolder: string, edit = (code: string) => code) {
  for (const { code, prints } of examplesOf(packageFolder)) {
    write('example.js', edit(code));
    expect(run('node', 'example.js')).toEqual(prints || expect.stringMatching(/\S/));
  }
}

/** Types that had decayed to `any` would let these lines pass, and then the compiler objects to the directives. */
export const MISUSE = `
import { defineProblem, parseProblem, solve } from '@thermolag/core';
import { fdm } from '@thermolag/fdm';
// @ts-expect-error
await solve(parseProblem(''), { method: fdm, tolerance: 'tight' });
// @ts-expect-error
defineProblem({ format: 1, materials: {}, geometry: { shape: 'torus' } });
// @ts-expect-error
fdm.id.toFixed();
`;

export const importsOf = (specifiers: string[]) =>
  specifiers.map((specifier, i) => `export * as module${i} from '${specifier}';\n`).join('');

/** Strictly, the declarations included, and with no types of Node. */
export function expectTypesHold({ write, run }: Place, sources: string[]) {
  const files = sources.map((_, i) => `typed-${i}.ts`);
  files.forEach((file, i) => write(file, sources[i]));
  for (const [module, moduleResolution] of [
    ['nodenext', 'nodenext'],
    ['esnext', 'bundler'],
  ]) {
    const strictly = { strict: true, skipLibCheck: false, types: [], noEmit: true };
    const compilerOptions = { ...strictly, target: 'es2023', module, moduleResolution };
    write('tsconfig.json', JSON.stringify({ compilerOptions, files }));
    run('node', join(root, 'node_modules/typescript/bin/tsc'));
  }
}

const { reference } = await loadBenchmark('gold-film');

export function expectProgramWorks({ run, read }: Place, thermolag: string) {
  run(thermolag, 'init', 'metal-film');
  expect(JSON.parse(run(thermolag, 'run', 'metal-film.yaml', '--json')).converged).toBe(true);

  run(thermolag, 'init', 'gold-film', 'film.yaml');
  run(thermolag, 'run', 'film.yaml', '--method', 'fdm', '--tolerance', '1e-5', '--out', 'results');
  const solution = JSON.parse(read('results/result.json'));
  expect(solution.converged).toBe(true);
  expect(trueError(reference, solution)).toBeLessThan(1e-5);
  expect(read('results/index.html')).toContain('<svg');

  run(thermolag, 'sweep', 'gold-film', '--vary', 'tauq=2,4,6,8ps', '--workers', '2', '--out', 'lags');
  expect(read('lags/sweep.csv')).toContain('tauq');
  expect(run(thermolag, 'sweep', 'gold-film', '--vary', 'tauq=2,4,6,8ps', '--out', 'lags')).toContain('4 converged');
  expect(read('lags/index.html')).toContain('<svg');
}

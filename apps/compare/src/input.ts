// Finds the problem that an argument names.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Benchmark } from '@thermolag/benchmarks';
import { InputError, loadProblem, type Problem } from '@thermolag/core';
import { nearest } from '@thermolag/core/internal';
import { loadProblemFile } from '@thermolag/core/node';
import type { Assignments } from './flags.js';

export interface Input {
  /** As it was typed. */
  readonly name: string;
  readonly problem: Problem;
  /** The benchmark whose reference values hold for this problem. */
  benchmark(): Promise<Benchmark | undefined>;
}

async function benchmarkInFile(path: string): Promise<Benchmark | undefined> {
  const { benchmarkFiles, benchmarkNames, loadBenchmark } = await import('@thermolag/benchmarks');
  const read = (file: string): string | false =>
    existsSync(file) && statSync(file).isFile() && readFileSync(file, 'utf8').replaceAll('\r\n', '\n');
  const text = read(path);
  for (const name of benchmarkNames) {
    const { [`${name}.yaml`]: original, ...named } = await benchmarkFiles(name);
    if (text !== original) continue;
    const unchanged = Object.entries(named).every(([file, content]) => read(join(dirname(path), file)) === content);
    return unchanged ? loadBenchmark(name) : undefined;
  }
  return undefined;
}

async function readFile(path: string, set?: Assignments): Promise<Input> {
  const problem = await loadProblemFile(path, { set });
  return { name: path, problem, benchmark: async () => (set ? undefined : benchmarkInFile(path)) };
}

export async function readInput(name: string, set?: Assignments): Promise<Input> {
  if (existsSync(name) && !statSync(name).isDirectory()) return readFile(name, set);
  const { benchmarkFiles, benchmarkNames, loadBenchmark } = await import('@thermolag/benchmarks');
  const guess = nearest(name, benchmarkNames);
  // Reading it says what is wrong with it as a path.
  if (guess === undefined) return readFile(name, set);
  if (!benchmarkNames.includes(name)) {
    throw new InputError('There is no such file or benchmark.', `Did you mean "${guess}"?`, { file: name });
  }
  const files = await benchmarkFiles(name);
  const problem = await loadProblem(`${name}.yaml`, async (file) => files[file], { set });
  return { name, problem, benchmark: async () => (set ? undefined : loadBenchmark(name)) };
}

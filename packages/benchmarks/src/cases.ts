import { InputError, loadProblem, type Problem, type ProbeValues } from '@thermolag/core';
import { benchmarkNames } from './generated/names.js';
import type { Reference } from './reference.js';

export interface Benchmark {
  readonly name: string;
  readonly problem: Problem;
  readonly reference: Reference;
  /** The paper that the problem comes from. */
  readonly source: string;
  /** How the reference was computed and checked. */
  readonly derivation: string;
}

/** What is read of NAME.expected.json. */
interface Expected {
  readonly source: string;
  readonly reference: string;
  readonly accuracy: number;
  readonly scale: Record<string, number>;
  readonly probes: ProbeValues;
  readonly series?: Record<string, number[]>;
}

/** Displacements share one scale, and so do stresses. */
const SHARING_A_SCALE = [/^u[xyz]$/, /^s[xyz]{2}$/];

function shareScales(scales: Record<string, number>): Record<string, number> {
  const shared = { ...scales };
  for (const pattern of SHARING_A_SCALE) {
    const group = Object.keys(scales).filter((field) => pattern.test(field));
    for (const field of group) shared[field] = Math.max(...group.map((member) => scales[member]));
  }
  return shared;
}

/** The text of a benchmark's problem file, NAME.yaml, and of the files that it names, by file name. */
export async function benchmarkFiles(name: string): Promise<Record<string, string>> {
  if (!benchmarkNames.includes(name)) {
    throw new InputError(`There is no benchmark "${name}".`, `Choose from ${benchmarkNames.join(', ')}.`);
  }
  const { contents } = await import('./generated/contents.js');
  const belongs = (file: string): boolean => file.startsWith(`${name}.`) && file !== `${name}.expected.json`;
  return Object.fromEntries(Object.entries(contents).filter(([file]) => belongs(file)));
}

export async function loadBenchmark(name: string): Promise<Benchmark> {
  const files = await benchmarkFiles(name);
  const { contents } = await import('./generated/contents.js');
  const expected: Expected = JSON.parse(contents[`${name}.expected.json`]);
  const { probes, series = {}, scale, accuracy, source, reference: derivation } = expected;
  const problem = await loadProblem(`${name}.yaml`, async (file) => files[file]);
  return { name, problem, reference: { probes, series, scales: shareScales(scale), accuracy }, source, derivation };
}

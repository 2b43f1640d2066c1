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
  /** What the paper prints. */
  readonly published: readonly PublishedValue[];
  /** Noisy readings at a probe, as CSV, with the parameters in SI that fit them best and their standard errors. */
  readonly trace?: {
    readonly table: string;
    readonly probe: string;
    readonly leastSquares: Readonly<Record<string, number>>;
    readonly standardError: Readonly<Record<string, number>>;
  };
}

export interface PublishedValue {
  /** It names the unit of the two numbers. */
  readonly what: string;
  readonly paper: number;
  /** By the reference's program. It is 0 where the paper prints an error of its own scheme. */
  readonly converged: number;
  readonly note: string;
  /** How to read it from a solution, where that can be done. */
  readonly reading?: {
    /** Its name, or a point in metres. A series has none. */
    readonly probe?: string | readonly number[];
    readonly field: string;
    /** In seconds: the time of the reading, or those between which the field has its peak. A steady problem has neither. */
    readonly time?: number;
    readonly peakWithin?: readonly [number, number];
    /** In place of the value: its rise from the start, its size, or the time of the peak. */
    readonly take?: 'rise' | 'size' | 'time';
    readonly unit: string;
    /** The parameters that differ from the problem's, in SI. */
    readonly set?: Readonly<Record<string, number>>;
  };
}

/** What is read of NAME.expected.json. */
interface Expected {
  readonly source: string;
  readonly reference: string;
  readonly accuracy: number;
  readonly scale: Record<string, number>;
  readonly probes: ProbeValues;
  readonly series?: Record<string, number[]>;
  readonly published?: readonly PublishedValue[];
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
  const belongs = (file: string): boolean => file.startsWith(`${name}.`) && !/\.(expected|trace)\./.test(file);
  return Object.fromEntries(Object.entries(contents).filter(([file]) => belongs(file)));
}

export async function loadBenchmark(name: string): Promise<Benchmark> {
  const files = await benchmarkFiles(name);
  const { contents } = await import('./generated/contents.js');
  const expected: Expected = JSON.parse(contents[`${name}.expected.json`]);
  const { probes, series = {}, scale, accuracy, source, reference: derivation, published = [] } = expected;
  const problem = await loadProblem(`${name}.yaml`, async (file) => files[file]);
  const table = contents[`${name}.trace.csv`];
  const trace = table === undefined ? undefined : { table, ...JSON.parse(contents[`${name}.trace.json`]) };
  const reference = { probes, series, scales: shareScales(scale), accuracy };
  return { name, problem, reference, source, derivation, published, ...(trace && { trace }) };
}

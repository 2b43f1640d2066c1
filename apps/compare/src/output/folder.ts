// What --out writes.
import { appendFileSync, mkdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError } from '@thermolag/core';
import { solutionsOf, type Comparison } from '../comparison.js';
import { messageOf } from '../failure.js';
import { ProgressLine } from '../progress.js';

export const FILES = { result: 'result.json', probes: 'probes.csv', report: 'index.html', network: 'network.json' };

/** Runs `write` with a scratch file in the folder, which is gone afterwards. */
function withScratch(folder: string, write: (scratch: string) => void): void {
  // Threads share a process id, and so may the machines of a cluster.
  const scratch = join(folder, `.thermolag-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  try {
    mkdirSync(folder, { recursive: true });
    try {
      write(scratch);
    } finally {
      rmSync(scratch, { force: true });
    }
  } catch (error) {
    const fault = `Nothing can be written to "${folder}" (${messageOf(error)}).`;
    throw new InputError(fault, 'Name a folder that you may write to.', { key: '--out' });
  }
}

/** Finds out before a long solve whether its result can be written. */
export function prepareFolder(folder: string, names: readonly string[] = Object.values(FILES)): void {
  withScratch(folder, (scratch) => {
    writeFileSync(scratch, '');
    for (const name of names) {
      if (statSync(join(folder, name), { throwIfNoEntry: false })?.isDirectory())
        throw new Error(`${name} is a folder`);
    }
  });
}

/** A reader sees the old file or the new one, never a part. Content that comes in pieces is never held whole. */
export function writeAtomically(folder: string, name: string, content: string | Iterable<string>): void {
  withScratch(folder, (scratch) => {
    for (const piece of typeof content === 'string' ? [content] : content) appendFileSync(scratch, piece);
    renameSync(scratch, join(folder, name));
  });
}

/** One time after another, so that memory holds one file. */
async function writeVtk(folder: string, { problem, rows }: Comparison): Promise<void> {
  const { VTK_SERIES, vtkFiles } = await import('./vtk.js');
  const line = new ProgressLine(process.stderr);
  try {
    for (const { name, content } of vtkFiles(problem, solutionsOf(rows)[0])) {
      writeAtomically(folder, name, content);
      line.say(() => `wrote ${name}`);
    }
  } finally {
    line.clear();
  }
  console.error(`ParaView opens ${resolve(folder, VTK_SERIES)}.`);
}

interface Extras {
  readonly vtk?: boolean;
  readonly network?: string;
  /** Called once the figures are drawn, which may expose a plugin. It returns what to write instead, if anything. */
  readonly review?: () => Promise<{ result: object; comparisons: readonly Comparison[] } | void>;
}

/** The numbers are safe on disk before any figure is drawn. */
export async function writeResults(
  folder: string,
  result: object,
  comparisons: readonly Comparison[],
  { vtk, network, review }: Extras = {},
): Promise<void> {
  writeAtomically(folder, FILES.result, `${JSON.stringify(result)}\n`);
  if (network) writeAtomically(folder, FILES.network, network);
  const { probesCsv } = await import('./csv.js');
  writeAtomically(folder, FILES.probes, probesCsv(comparisons));
  if (vtk) await writeVtk(folder, comparisons[0]);
  const { createReport } = await import('../report/page.js');
  const { html, figures } = await createReport(comparisons);
  const revised = await review?.();
  if (revised) return writeResults(folder, revised.result, revised.comparisons, { vtk, network, review });
  for (const { file, svg } of figures) writeAtomically(folder, file, svg);
  writeAtomically(folder, FILES.report, html);
  const others = `${network ? `${FILES.network}, ` : ''}${FILES.probes} and ${FILES.result}`;
  console.error(`The report is ${resolve(folder, FILES.report)}, beside ${others}.`);
}

import type { ConformanceResult } from '@thermolag/benchmarks';
import { formatError } from '../text/numbers.js';
import { formatTable } from '../text/table.js';
import type { Examination } from './trial.js';

const VERDICTS: Record<Examination['status'], string> = {
  passed: 'passes',
  failed: 'FAILS',
  unchecked: 'could not be checked',
};

/** Checks that were never tried are many, and are counted by group. */
const UNTRIED = { 'refused: ': 'Refused', 'not run: ': 'Not run' };

function countByGroup(checks: readonly ConformanceResult[]): string {
  const counts = new Map<string, number>();
  for (const [group] of checks.map(({ check }) => check.split('/'))) counts.set(group, (counts.get(group) ?? 0) + 1);
  return [...counts].map(([group, count]) => `${group} ${count}`).join(', ');
}

export function formatExamination({ method, status, counts, checks }: Examination, tolerance: number): string {
  const untried = Object.entries(UNTRIED)
    .map(([start, label]) => ({ start, label, those: checks.filter(({ detail }) => detail.startsWith(start)) }))
    .filter(({ those }) => those.length > 0);
  const rows = checks
    .filter((result) => !untried.some(({ those }) => those.includes(result)))
    .map(({ check, status, detail }) => [check, status === 'failed' ? 'FAILED' : status, detail]);
  const notes = untried.map(({ start, label, those }) => {
    const [{ check, detail }] = those;
    return `${label}: ${countByGroup(those)}. The first is ${check}: ${detail.slice(start.length)}.`;
  });
  const tally = `${counts.passed} passed, ${counts.failed} failed, ${counts.skipped} skipped`;
  return [
    `${method}, tolerance ${formatError(tolerance)}`,
    ...(rows.length > 0 ? [formatTable([['check', 'result', 'detail'], ...rows], () => 'left')] : []),
    [...notes, `${method} ${VERDICTS[status]}: ${tally}.`].join('\n'),
  ].join('\n\n');
}

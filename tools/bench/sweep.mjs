import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bestOfRounds } from './timing.mjs';

const LEAST_SPEED_UP = 1.7;
/** Of the peak memory, for five times the points. */
const MOST_GROWTH = 1.15;

/** Long enough that starting, compiling and drawing, which two threads do not share, are a small part. */
const TIMED = [
  'gold-film',
  '--method',
  'fdm',
  '--tolerance',
  '1e-6',
  '--vary',
  'tauq=2:20ps:100',
  '--vary',
  'tauT=30:120ps:40',
];
const counted = (rows) => ['gold-film', '--vary', 'tauq=2:20ps:100', '--vary', `tauT=30:120ps:${rows}`];

/** The wall time and the peak resident memory of a whole sweep from an empty folder, with its table and report. */
function usage(args, workers) {
  const folder = mkdtempSync(join(tmpdir(), 'thermolag-'));
  const command = ['apps/compare/bin/thermolag.js', 'sweep', ...args, '--workers', String(workers), '--out', folder];
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, ['--require', './tools/bench/report-usage.cjs', ...command], {
    cwd: fileURLToPath(new URL('../..', import.meta.url)),
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    encoding: 'utf8',
  });
  const seconds = (performance.now() - start) / 1e3;
  rmSync(folder, { recursive: true });
  if (status !== 0) throw new Error(`node ${command.join(' ')} ended with status ${status}.\n${output[2]}`);
  // Threads may report too; the process is the last.
  const { maxRSS } = JSON.parse(output[3].slice(output[3].lastIndexOf('{')));
  return { seconds, megabytes: (maxRSS * 1024) / 1e6 };
}

async function speedRow() {
  const row = { work: 'sweep of 4,000 points, two workers', target: `${LEAST_SPEED_UP}x` };
  if (availableParallelism() < 2) return { ...row, note: 'This machine has one core.' };
  const [two, one] = await bestOfRounds(
    2,
    [2, 1].map((workers) => () => usage(TIMED, workers).seconds),
  );
  return {
    ...row,
    ours: `${two.toFixed(1)} s`,
    peer: `${one.toFixed(1)} s one worker`,
    ratio: `${(one / two).toFixed(2)}x`,
    met: one / two >= LEAST_SPEED_UP,
    note: 'The wall time of the whole command; it needs an idle machine.',
  };
}

function memoryRow() {
  const [few, many] = [20, 100].map((rows) => usage(counted(rows), 2).megabytes);
  return {
    work: 'sweep of 10,000 points, peak memory',
    ours: `${many.toFixed(0)} MB`,
    peer: `${few.toFixed(0)} MB 2,000 points`,
    ratio: `${(many / few).toFixed(2)}x`,
    target: `${MOST_GROWTH}x`,
    met: many / few <= MOST_GROWTH,
  };
}

export default async function sweep() {
  return [await speedRow(), memoryRow()];
}

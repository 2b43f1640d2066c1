import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { milliseconds } from './row.mjs';
import { bestOfRounds } from './timing.mjs';

const MOST_SECONDS = 0.25;
const MOST_MEGABYTES = 150;
const RUN = ['apps/compare/bin/thermolag.js', 'run', 'packages/benchmarks/cases/gold-film.yaml'];
const EMPTY = ['--eval', ''];

/** The CPU time, over all threads, and the peak resident memory of a whole Node process. */
function usage(args) {
  const { status, output } = spawnSync(process.execPath, ['--require', './tools/bench/report-usage.cjs', ...args], {
    cwd: fileURLToPath(new URL('../..', import.meta.url)),
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`node ${args.join(' ')} ended with status ${status}.\n${output[2]}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(output[3]);
  return { seconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: (maxRSS * 1024) / 1e6 };
}

export default async function startUp() {
  const [seconds, emptySeconds] = await bestOfRounds(7, [() => usage(RUN).seconds, () => usage(EMPTY).seconds]);
  const { megabytes } = usage(RUN);
  return [
    {
      work: 'thermolag run, CPU',
      ours: milliseconds(seconds),
      peer: `${milliseconds(emptySeconds)} empty Node`,
      ratio: `+${milliseconds(seconds - emptySeconds)}`,
      target: `+${milliseconds(MOST_SECONDS)}`,
      met: seconds - emptySeconds <= MOST_SECONDS,
    },
    {
      work: 'thermolag run, peak memory',
      ours: `${megabytes.toFixed(0)} MB`,
      target: `${MOST_MEGABYTES} MB`,
      met: megabytes < MOST_MEGABYTES,
    },
  ];
}

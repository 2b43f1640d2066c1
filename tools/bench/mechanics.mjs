import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const [TOLERANCE, MOST_SECONDS, MOST_MEGABYTES] = [1e-2, 10, 4000];

/** Each in a process of its own, so that its peak memory is its own. */
export default function mechanics() {
  const script = fileURLToPath(new URL('mechanics-bar.mjs', import.meta.url));
  return ['bem', 'fem'].flatMap((method) => {
    const work = `hanging-bar by ${method} to ${TOLERANCE.toExponential()}`;
    const output = execFileSync(process.execPath, [script, method, String(TOLERANCE)], { encoding: 'utf8' });
    const { refusal, converged, unknowns, seconds, error, megabytes } = JSON.parse(output);
    if (refusal) return { work, met: false, note: `It is refused: ${refusal}.` };
    return [
      {
        work,
        ours: `${seconds.toFixed(1)} s`,
        target: `${MOST_SECONDS} s`,
        met: converged && error <= TOLERANCE && seconds <= MOST_SECONDS,
        note: `${unknowns} unknowns; true error ${error.toExponential(1)}.${converged ? '' : ' It did not converge.'}`,
      },
      {
        work: `${work}, peak memory`,
        ours: `${megabytes.toFixed(0)} MB`,
        target: `${MOST_MEGABYTES} MB`,
        met: megabytes <= MOST_MEGABYTES,
      },
    ];
  });
}

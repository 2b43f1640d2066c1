import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const [LEAST_UNKNOWNS, MOST_MEGABYTES, MOST_ERROR] = [4000, 1000, 1e-4];

/** Each in a process of its own, so that its peak memory is its own. */
export default function boundary() {
  const script = fileURLToPath(new URL('boundary-cube.mjs', import.meta.url));
  const [steady, steps] = ['steady', 'steps'].map((kind) =>
    JSON.parse(execFileSync(process.execPath, [script, kind], { encoding: 'utf8' })),
  );
  const memoryRow = (work, { unknowns, seconds, error, megabytes }) => ({
    work,
    ours: `${megabytes.toFixed(0)} MB`,
    target: `${MOST_MEGABYTES} MB`,
    met: unknowns >= LEAST_UNKNOWNS && megabytes <= MOST_MEGABYTES && error <= MOST_ERROR,
    note: `${unknowns} unknowns in ${seconds.toFixed(1)} s; true error ${error.toExponential(1)}.`,
  });
  return [
    memoryRow('bem/cells in a cube, peak memory', steady),
    memoryRow('bem/general in a cube, peak memory', steps),
    {
      work: `bem/general, factorisations in ${steps.steps} steps of one size`,
      ours: `${steps.factorisations}`,
      target: '1',
      met: steps.factorisations === 1,
    },
  ];
}

import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** The cells, with the degree and the first level that has enough unknowns. */
const MESHES = [
  ['tetrahedra', 2, 4],
  ['prisms', 3, 3],
  ['hexahedra', 4, 3],
];
const [LEAST_UNKNOWNS, MOST_MEGABYTES, MOST_ERROR] = [200_000, 2000, 1e-5];

/** Each in a process of its own, so that its peak memory is its own. */
export default function solids() {
  const script = fileURLToPath(new URL('solids-cube.mjs', import.meta.url));
  return MESHES.map((args) => {
    const output = execFileSync(process.execPath, [script, ...args], { encoding: 'utf8' });
    const { unknowns, seconds, error, megabytes } = JSON.parse(output);
    return {
      work: `fem on ${args[0]}, peak memory`,
      ours: `${megabytes.toFixed(0)} MB`,
      target: `${MOST_MEGABYTES} MB`,
      met: unknowns >= LEAST_UNKNOWNS && megabytes <= MOST_MEGABYTES && error <= MOST_ERROR,
      note: `${unknowns} unknowns in ${seconds.toFixed(1)} s; true error ${error.toExponential(1)}.`,
    };
  });
}

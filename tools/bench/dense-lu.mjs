import { LuDecomposition, Matrix } from 'ml-matrix';
import { factorLU } from '../../packages/linalg/dist/index.js';
import { speedRow } from './row.mjs';
import { bestOfRounds, bestTime } from './timing.mjs';

const SIZE = 1000;

export default async function denseLU() {
  // Full rank, and in need of pivoting at nearly every step.
  const data = Float64Array.from({ length: SIZE * SIZE }, (_, i) => Math.sin(i * i));
  const matrix = { rows: SIZE, columns: SIZE, data };
  const peerMatrix = Matrix.from1DArray(SIZE, SIZE, data);

  const [seconds, peerSeconds] = await bestOfRounds(5, [
    () => bestTime(() => factorLU(matrix), 0.5),
    () => bestTime(() => new LuDecomposition(peerMatrix), 0.5),
  ]);

  const solution = factorLU(matrix).solve(Float64Array.from(peerMatrix.sum('row')));
  const error = Math.max(...solution.map((value) => Math.abs(value - 1)));
  const note = `Error of a solve with a known answer ${error.toExponential(1)}.`;
  const row = speedRow({ work: `dense LU, n = ${SIZE}`, seconds, peer: 'ml-matrix', peerSeconds, target: 10, note });
  return [error < 1e-9 ? row : { ...row, met: false }];
}

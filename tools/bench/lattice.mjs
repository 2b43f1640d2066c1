import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** V8 boxes some numbers that pass between functions. One array of the smallest lattice would be far more. */
const MOST_BYTES = 256;
/** Of D3Q7, and the fields beside them: T, φ, the heat capacity, the sink and the load. */
const [POPULATIONS, FIELDS] = [7, 5];
const FLAGS = ['--expose-gc', '--min-semi-space-size=256', '--max-semi-space-size=256'];

export default async function lattice() {
  const script = fileURLToPath(new URL('lattice-cube.mjs', import.meta.url));
  const { perStep, perCell } = JSON.parse(execFileSync(process.execPath, [...FLAGS, script], { encoding: 'utf8' }));
  const copies = (perCell - FIELDS) / POPULATIONS;
  return [
    {
      work: 'lbm on tissue-cube, heap for each step',
      ours: `${perStep.toFixed(0)} bytes`,
      target: `${MOST_BYTES} bytes`,
      met: perStep <= MOST_BYTES,
    },
    {
      work: 'copies of D3Q7, with the memory of first-order lags',
      ours: copies.toFixed(2),
      target: '2',
      met: copies <= 2,
      note: `the kernel holds ${perCell.toFixed(1)} numbers for each cell.`,
    },
  ];
}

import { readFile } from 'node:fs/promises';
import { checkConformance } from '@thermolag/benchmarks';
import { wavelet } from '@thermolag/fem-wavelet';
import { expect, test } from 'vitest';
import { expectReference } from '../../../tools/test/references.js';
import { comparisonIn } from './wavelet-regimes.js';

const ELEMENTS = [1, 2, 4, 8];

/** Short enough to add nothing to the error of linear elements. */
const STEP = 4e-4;

async function rowOf(errorWith) {
  const errors = [];
  for (const n of ELEMENTS) errors.push((await errorWith(n)).toExponential(1));
  return errors.join(' | ');
}

test.each([
  ['wave', false],
  ['wave-like', false],
  ['diffusive', false],
  ['over-diffusive', false],
  ['wave', true],
])('the errors in the %s regime (with a front: %s) are those of the manual', async (regime, sudden) => {
  const comparison = await comparisonIn(regime, { sudden, step: STEP, accuracy: 1e-11 });
  const manual = await readFile(new URL('../../../docs/fem-wavelet.md', import.meta.url), 'utf8');
  const rows = [await rowOf(comparison.wavelet), await rowOf(comparison.linear)];
  if (regime === 'wave' && !sudden) rows.push(await rowOf((n) => comparison.wavelet(n, { step: STEP })));
  const cells = manual.replace(/ +/g, ' ');
  expect(rows.filter((row) => !cells.includes(row))).toEqual([]);
});

test.each([
  ['cattaneo-front', 1e-3],
  ['gold-film', 1e-5],
  ['square-lagged', 1e-4],
  ['wavelet-bar', 1e-5],
  ['wavelet-disc', 1e-3],
])('it solves %s to %d', async (name, tolerance) => {
  await expectReference(name, wavelet, tolerance);
});

test('it fails no check of conformance', async () => {
  const results = await checkConformance(wavelet);
  expect(results.filter(({ status }) => status === 'failed')).toEqual([]);
});

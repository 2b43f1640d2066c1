import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { GOLD_FILM, workspace } from '../../compare/test/program.js';
import { startStudio } from '../../compare/test/studio-server.js';
import { button, control, downloaded, drop, PHONE, rowOf, typeAfter, useBrowser } from './browser.js';

const { visit, inBrowser } = useBrowser();
const { folder, thermolag } = workspace({ 'film.yaml': GOLD_FILM });
const traceFile = (ending) =>
  readFileSync(new URL(`../../../packages/benchmarks/traces/gold-film.trace.${ending}`, import.meta.url), 'utf8');

// One visit, since starting a page costs more than all that is done on it.
inBrowser('a problem is edited, solved, mapped and fitted, and outlasts a reload and its server', async () => {
  const { url, stop } = await startStudio(folder, ['film.yaml']);
  const page = await visit(url);

  await typeAfter(page, 'conductivity:', ' s');
  await page.getByText('film.yaml:11: materials.gold.conductivity:').waitFor();
  expect(await page.locator('.cm-line:has(.cm-lintRange-error)').innerText()).toContain('conductivity');
  await page.keyboard.press('ControlOrMeta+z');
  await control(page, 'F').press('End');
  await page.reload();
  await rowOf(page, 'analytic').waitFor();
  await stop();
  expect(await downloaded(page, 'Download the problem')).toBe(GOLD_FILM.replace('13.4 J', '15 J'));

  const curve = page.locator('.curves path').first();
  const drawn = await curve.getAttribute('d');
  await control(page, 'F').press('Home');
  await page.locator(`.curves path[d="${drawn}"]`).waitFor({ state: 'detached' });
  await control(page, 'Pick one for me').uncheck();
  for (const method of ['analytic', 'fdm']) await control(page, method).check();
  await page.getByText('differs from').first().waitFor();
  const { results } = JSON.parse(await downloaded(page, 'Download JSON')).problems[0];
  const run = JSON.parse(thermolag('run film.yaml --set F=12 --method analytic --tolerance 1e-7 --json').stdout);
  expect(results.map(({ method, status }) => [method, status])).toEqual([
    ['analytic', 'converged'],
    ['fdm/adaptive', 'converged'],
  ]);
  for (const { solution } of results)
    run.probes.front.T.forEach((T, i) =>
      expect(Math.abs(solution.probes.front.T[i] - T)).toBeLessThan(1e-3 * run.scales.T),
    );
  expect(await downloaded(page, 'Download CSV')).toMatch(/^time \(s\),front T \(K\),rear T \(K\),method,converged/);
  expect(await downloaded(page, 'Download SVG of Temperature at the probes')).toMatch(
    /^<svg xmlns.*time \(ps\).*fdm\/adaptive/,
  );

  await page.getByRole('tab', { name: 'Curves' }).press('ArrowRight');
  await page.locator('.panel', { hasText: 't = 250 fs' }).waitFor();
  await control(page, 'Time').press('End');
  await page.locator('.panel', { hasText: 't = 2 ps' }).waitFor();

  await button(page, 'Revert').click();
  await drop(page, { 'shot.csv': traceFile('csv') });
  for (const name of ['tauq', 'tauT']) await page.getByRole('checkbox', { name }).check();
  await button(page, 'Fit the trace').click();
  await button(page, 'Write these values into the problem').click();
  const { leastSquares } = JSON.parse(traceFile('json'));
  for (const name of ['tauq', 'tauT'])
    expect(
      (1e-12 * Number(await control(page, `Value of ${name} in ps`).inputValue())) / leastSquares[name],
    ).toBeCloseTo(1, 2);

  await page.setViewportSize(PHONE);
  const overflow = () =>
    page.evaluate(() =>
      Math.max(...[...document.querySelectorAll('html, .output')].map((box) => box.scrollWidth - box.clientWidth)),
    );
  await expect.poll(overflow, { timeout: 30_000 }).toBe(0);
});

import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished } from 'vitest';
import { GOLD_FILM, STEADY, workspace } from '../../compare/test/program.js';
import { startStudio } from '../../compare/test/studio-server.js';
import { button, control, downloaded, drop, rowOf, typeAfter, useBrowser } from './browser.js';

const { visit, inBrowser } = useBrowser();
const { folder } = workspace({ 'film.yaml': GOLD_FILM });
const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const converged = (page) => page.getByText('converged', { exact: true }).first().waitFor();
const solutionOf = async (page) => JSON.parse(await downloaded(page, 'Download JSON')).problems[0].results[0].solution;
const studio = async (...args) => visit((await startStudio(folder, args)).url);

inBrowser('the static site works below any path of a plain file server', async () => {
  const types = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };
  const server = createServer(({ url }, response) => {
    const file = pathOf(`../dist/${url.replace('/lab/tools/', '') || 'index.html'}`);
    if (!url.startsWith('/lab/tools/') || !existsSync(file)) response.writeHead(404).end();
    else response.writeHead(200, { 'Content-Type': types[extname(file)] ?? 'text/plain' }).end(readFileSync(file));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const page = await visit(`http://127.0.0.1:${server.address().port}/lab/tools/`);
  expect((await solutionOf(page)).probes.front.T[2]).toBeCloseTo(313.05, 1);
});

inBrowser('the packed program serves the studio outside the checkout', async () => {
  const pack = ['pnpm', '--filter', '@thermolag/compare', 'pack', '--pack-destination', folder];
  execFileSync(process.execPath, [pathOf('../../../tools/run.mjs'), ...pack]);
  execFileSync('tar', ['xf', readdirSync(folder).find((name) => name.endsWith('.tgz'))], { cwd: folder });
  const { url } = await startStudio(folder, ['gold-sphere'], join(folder, 'package/bin/thermolag.js'));
  const page = await visit(url);
  expect((await solutionOf(page)).converged).toBe(true);
  expect(await page.title()).toContain('Gold sphere');
});

inBrowser('a solve and a fit can be cancelled, and a result short of the tolerance says so', async () => {
  const page = await studio();
  await converged(page);
  await control(page, 'Tolerance').selectOption('1e-8');
  await control(page, 'pinn').check();
  await rowOf(page, 'pinn').getByText('level').waitFor();
  const workers = page.workers().length;
  await button(page, 'Cancel').click();
  await rowOf(page, 'pinn').getByText('cancelled').waitFor();
  await expect.poll(() => page.workers().length, { timeout: 30_000 }).toBeLessThan(workers);
  await control(page, 'Budget').selectOption('5 s');
  await control(page, 'analytic').uncheck();
  await rowOf(page, 'pinn').getByText('not converged').waitFor();
  expect(await downloaded(page, 'Download SVG of Temperature at the probes')).toContain('(not converged)');
  expect(await downloaded(page, 'Download CSV')).toMatch(/,pinn[^,]*,false,/);

  await page.getByRole('tab', { name: 'Fit' }).click();
  await button(page, 'Try a simulated trace').click();
  await button(page, 'Fit the trace').click();
  await button(page, 'Cancel the fit').click();
  expect(await button(page, 'Fit the trace').isEnabled()).toBe(true);
});

inBrowser('a dropped problem asks for its table, keeps it, and shows names as text', async () => {
  const page = await studio();
  await converged(page);
  await drop(page, { 'bar.yaml': STEADY.replace('conductivity: 1', 'conductivity: { table: data/k.csv, of: T }') });
  await page.getByText('The file "data/k.csv" is not here.').waitFor();
  await drop(page, { 'k.csv': '200,2\n400,2\n' });
  await converged(page);
  await page.reload();
  expect((await solutionOf(page)).probes.quarter.T[0]).toBeCloseTo(300 + (0.25 * 0.75) / 2, 3);
  expect(await rowOf(page, 'lbm').innerText()).toMatch(/refused\s+.*steady/);
  expect(await page.locator('.panel').innerText()).toContain('=mid, "<script>"');
  expect(await downloaded(page, 'Download SVG of Temperature at the probes')).not.toContain('<script>');
  expect(await downloaded(page, 'Download CSV')).toMatch(/^"'=mid/);
  await page.getByRole('tab', { name: 'Heat map' }).click();
  await page.getByRole('heading', { name: 'Temperature through the body' }).waitFor();

  await typeAfter(page, 'title:', ' # measured in shot.csv');
  await drop(page, { 'shot.csv': '0,1\n1,2\n' });
  await page.getByText('this problem is steady').waitFor();

  await drop(page, { 'image.yaml': '\u0000\u0001' });
  await page.getByText('image.yaml: This is not a text file.').waitFor();
  expect(await control(page, 'Problem').locator(':checked').innerText()).toMatch(/^bar.yaml/);
});

inBrowser('edits outlast another example, and a change of the file on disk', async () => {
  const page = await studio('film.yaml');
  await typeAfter(page, 'title:', ' of mine');
  const mine = await control(page, 'Problem').inputValue();
  await control(page, 'Problem').selectOption('gold-step');
  await page.getByRole('heading', { name: 'gold-step.yaml' }).waitFor();
  await page.reload();
  await page.getByRole('heading', { name: 'gold-step.yaml' }).waitFor();
  await control(page, 'Problem').selectOption(mine);
  await page.getByText('pulse of mine').waitFor();

  const changed = GOLD_FILM.replace('8.5 ps', '{ value: 4 ps, range: [700 fs, 0.011 ns] }');
  writeFileSync(join(folder, 'film.yaml'), changed);
  await page.reload();
  await page.getByText('This is a new version of film.yaml.').waitFor();
  expect(await downloaded(page, 'Download the problem')).toBe(changed);
  for (const end of ['Home', 'End']) {
    await control(page, 'tauq').press(end);
    expect((await solutionOf(page)).converged).toBe(true);
  }
  await control(page, 'Problem').selectOption(mine);
  await page.getByText('pulse of mine').waitFor();
});

inBrowser('every example gives curves and a map', async () => {
  const page = await studio();
  await converged(page);
  const names = await page.locator('header option').evaluateAll((options) => options.map(({ value }) => value));
  expect(names.length).toBeGreaterThan(40);
  page.setDefaultTimeout(180_000);
  for (const name of names) {
    await control(page, 'Problem').selectOption(name);
    await page.getByRole('heading', { name: `${name}.yaml` }).waitFor();
    for (const tab of ['Curves', 'Heat map']) {
      await page.getByRole('tab', { name: tab }).click();
      await page.locator('.drawing svg, .results :text("no map"), .results :text("no result")').first().waitFor();
      expect.soft(await page.locator('.results').innerHTML(), `${name}, ${tab}`).toMatch(/^(?!.*NaN).*class="drawing/s);
    }
  }
});

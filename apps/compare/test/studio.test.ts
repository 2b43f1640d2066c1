import { writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { STEADY, workspace } from './program.js';
import { startStudio } from './studio-server.js';

const TABLED = STEADY.replace('conductivity: 1', 'conductivity: { table: k.csv, of: T }');
const TABLE = '200,1\n400,2\n';
const { folder, thermolag } = workspace({ 'bar.yaml': TABLED, 'k.csv': TABLE, 'notes.txt': 'private' });

/** Unlike fetch, this sends the path and the host as they are given. */
const statusOf = (url: string, options: object) =>
  new Promise((resolve, reject) =>
    request(url, { ...options, agent: false }, (response) => resolve(response.resume().statusCode))
      .on('error', reject)
      .end(),
  );

test('the studio serves its page and the problem with its tables, and nothing else', async () => {
  const { url } = await startStudio(folder, ['bar.yaml']);
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect(await (await fetch(url)).text()).toContain('<title>Thermolag Studio</title>');
  const given = async () => (await fetch(`${url}given.json`)).json();
  expect(await given()).toEqual({
    format: 1,
    file: { name: 'bar.yaml', text: TABLED, attachments: { 'k.csv': btoa(TABLE) } },
  });
  writeFileSync(join(folder, 'bar.yaml'), 'format: [');
  expect((await given()).file.text).toBe('format: [');

  for (const path of ['/notes.txt', '/bar.yaml', '/../program.js', '/%2e%2e/program.js', '/%'])
    expect(await statusOf(url, { path }), path).toBe(404);
  expect(await statusOf(url, { method: 'POST' })).toBe(405);
  const withHost = (host: string) => statusOf(url, { path: '/given.json', headers: { host } });
  expect(await withHost('localhost:9000')).toBe(200);
  expect(await withHost('studio.invalid')).toBe(403);
  expect(await withHost('localhost.invalid')).toBe(403);

  const { port } = new URL(url);
  const second = thermolag(`studio --port ${port}`);
  expect(second.status).toBe(2);
  expect(second.stderr).toMatch(new RegExp(`^error: --port: Port ${port} is taken.*--port 0.*\n$`));
});

test.each([
  ['studio bar.yml', 'Did you mean "bar.yaml"?'],
  ['studio --port 70000', '"70000" is not a port.'],
])('%s is refused', (line, message) => {
  const { status, stderr } = thermolag(line);
  expect(status).toBe(2);
  expect(stderr).toContain(message);
});

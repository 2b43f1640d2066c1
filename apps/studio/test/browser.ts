// Drives the studio in the machine's own Chromium.
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { afterAll, expect, onTestFinished, test } from 'vitest';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const FOLDERS = (process.env.PATH ?? '').split(delimiter);
const executablePath =
  process.env.THERMOLAG_CHROMIUM ||
  NAMES.flatMap((name) => FOLDERS.map((folder) => join(folder, name))).find(existsSync);

export const DESKTOP = { width: 1280, height: 800 };
export const PHONE = { width: 360, height: 740 };

/** For the tests of one file. */
export function useBrowser() {
  // Not through the console, which the runner may hide.
  if (!executablePath)
    process.stderr.write("Skipped the studio's browser tests: put chromium on PATH, or set THERMOLAG_CHROMIUM.\n");
  let browser;
  afterAll(() => browser?.close(), 60_000);

  /** The test fails if the page throws, logs an error or asks another place for anything. */
  async function visit(url: string, viewport = DESKTOP) {
    browser ??= await (await import('playwright-core')).chromium.launch({ executablePath, args: ['--disable-gpu'] });
    const context = await browser.newContext({ viewport, reducedMotion: 'reduce' });
    const page = await context.newPage();
    page.setDefaultTimeout(60_000);
    const faults: string[] = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.on(
      'request',
      (request) =>
        request
          .url()
          .replace(/^blob:.*/, url)
          .startsWith(url) || faults.push(request.url()),
    );
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    return page;
  }
  return { visit, inBrowser: test.skipIf(!executablePath) };
}

export const button = (page, name: string) => page.getByRole('button', { name, exact: true });
export const control = (page, label: string) => page.getByLabel(label, { exact: true });
export const rowOf = (page, method: string) =>
  page.locator('.methods li').filter({ has: page.getByText(method, { exact: true }) });

export async function downloaded(page, name: string): Promise<string> {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  return readFileSync(await download.path(), 'utf8');
}

export function drop(page, files: Record<string, string>) {
  return page.locator('.cm-content').evaluate((target, entries) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of entries) dataTransfer.items.add(new File([text], name));
    target.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  }, Object.entries(files));
}

/** Types at the end of the line that holds a text. */
export async function typeAfter(page, text: string, typed: string) {
  await page.locator('.cm-line', { hasText: text }).click();
  await page.keyboard.press('End');
  await page.keyboard.insertText(typed);
}

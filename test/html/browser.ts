import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, chromium } from 'playwright-core';
import { beforeAll, describe, expect, onTestFinished } from 'vitest';
import { folderWith } from '../support/folders.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

const CHROMIUM =
  process.env.CHROMIUM ||
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)))
    .find((path) => existsSync(path));

function launch() {
  const args = [
    '--disable-gpu',
    '--disable-quic',
    '--no-first-run',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
  ];
  return chromium.launch({ executablePath: CHROMIUM, args });
}

/** A suite of tests in Chromium. `open` shows a page from a file; a test fails if its page errs or asks for anything. */
export function inBrowser(title, tests) {
  if (CHROMIUM === undefined) {
    process.stderr.write(`Skipped the browser tests of ${title}: no Chromium on PATH or in CHROMIUM.\n`);
  }
  describe.skipIf(CHROMIUM === undefined)(title, () => {
    let browser: Browser;
    beforeAll(async () => {
      browser = await launch();
      return () => browser.close();
    });
    tests(async (html, options = {}) => {
      const url = pathToFileURL(join(folderWith({ 'page.html': html }), 'page.html')).href;
      const page = await browser.newPage({ viewport: { width: 1100, height: 1200 }, ...options });
      const troubles = [];
      page.on('request', (request) => request.url() === url || troubles.push(request.url()));
      page.on('pageerror', (error) => troubles.push(error.message));
      page.on('console', (message) => troubles.push(message.text()));
      onTestFinished(async () => {
        await page.close();
        expect(troubles).toEqual([]);
      });
      await page.goto(url);
      return page;
    });
  });
}

export function overflowOf(page) {
  return page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);
}

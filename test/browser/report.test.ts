import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { expect, it, onTestFinished } from 'vitest';
import { bmwCsv, put, QUICK, scratch, succeed } from '../cli/program.js';

it('the controls redraw and zoom, with no error and no request', async () => {
  succeed('backtest', put('bmw.csv', bmwCsv(0, 700)), ...QUICK, '--out', 'run');
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ offline: true });
  const problems = [];
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('request', (request) => /^(file|data):/.test(request.url()) || problems.push(request.url()));
  await page.goto(pathToFileURL(join(scratch, 'run/report.html')).href);

  await page.selectOption('#method', 'hs');
  await page.selectOption('#level', '0.95');
  expect(await page.locator('figcaption').first().innerText()).toContain('hs at 95%');
  await page.click('#latest');
  expect(await page.inputValue('#from')).toBe(bmwCsv(450, 1).split(/[\n,]/)[2]);
  expect(problems).toEqual([]);
});

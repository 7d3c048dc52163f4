import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { bmwCsv, put, QUICK, scratch, succeed } from '../cli/program.js';

test('the controls work offline, with no error, on wide and narrow screens', async () => {
  succeed('backtest', put('bmw.csv', bmwCsv(0, 900)), ...QUICK, '--out', 'run');
  const browser = await chromium.launch({ executablePath: execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim() });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const url = pathToFileURL(join(scratch, 'run/report.html')).href;
  const problems: string[] = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  page.on('request', (request) => request.url() !== url && problems.push(request.url()));
  await page.goto(url);

  await page.selectOption('#method', 'hs');
  await page.press('#level', 'ArrowUp');
  expect(await page.locator('figcaption').first().textContent()).toContain('hs at 95%');

  const start = await page.inputValue('#from');
  await page.locator('.u-over').first().hover();
  await expect.poll(() => page.locator('.u-value').first().textContent()).toMatch(/^\d{4}-\d\d-\d\d$/);
  const box = (await page.locator('.u-over').first().boundingBox())!;
  await page.mouse.down();
  await page.mouse.move(box.x + 0.8 * box.width, box.y + box.height / 2, { steps: 4 });
  await page.mouse.up();
  expect(await page.inputValue('#from')).not.toBe(start);
  await page.press('#whole', 'Enter');
  expect(await page.inputValue('#from')).toBe(start);

  const end = await page.inputValue('#to');
  await page.mouse.move(0, 0);
  await page.locator('.u-over').first().press('End');
  await expect.poll(() => page.locator('.u-value').first().textContent()).toBe(end);
  // Every chart but that of volatility, which hs does not forecast.
  await expect.poll(() => page.locator('canvas').count()).toBe(8);

  await page.setViewportSize({ width: 390, height: 800 });
  await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(390);
  expect(problems).toEqual([]);
});

// Progress and warnings, on standard error. The progress line is drawn only on a terminal.
import type { SeriesInput } from '../book/members.js';
import type { OnSeries } from '../book/write-book.js';
import { terminalText } from '../text.js';

const REDRAW_MILLISECONDS = 100;
let drawnAt = performance.now();

export function clearProgress(): void {
  if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
}

function drawProgress(text: string): void {
  if (!process.stderr.isTTY || performance.now() - drawnAt < REDRAW_MILLISECONDS) return;
  drawnAt = performance.now();
  process.stderr.write(`\r\x1b[K${terminalText(text).slice(0, (process.stderr.columns || 80) - 1)}`);
}

export function warn(text: string): void {
  clearProgress();
  console.error(terminalText(text));
}

export function warnAboutInput({ name, warnings, relative }: SeriesInput, position: number | undefined): void {
  for (const warning of warnings) warn(`Warning: ${name}: ${warning}`);
  if (position !== undefined && !relative) warn(`Warning: ${name} is in money already, so --position counts units held, not their value.`);
}

export function dayProgress(done: number, total: number): void {
  drawnAt = done === total ? -Infinity : drawnAt;
  drawProgress(done === total ? 'Testing the forecasts' : `Forecasting day ${done} of ${total} (${Math.floor((100 * done) / total)}%)`);
}

export function bookProgress(): OnSeries {
  let done = 0;
  return (entry) => {
    for (const warning of entry.warnings) warn(`Warning: ${entry.name}: ${warning}`);
    if ('error' in entry) warn(`Failed: ${entry.name}: ${entry.error}`);
    drawProgress(`${++done} series done, the last ${entry.name}`);
  };
}

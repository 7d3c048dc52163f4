import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import type { RunOutcome } from '../book/write-book.js';
import { REPORT_FILE, RESULT_FILE } from '../store/layout.js';
import { terminalText } from '../text.js';
import { renderBook } from './book-terminal.js';
import type { Flags } from './flags.js';
import { renderSeries } from './terminal.js';

function exitStatus({ failures, failsGate }: RunOutcome): number {
  if (failures.length > 0) return failures.every(({ badInput }) => badInput) ? 2 : 1;
  return failsGate ? 3 : 0;
}

/** Prints a finished run and sets the exit status. */
export async function conclude(outcome: RunOutcome, dir: string, display: Pick<Flags, 'json' | 'verbose' | 'position'>): Promise<void> {
  process.exitCode = exitStatus(outcome);
  if (display.json) {
    for await (const chunk of createReadStream(join(dir, RESULT_FILE))) await new Promise((done) => process.stdout.write(chunk, done));
    return;
  }
  console.log(outcome.result ? renderSeries(outcome.result, display) : renderBook(outcome.summary, display.verbose));
  console.log(`\nReport: ${terminalText(join(dir, REPORT_FILE))}`);
}

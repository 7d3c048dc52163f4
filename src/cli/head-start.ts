// A worker takes as long to load its modules as the main thread does, so a large backtest starts one before either.
import { statSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { threadCount } from '../run/threads/machine.js';
import { startPoolEarly } from '../run/workers.js';
import { ifPossible } from '../store/disk-error.js';

/** About 2,000 days of one series. */
const BYTES_THAT_PAY = 40_000;

function isLarge(file: unknown): boolean {
  let large = false;
  ifPossible(() => {
    const stats = statSync(String(file));
    large = stats.isDirectory() || stats.size >= BYTES_THAT_PAY;
  });
  return large;
}

/**
 * V8 optimises code on spare cores, anew for each thread. Where no core is spare, it pays to leave out all but the hottest code, and to
 * inline only small functions. Node 20's V8 waits for 67,584 bytes of executed code; later ones lack that flag, and would complain of it.
 */
function optimiseLess(hasOwnCode: boolean): void {
  if (!process.versions.v8.startsWith('11.3.')) return;
  setFlagsFromString('--interrupt-budget=400000');
  // The step of a user's filter may be larger than this, and is several times as slow unless it is inlined.
  if (!hasOwnCode) setFlagsFromString('--max-inlined-bytecode-size=60');
}

/** The arguments are not yet checked, so this is only a guess, on which no result depends. */
export async function giveHeadStart({
  _: words,
  files,
  threads,
  strategy,
}: Readonly<Record<string, unknown>> & { _: unknown[] }): Promise<void> {
  if (words[0] !== 'backtest' || !Array.isArray(files) || !files.some(isLarge)) return;
  const count = threadCount(Number.isSafeInteger(threads) ? Number(threads) : undefined);
  if (count < 2) return;
  optimiseLess(strategy !== undefined);
  await startPoolEarly(count);
}

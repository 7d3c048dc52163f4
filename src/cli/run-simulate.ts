import { writeWhole } from '../store/atomic.js';
import { simulateLosses, type SimulationOptions } from '../workbench/simulate.js';
import type { Arguments } from './flags.js';
import { checkSingleFlags, levelsOf } from './tail-flags.js';

/** Weekdays from Monday 3 January 2000. */
const weekday = (t: number): string => new Date(Date.UTC(2000, 0, 3 + t + 2 * Math.floor(t / 5))).toISOString().slice(0, 10);

export function simulateCommand(argv: Arguments): void {
  checkSingleFlags(argv, ['levels']);
  const { model = 'garch', length, seed, mu, omega, alpha, beta, nu, shape, scale } = argv as SimulationOptions;
  const levels = levelsOf(argv) ?? (argv.truth ? [0.99] : undefined);
  const { losses, truth, parameters } = simulateLosses({ model, length, seed, levels, mu, omega, alpha, beta, nu, shape, scale });
  const [column, sign] = model === 'pareto' || model === 'gpd' ? ['loss', 1] : ['return', -1];
  const header = ['date', column, ...truth.flatMap(({ level }) => [`var_${level}`, `es_${level}`])];
  const rows = Array.from(losses, (loss, t) => [weekday(t), sign * loss, ...truth.flatMap((row) => [row.var[t], row.es[t]])].join());
  const csv = `${header.join()}\n${rows.join('\n')}\n`;
  if (argv.out === undefined) process.stdout.write(csv);
  else writeWhole(String(argv.out), csv);
  console.error(
    `${losses.length} days of ${model}: ${Object.entries(parameters)
      .map((pair) => pair.join(' '))
      .join(', ')}`,
  );
}

// Times the whole workbench on a million losses, as a library call and as the command with its file and page.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { analyseTail } from '../dist/src/workbench/analyse.js';
import { simulateLosses } from '../dist/src/workbench/simulate.js';

const { losses } = simulateLosses({ model: 'pareto', length: 1e6 });
const cpuBefore = process.cpuUsage();
let start = performance.now();
const { exceedances, fit } = analyseTail(losses);
const seconds = () => ((performance.now() - start) / 1000).toFixed(1);
const cpu = (process.cpuUsage(cpuBefore).user / 1e6).toFixed(1);
console.log(`analyseTail: ${seconds()} s (${cpu} s of CPU), ${exceedances} exceedances, shape ${fit.shape.toFixed(3)} (true 0.5)`);

const folder = mkdtempSync(join(tmpdir(), 'tailcheck-'));
try {
  const file = join(folder, 'losses.csv');
  writeFileSync(file, `loss\n${losses.join('\n')}\n`);
  start = performance.now();
  execFileSync(process.execPath, [fileURLToPath(new URL('../dist/src/cli/main.js', import.meta.url)), 'tail', file, '--out', folder]);
  console.log(`tailcheck tail: ${seconds()} s`);
} finally {
  rmSync(folder, { recursive: true });
}

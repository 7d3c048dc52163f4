// Time and peak memory of reading a dated CSV.
import { openBytes } from '../dist/src/input/read.js';

for (const rows of [100_000, 1_000_000]) {
  const line = (_, row) => `${new Date(row * 86_400_000).toISOString().slice(0, 10)},${(100 + Math.sin(row / 50)).toFixed(4)}`;
  const bytes = Buffer.from(`date,close\n${Array.from({ length: rows }, line).join('\n')}`);
  const start = performance.now();
  const { values } = (await openBytes(bytes, 'bench')).series('bench');
  const seconds = (performance.now() - start) / 1000;
  console.log(`${values.length} rows: ${seconds.toFixed(1)} s, peak ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`);
}

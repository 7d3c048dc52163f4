// Series and comparisons that the engine's tests share.
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { seededRandom } from '../src/numerics/random.js';
import { normalQuantile } from '../src/numerics/special.js';

export function dataset(name) {
  const lines = readFileSync(new URL(`../datasets/${name}.csv`, import.meta.url), 'utf8')
    .trim()
    .split('\n')
    .slice(1);
  return Float64Array.from(lines, (line) => Number(line.split(',').at(-1)));
}

/** Returns whose variance moves by `next(h, e)`, with shocks from `quantile`. */
export function simulated(n, seed, next = (h, e) => 0.05 + 0.1 * e * e + 0.85 * h, quantile = normalQuantile) {
  const random = seededRandom(seed, 'test series');
  let h = 1;
  return new Float64Array(n).map(() => {
    const e = Math.sqrt(h) * quantile(random());
    h = next(h, e);
    return e;
  });
}

export function expectRelative(actual, expected, tolerance) {
  expect(Math.abs(actual / expected - 1), `${actual} against ${expected}`).toBeLessThan(tolerance);
}

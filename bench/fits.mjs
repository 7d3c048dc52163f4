// The dearest fits against release 5b99245, in one run: how much faster they are, and whether any ends at a lower likelihood.
// Usage: node bench/fits.mjs [--release FOLDER] [--methods a,b] [FILE...], by default on BMW. The method `own` is a user's plain filter.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import * as current from '../dist/src/api/index.js';
import { builtRelease } from './release.mjs';

/** A log-likelihood that differs by more than this counts as another answer. */
const SAME_LIKELIHOOD = 1e-4;

const options = { release: { type: 'string' }, methods: { type: 'string', default: 'aparch-evt,cgarch-evt,caviar,own' } };
const { values: flags, positionals } = parseArgs({ allowPositionals: true, options });
const released = await import(pathToFileURL(join(builtRelease('5b99245', flags.release), 'dist/src/api/index.js')));
const files = positionals.length > 0 ? positionals : ['datasets/bmw.csv'];
const series = await Promise.all(files.map(async (file) => current.toReturns(await current.readSeries(file)).returns));

/** The nonlinear asymmetric GARCH of docs/models.md. */
const nagarch = {
  name: 'nagarch',
  parameters: { omega: { lower: 1e-8 }, alpha: { lower: 0 }, beta: { lower: 0 }, gamma: { lower: -3, upper: 3 } },
  limits: [{ weights: { alpha: 1, beta: 1 }, atMost: 0.9999 }],
  start: (reaction, decay) => ({ omega: 1 - reaction - decay, alpha: reaction, beta: decay, gamma: 0 }),
  step: ({ omega, alpha, beta, gamma }, h, e) => omega + alpha * (e - gamma * Math.sqrt(h)) ** 2 + beta * h,
};

function methodIn({ volatilityModel, densities, gpdTail }, name) {
  if (name !== 'own') return name;
  const model = volatilityModel(nagarch, densities.normal);
  return { name, forecast: (past) => past.filtered(model, gpdTail) };
}

function timed(library, name, returns) {
  const start = performance.now();
  const { methods, fits } = library.rollingForecasts(returns, { methods: [methodIn(library, name)], levels: [0.99] });
  const milliseconds = performance.now() - start;
  return { milliseconds, var: [...methods[0].levels[0].var], loglik: fits.flatMap(({ loglik }) => [...loglik]) };
}

const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const sum = (values) => values.reduce((total, value) => total + value, 0);

row('Method', 'Windows', 'µs a window', 'Times as fast', 'Lower', 'Higher', 'Largest shortfall', 'VaR moves by: median, largest');
row('---', ...Array(7).fill('---:'));
for (const name of flags.methods.split(',')) {
  const pairs = series.map((returns) => ({ old: timed(released, name, returns), now: timed(current, name, returns) }));
  const gaps = pairs.flatMap(({ old, now }) => now.loglik.map((value, i) => value - old.loglik[i] || 0));
  const moves = pairs.flatMap(({ old, now }) => now.var.map((value, i) => Math.abs(value / old.var[i] - 1) || 0)).sort((a, b) => a - b);
  const [before, after] = ['old', 'now'].map((version) => sum(pairs.map((pair) => pair[version].milliseconds)));
  const counts = [-1, 1].map((sign) => gaps.filter((gap) => sign * gap > SAME_LIKELIHOOD).length);
  const shortfall = gaps.reduce((largest, gap) => Math.max(largest, -gap), 0);
  const moved = [moves[moves.length >> 1], moves.at(-1)].map((move) => move.toPrecision(1));
  const speed = [((1000 * after) / moves.length).toFixed(0), (before / after).toFixed(1)];
  row(`\`${name}\``, moves.length, ...speed, ...counts, shortfall.toPrecision(2), moved.join(', '));
}

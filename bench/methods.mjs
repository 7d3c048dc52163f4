// Scores each method on the series in datasets/, and times each filter against GARCH(1,1) in the same run.
import { readFileSync } from 'node:fs';
import { rollingForecasts } from '../dist/src/index.js';

const column = (name) =>
  readFileSync(new URL(`../datasets/${name}.csv`, import.meta.url), 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => +line.split(',').at(-1));
const prices = column('sp500');
const series = [prices.slice(1).map((price, t) => Math.log(price / prices[t])), column('bmw'), column('dem-gbp')];
const METHODS = [
  ...['garch-evt', 'ensemble', 'gjr-evt', 'egarch-evt', 'tgarch-evt', 'gas-t-evt', 'ewma-evt', 'fhs', 'garch-skewt', 'garch-t'],
  ...['garch-normal', 'riskmetrics', 'age-hs', 'evt', 'hs', 'normal'],
];

function measure(method) {
  const started = process.cpuUsage();
  const runs = series.map((returns) => rollingForecasts(returns, { methods: [method], levels: [0.975, 0.99] }));
  const cost = process.cpuUsage(started).user;
  const scores = runs.map(
    ({
      loss,
      methods: [
        {
          levels: [low, high],
        },
      ],
    }) => ({
      fz0:
        loss.reduce(
          (sum, x, t) => sum + Math.max(x - low.var[t], 0) / (0.025 * low.es[t]) + low.var[t] / low.es[t] + Math.log(low.es[t]) - 1,
          0,
        ) / loss.length,
      breaches: loss.filter((x, t) => x > high.var[t]).length,
    }),
  );
  return { cost, scores };
}

measure('garch-evt');
const base = measure('garch-evt');
console.log('| Method | S&P 500 | BMW | DEM/GBP | Breaches at 99% | Cost |\n| --- | ---: | ---: | ---: | --- | ---: |');
for (const method of METHODS) {
  const { cost, scores } = method === 'garch-evt' ? base : measure(method);
  const gains = scores.map(({ fz0 }, i) => (base.scores[i].fz0 - fz0).toFixed(3));
  console.log(
    `| \`${method}\` | ${gains.join(' | ')} | ${scores.map(({ breaches }) => breaches).join(', ')} | ${(cost / base.cost).toFixed(1)} |`,
  );
}

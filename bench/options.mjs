// Usage: node bench/options.mjs [COUNT] [METHODS]. On one thread, in CPU time: a forecast for 5,000 options on 50 underlyings beside one
// for 5,000 shares, and the pricing of an option beside QuantLib's. PYTHON names an interpreter that has QuantLib.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { nextWeekday } from '../dist/src/core/dates.js';
import { seededRandom } from '../dist/src/numerics/random.js';
import { normalQuantile } from '../dist/src/numerics/special.js';

const [count = 5000, methods = 'factor-evt,hs'] = process.argv.slice(2);
const [UNDERLYINGS, WINDOW] = [50, 1000];
/** QuantLib prices so many of the options, in every scenario. */
const PEER_OPTIONS = 100;
const TURNS = 5;
const PRINT_USAGE = `data:text/javascript,import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => console.error(JSON.stringify(process.resourceUsage())));`;

const scratch = mkdtempSync(join(tmpdir(), 'tailcheck-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
// The command and the library run bundled code, in which the constants of the normal table are written out. The loose modules look them up.
const outfile = join(scratch, 'pricing.mjs');
buildSync({ entryPoints: ['src/portfolio/instruments/pricing/black-scholes.ts'], bundle: true, format: 'esm', outfile });
const { optionValues } = await import(pathToFileURL(outfile).href);
const random = seededRandom(1, 'bench');
const normal = () => normalQuantile(random());
const dates = ['2001-01-01'];
while (dates.length <= WINDOW) dates.push(nextWeekday(dates.at(-1)));
const market = dates.map(normal);
const several = (length, make) => Array.from({ length }, (_, i) => make(i));

function walk(start, own, shared) {
  let level = start;
  return Float64Array.from(market, (common) => (level *= Math.exp(own * normal() + shared * common)));
}

function write(name, header, lines) {
  writeFileSync(join(scratch, name), `${header}\n${lines.join('\n')}\n`);
  return join(scratch, name);
}

function forecast(name, series, header, holdings) {
  const columns = Object.values(series);
  const rows = dates.map((date, day) => `${date},${columns.map((column) => column[day].toPrecision(7))}`);
  const files = [write(`${name}.csv`, `date,${Object.keys(series)}`, rows), '--positions', write(`${name}-held.csv`, header, holdings)];
  const command = ['--import', PRINT_USAGE, 'dist/src/cli/main.js', 'forecast', ...files, '--methods', methods];
  const { status, stderr } = spawnSync(process.execPath, command, { encoding: 'utf8', maxBuffer: 1 << 28 });
  if (status !== 0) throw new Error(stderr);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stderr.trim().split('\n').at(-1));
  return { cpu: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024 };
}

const spots = several(UNDERLYINGS, () => walk(100, 0.01, 0.01));
const volatilities = several(UNDERLYINGS, () => walk(25, 0.01, -0.01));
const options = several(count, (i) => ({
  sign: random() < 0.5 ? 1 : -1,
  underlying: i % UNDERLYINGS,
  strike: spots[i % UNDERLYINGS][WINDOW] * Math.exp(0.15 * normal()),
  days: 7 + Math.floor(700 * random()),
}));

function timeForecasts() {
  const quantity = () => Math.round(1000 * normal()) || 1;
  const prices = Object.fromEntries(several(count, (i) => [`S${i}`, walk(100, 0.01, 0.01)]));
  const shares = forecast(
    'shares',
    prices,
    'instrument,quantity',
    several(count, (i) => `S${i},${quantity()}`),
  );
  const factors = Object.fromEntries(
    spots.flatMap((spot, i) => [
      [`S${i}`, spot],
      [`V${i}`, volatilities[i]],
    ]),
  );
  const rows = options.map(({ sign, underlying, strike, days }, i) => {
    const expiry = new Date(Date.parse(dates[WINDOW]) + days * 86_400_000).toISOString().slice(0, 10);
    return `O${i},${quantity()},${sign > 0 ? 'call' : 'put'},S${underlying},${strike},${expiry},V${underlying},3`;
  });
  const priced = forecast('options', factors, 'instrument,quantity,type,underlying,strike,expiry,volatility,rate', rows);
  console.log(`\n| Forecast by ${methods} | CPU seconds | Times the shares | Peak MB |\n| --- | ---: | ---: | ---: |`);
  for (const [name, { cpu, megabytes }] of Object.entries({ shares, options: priced })) {
    console.log(`| ${count} ${name} | ${cpu.toFixed(2)} | ${(cpu / shares.cpu).toFixed(2)} | ${Math.round(megabytes)} |`);
  }
}

/** Each way gives the sum of the prices, and its CPU time. */
const PEER = `
import json, math, sys, time, QuantLib as ql
given = json.load(sys.stdin)
today, days = ql.Date(3, 1, 2005), ql.Actual365Fixed()
ql.Settings.instance().evaluationDate = today
kind = lambda option: ql.Option.Call if option['sign'] > 0 else ql.Option.Put
scenarios = lambda option: zip(given['spots'][option['underlying']], given['volatilities'][option['underlying']])

def engine(option):
    spot, volatility = ql.SimpleQuote(1), ql.SimpleQuote(1)
    curve = ql.YieldTermStructureHandle(ql.FlatForward(today, 0.03, days))
    surface = ql.BlackVolTermStructureHandle(ql.BlackConstantVol(today, ql.NullCalendar(), ql.QuoteHandle(volatility), days))
    held = ql.VanillaOption(ql.PlainVanillaPayoff(kind(option), option['strike']), ql.EuropeanExercise(today + option['days']))
    held.setPricingEngine(ql.AnalyticEuropeanEngine(ql.BlackScholesProcess(ql.QuoteHandle(spot), curve, surface)))
    total = 0
    for level, percent in scenarios(option):
        spot.setValue(level)
        volatility.setValue(percent / 100)
        total += held.NPV()
    return total

def formula(option):
    side, strike, years = kind(option), option['strike'], option['days'] / 365
    discount, root, black = math.exp(-0.03 * years), math.sqrt(years) / 100, ql.blackFormula
    return sum(black(side, strike, level / discount, percent * root, discount) for level, percent in scenarios(option))

def timed(way):
    start = time.process_time()
    total = sum(map(way, given['options']))
    return {'total': total, 'seconds': time.process_time() - start}

print(json.dumps({'AnalyticEuropeanEngine': timed(engine), 'blackFormula': timed(formula)}))
`;

function sumOf(values) {
  let sum = 0;
  for (let k = 0; k < values.length; k++) sum += values[k];
  return sum;
}

function priceAll(some) {
  const [interest, payout] = [3, 0].map((percent) => new Float64Array(dates.length).fill(percent));
  const start = process.cpuUsage();
  const sums = some.map(({ sign, underlying, strike, days }) =>
    sumOf(optionValues(sign, strike, days / 365, { spot: spots[underlying], volatility: volatilities[underlying], interest, payout })),
  );
  const { user, system } = process.cpuUsage(start);
  return { total: sums.reduce((total, sum) => total + sum), seconds: (user + system) / 1e6 };
}

function timePeer(some) {
  const input = JSON.stringify({ options: some, spots: spots.map((all) => [...all]), volatilities: volatilities.map((all) => [...all]) });
  const { status, stdout, stderr, error } = spawnSync(process.env.PYTHON ?? 'python3', ['-c', PEER], { input, encoding: 'utf8' });
  if (status !== 0) throw new Error(`QuantLib did not run. Set PYTHON to an interpreter that has it.\n${stderr || error}`);
  return JSON.parse(stdout);
}

/** The median of several turns over these options. */
const nanoseconds = (turns, { length }) =>
  (1e9 * turns.map(({ seconds }) => seconds).sort((a, b) => a - b)[turns.length >> 1]) / (length * dates.length);

function timePricing() {
  // The first pass compiles the loop. Ours all come first, since starting a process slows the next writes to memory.
  priceAll(options);
  const ours = nanoseconds(
    several(TURNS, () => priceAll(options)),
    options,
  );
  const some = options.slice(0, PEER_OPTIONS);
  const turns = several(TURNS, () => timePeer(some));
  console.log('| Pricing | Nanoseconds a price | Times ours | Relative difference of the sums |\n| --- | ---: | ---: | ---: |');
  console.log(`| tailcheck | ${ours.toFixed(0)} | 1 | |`);
  for (const way of ['AnalyticEuropeanEngine', 'blackFormula']) {
    const each = nanoseconds(
      turns.map((turn) => turn[way]),
      some,
    );
    const difference = Math.abs(turns[0][way].total / priceAll(some).total - 1).toExponential(0);
    console.log(`| QuantLib's ${way}, from Python | ${each.toFixed(0)} | ${(each / ours).toFixed(0)} | ${difference} |`);
  }
}

timePricing();
timeForecasts();

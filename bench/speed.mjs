// Prints the figures of docs/speed.md as a Markdown table. Run it on an idle machine.
// Usage: npm run bench -- [SECTION...] [--release FOLDER] [--book PATH] [--kind KIND]
//   --release  a built checkout of the first release, 15929f0; without it, one is built from this repository's history
//   --book     a folder of series, or for `book` and `threads` also a file of several; without it, they are simulated
//   --kind     what the book's values are, where its files leave that in doubt
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join, parse } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { readSeries, rollingForecasts, toReturns } from '../dist/src/api/index.js';
import { trueRangesOf } from '../dist/src/input/true-range.js';
import { seededRandom } from '../dist/src/numerics/random.js';
import { normalQuantile } from '../dist/src/numerics/special.js';
import { builtRelease } from './release.mjs';

const PROGRAM = 'dist/src/cli/main.js';
const RELEASE = '15929f0';
const RELEASED_METHODS = ['garch-evt', 'garch-normal', 'fhs', 'hs', 'evt', 'ensemble'];
const BMW = 'datasets/bmw.csv';
const WINDOW = 1000;
const ONE_METHOD = ['--methods', 'garch-evt', '--levels', '0.975,0.99'];
const PRINT_PEAK = `data:text/javascript,import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => console.error(process.resourceUsage().maxRSS));`;

const TEXT = { type: 'string' };
const { values: flags, positionals } = parseArgs({ allowPositionals: true, options: { release: TEXT, book: TEXT, kind: TEXT } });
const kindFlag = flags.kind ? ['--kind', flags.kind] : [];

const scratch = mkdtempSync(join(tmpdir(), 'tailcheck-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
const { values: bmw } = await readSeries(BMW);

const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const repeat = (times, measure) => Array.from({ length: times }, measure);

function secondsOf(action) {
  const start = performance.now();
  action();
  return (performance.now() - start) / 1000;
}

function node(...args) {
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', stdio: ['ignore', 'ignore', 'pipe'] });
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed: ${stderr}`);
  return stderr;
}

/** The whole process, writing included, of the version in this folder. */
function backtestIn(folder, args, nodeFlags = []) {
  const out = join(scratch, 'out');
  let stderr;
  const seconds = secondsOf(() => (stderr = node(...nodeFlags, join(folder, PROGRAM), 'backtest', ...args, '--out', out)));
  rmSync(out, { recursive: true });
  return { seconds, stderr };
}

const backtest = (...args) => backtestIn('.', args).seconds;

const releaseFolder = () => (flags.release = builtRelease(RELEASE, flags.release));

/** The two versions take turns, and the pair with the median ratio counts. */
function againstRelease(title, pairs, ...input) {
  const args = [...input, '--methods', RELEASED_METHODS.join()];
  const runs = repeat(pairs, () => [releaseFolder(), '.'].map((folder) => backtestIn(folder, args).seconds));
  const [theirs, ours] = runs.sort((a, b) => a[0] / a[1] - b[0] / b[1])[pairs >> 1];
  row(title, `${ours.toFixed(1)} s against the release's ${theirs.toFixed(1)} s, ${(theirs / ours).toFixed(2)} times as fast`);
}

/** A folder of GARCH(1,1) series whose shocks are a mixture of two normals, for fat tails. */
function simulatedBook(count, days) {
  const folder = join(scratch, `${count}x${days}`);
  mkdirSync(folder, { recursive: true });
  for (let series = 0; series < count; series++) {
    const random = seededRandom(1, 'bench', series);
    let variance = 1e-4;
    const returns = repeat(days, () => {
      const value = Math.sqrt(variance) * normalQuantile(random()) * (random() < 0.1 ? 1.8 : 0.867);
      variance = 2e-6 + 0.08 * value ** 2 + 0.9 * variance;
      return value.toFixed(8);
    });
    writeFileSync(join(folder, `s${series}.csv`), `return\n${returns.join('\n')}\n`);
  }
  return folder;
}

function perWindow(returns, options, forecasts = rollingForecasts) {
  return secondsOf(() => forecasts(returns, { levels: [0.95, 0.99], window: WINDOW, ...options })) / (returns.length - WINDOW);
}

const micro = (seconds) => `${(seconds * 1e6).toFixed(0)} µs`;

/** Each is timed next to garch-evt, since a shared host changes speed from minute to minute. */
function againstGarch(title, returns, options) {
  const plain = { methods: ['garch-evt'], horizon: options.horizon };
  const ratio = median(repeat(5, () => perWindow(returns, options) / perWindow(returns, plain)));
  row(`A window of ${title}`, `${ratio.toFixed(1)} times \`garch-evt\``);
}

/** R and tailcheck take turns on BMW, and the medians count. */
function againstR(filter, peerName, runs) {
  const method = `${filter}-evt`;
  const pairs = repeat(runs, () => {
    const peer = spawnSync('Rscript', ['bench/peer.R', BMW, filter], { encoding: 'utf8' });
    return { peer: peer.status === 0 ? Number(peer.stdout) : NaN, own: perWindow(bmw, { methods: [method] }) };
  });
  row(`Daily-refit \`${method}\` on BMW, per window`, micro(median(pairs.map(({ own }) => own))));
  const ratio = median(pairs.map(({ peer, own }) => peer / own));
  const peer = micro(median(pairs.map((pair) => pair.peer)));
  row(`R's ${peerName}, per window`, Number.isNaN(ratio) ? 'not installed' : `${peer}, ${ratio.toFixed(1)} times as long`);
}

function withPeak(...args) {
  const { seconds, stderr } = backtestIn('.', args, ['--import', PRINT_PEAK]);
  return { seconds, megabytes: Math.round(stderr.trim().split('\n').at(-1) / 1024) };
}

const SECTIONS = {
  peer: () => againstR('garch', 'tseries + evd', 7),

  aparch: () => againstR('aparch', 'fGarch + evd', 3),

  single: () => againstRelease('BMW, six methods, whole process', 5, BMW),

  horizon: () => againstRelease('The same at ten days', 3, BMW, '--horizon', '10'),

  book: () => againstRelease('The book, six methods, whole process', 3, flags.book ?? simulatedBook(12, 4000), ...kindFlag),

  threads() {
    const args = [flags.book ?? simulatedBook(30, 5521), ...kindFlag, '--levels', '0.975,0.99'];
    // Runs go 1, 2, 2, 1, so that a steady drift in the host's speed cancels.
    const times = ['1', '2', '2', '1'].map((threads) => backtest(...args, '--threads', threads));
    const [one, two] = [(times[0] + times[3]) / 2, (times[1] + times[2]) / 2];
    row('The book, default methods, 1 and 2 threads', `${one.toFixed(1)} s and ${two.toFixed(1)} s, ${(one / two).toFixed(2)} times`);
  },

  async spread() {
    const released = await import(pathToFileURL(join(releaseFolder(), 'dist/src/index.js')));
    const folder = flags.book ?? simulatedBook(12, 4000);
    const book = [];
    for (const file of readdirSync(folder)) {
      book.push({ name: parse(file).name, returns: toReturns(await readSeries(join(folder, file), { kind: flags.kind })).returns });
    }
    for (const methods of [['garch-evt'], RELEASED_METHODS]) {
      const costOf = ({ name, returns }) => {
        const [ours, theirs] = [rollingForecasts, released.rollingForecasts].map((each) => perWindow(returns, { methods }, each));
        return { ours, text: `${name} ${micro(ours)} (${(theirs / ours).toFixed(1)} times as fast as the release)` };
      };
      // The first two runs only warm the compiler up.
      const own = repeat(3, () => costOf({ name: 'BMW', returns: bmw })).at(-1);
      const costs = book.map(costOf).sort((a, b) => a.ours - b.ours);
      const title = `A window of ${methods.length > 1 ? 'the six methods' : '`garch-evt`'}`;
      row(title, `${own.text}; median: ${costs[costs.length >> 1].text}; worst: ${costs.at(-1).text}`);
    }
  },

  async methods() {
    const others = ['gjr-evt', 'tgarch-evt', 'gas-evt', 'egarch-evt', 'ewma-evt', 'garch-t', 'garch-skewt', 'ensemble'];
    for (const method of [...others, 'aparch-evt', 'cgarch-evt', 'caviar'])
      againstGarch(`\`${method}\` on BMW`, bmw, { methods: [method] });
    againstGarch('`garch-evt --search fresh` on BMW', bmw, { methods: ['garch-evt'], search: 'fresh' });
    const series = await readSeries('datasets/sp500.csv');
    const { returns } = toReturns(series);
    // The range stands in for a measure, whose cost does not depend on its source.
    const { range } = trueRangesOf(series);
    for (const method of ['anchored-evt', 'range-evt', 'measure-evt']) {
      againstGarch(`\`${method}\` on the S&P 500`, returns, { methods: [method], columns: { range, measure: range } });
    }
    againstGarch('`anchored-evt` at ten days', returns.slice(0, 2 * WINDOW), { methods: ['anchored-evt'], horizon: 10 });
  },

  days() {
    const [short, long] = [4000, 40_000].map((days) => backtest(simulatedBook(1, WINDOW + days), ...ONE_METHOD));
    row(
      '`garch-evt` on 4,000 and 40,000 target days',
      `${short.toFixed(1)} s and ${long.toFixed(1)} s, ${(long / short).toFixed(1)} times`,
    );
  },

  series() {
    const [few, many] = [50, 500].map((count) => withPeak(simulatedBook(count, 5000), ...ONE_METHOD));
    const times = `${few.seconds.toFixed(1)} s and ${many.seconds.toFixed(1)} s, ${(many.seconds / few.seconds).toFixed(1)} times`;
    row('`garch-evt` on 50 and 500 series of 5,000 days', `${times}; peak memory ${few.megabytes} MB and ${many.megabytes} MB`);
  },

  memory() {
    const { seconds, megabytes } = withPeak(simulatedBook(1, WINDOW + 50_000));
    row('The default methods on 50,000 target days', `${seconds.toFixed(1)} s; peak memory ${megabytes} MB`);
  },

  startup() {
    const pairs = repeat(15, () => [secondsOf(() => node('-e', '0')), secondsOf(() => node(PROGRAM, '--help'))]);
    const [bare, help] = [0, 1].map((i) => 1000 * median(pairs.map((pair) => pair[i])));
    row('`tailcheck --help` and `node -e 0`', `${help.toFixed(0)} ms and ${bare.toFixed(0)} ms, ${(help / bare).toFixed(1)} times`);
  },
};

const chosen = positionals.length > 0 ? positionals : Object.keys(SECTIONS);
if (!chosen.every((name) => name in SECTIONS)) throw new Error(`Choose sections from ${Object.keys(SECTIONS).join(', ')}`);
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}\n`);
row('Measure', 'Result');
row('---', '---');
for (const name of chosen) await SECTIONS[name]();

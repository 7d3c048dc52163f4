// What a correct model would have produced: breaches with forecast probabilities that are uniform in the tail. They are independent
// at a horizon of one day, and come in episodes above it.
import { seededRandom } from '../../numerics/random.js';
import { remembered } from '../../numerics/remembered.js';
import { firstWord, nextWord } from '../../numerics/xorshift.js';
import { episodesOf, type Episodes } from '../../regulation/overlap.js';
import { monteCarloP, refinedP, type Simulation } from './monte-carlo.js';
import { hitsOf, phaseStarts, type Hits, type NullHits, type Shape, type TailHits } from './sample.js';

/** The tail is cut into this many equally likely cells, and a simulated loss takes the middle of one, so that tables can serve. */
export const CELLS = 4096;

type Statistic = (hits: NullHits) => number;

export interface NullLaw {
  readonly samples: readonly NullHits[];
  /** What depends on the samples alone, under the function that works it out. */
  readonly derived: Map<object, unknown>;
  readonly size: number;
}

const KEPT_LAWS = 12;
/** At six bytes each. */
const KEPT_HITS = 5e6;
/** Episodes begin this many horizons before the first row, so that it is like any other. */
const RUN_IN = 8;
/** The samples' arrays hold this many times the hits that are expected. More are made if they run out. */
const SPARE_ROOM = 1.05;
const laws = new Map<string, NullLaw>();

/** Writes one history's hits in order of time, and returns their number. */
type Draw = (at: Int32Array, cells: Uint16Array) => number;

/** A random word's upper half picks a gap from a table of the exponential law's quantiles, and its lower half a cell or an episode. */
const HALF_WORD = 16;
const HALVES = 2 ** HALF_WORD;
let exponentialTable: Float32Array | undefined;

function exponentials(): Float32Array {
  if (exponentialTable) return exponentialTable;
  exponentialTable = new Float32Array(HALVES);
  for (let i = 0; i < HALVES; i++) exponentialTable[i] = -Math.log((i + 0.5) / HALVES);
  return exponentialTable;
}

/** Steps from breach to breach by geometric gaps, so the cost follows the breaches and not the days. */
function drawIndependent(at: Int32Array, cells: Uint16Array, days: number, rate: number, word: number): number {
  const gaps = exponentials();
  const gapScale = -1 / Math.log1p(-rate);
  for (let count = 0, day = -1; ; count++) {
    word = nextWord(word);
    day += 1 + (Math.min(days, gaps[word >>> HALF_WORD] * gapScale) | 0);
    if (day >= days) return count;
    at[count] = day;
    cells[count] = word & (CELLS - 1);
  }
}

/** Typical episodes, a horizon and a geometric gap apart. The gap's mean gives breaches their promised rate. */
function drawEpisodes(at: Int32Array, cells: Uint16Array, { days, rate, horizon }: Shape, episodes: Episodes, word: number): number {
  const { starts, offsets, shares, meanSize, meanSpan } = episodes;
  const gaps = exponentials();
  const gapScale = 1 / Math.log1p(1 / Math.max(0, meanSize / rate - meanSpan - horizon));
  const runIn = RUN_IN * horizon;
  let count = 0;
  for (let last = -runIn; last < days;) {
    word = nextWord(word);
    const first = last + horizon + (Math.min(days + runIn, gaps[word >>> HALF_WORD] * gapScale) | 0);
    const episode = (((word & (HALVES - 1)) * episodes.count) / HALVES) | 0;
    for (let i = starts[episode]; i < starts[episode + 1]; i++) {
      last = first + offsets[i];
      if (last < 0 || last >= days) continue;
      at[count] = last;
      cells[count++] = shares[i] * CELLS;
    }
  }
  return count;
}

/** The same hits in phase order, by a counting sort. */
function phased(draw: Draw, { days, horizon }: Shape): Draw {
  const starts = phaseStarts(days, horizon);
  const [rows, drawnCells, free] = [new Int32Array(days), new Uint16Array(days), new Int32Array(horizon + 1)];
  return (at, cells) => {
    const count = draw(rows, drawnCells);
    free.fill(0);
    for (let i = 0; i < count; i++) free[(rows[i] % horizon) + 1]++;
    for (let phase = 1; phase < horizon; phase++) free[phase] += free[phase - 1];
    for (let i = 0; i < count; i++) {
      const phase = rows[i] % horizon;
      const place = free[phase]++;
      at[place] = starts[phase] + ((rows[i] / horizon) | 0);
      cells[place] = drawnCells[i];
    }
    return count;
  };
}

function drawOf(shape: Shape, seed: number, batch: number): Draw {
  const random = seededRandom(seed, 'null law', shape.days, shape.rate, batch);
  if (shape.horizon === 1) return (at, cells) => drawIndependent(at, cells, shape.days, shape.rate, firstWord(random));
  const episodes = episodesOf(shape.rate, shape.horizon);
  return phased((at, cells) => drawEpisodes(at, cells, shape, episodes, firstWord(random)), shape);
}

/** The samples are views of two long arrays, since thousands of small ones are slow to make and to collect. */
function drawSamples(shape: Shape, { seed, draws }: Simulation): NullHits[] {
  const { days, rate } = shape;
  const draw = drawOf(shape, seed, 0);
  const samples: NullHits[] = [];
  const room = days + Math.ceil(SPARE_ROOM * days * rate * draws);
  while (samples.length < draws) {
    const [at, cells] = [new Int32Array(room), new Uint16Array(room)];
    for (let start = 0; samples.length < draws && start + days <= room;) {
      const end = start + draw(at.subarray(start), cells.subarray(start));
      samples.push(hitsOf(shape, at.subarray(start, end), undefined, cells.subarray(start, end)));
      start = end;
    }
  }
  return samples;
}

function forgetOldest(): void {
  let hits = [...laws.values()].reduce((sum, law) => sum + law.size, 0);
  for (const [key, law] of laws) {
    if (laws.size < KEPT_LAWS && hits <= KEPT_HITS) return;
    laws.delete(key);
    hits -= law.size;
  }
}

/** Depends only on its arguments, so methods and series share it and the cache changes no result. */
export function nullLawOf(shape: Shape, simulation: Simulation): NullLaw {
  const key = [shape.days, shape.rate, shape.horizon, simulation.seed, simulation.draws].join('/');
  let law = laws.get(key);
  if (!law) {
    forgetOldest();
    law = { samples: drawSamples(shape, simulation), derived: new Map(), size: shape.days * shape.rate * simulation.draws };
    laws.set(key, law);
  }
  return law;
}

/** Works out something of a law once, and keeps it under the identity of `key`. */
export function derivedFrom<T>(law: NullLaw, key: object, derive: () => T): T {
  if (!law.derived.has(key)) law.derived.set(key, derive());
  return law.derived.get(key) as T;
}

export function statisticOver({ samples }: NullLaw, statistic: Statistic): Float64Array {
  const values = new Float64Array(samples.length);
  for (let draw = 0; draw < values.length; draw++) values[draw] = statistic(samples[draw]);
  return values;
}

/** The forecast probability of a loss in each cell. */
export const cellSurvivals = remembered(16, (rate: number): Float64Array => {
  const survivals = new Float64Array(CELLS);
  for (let cell = 0; cell < CELLS; cell++) survivals[cell] = (rate * (cell + 0.5)) / CELLS;
  return survivals;
});

function lookUp(into: Float64Array, table: Float64Array, cells: Uint16Array): Float64Array {
  for (let i = 0; i < cells.length; i++) into[i] = table[cells[i]];
  return into.subarray(0, cells.length);
}

/** `statisticOver` for one that reads the forecast probabilities. The samples keep only their cells, which take a quarter of the memory. */
export function tailStatisticOver(law: NullLaw, statistic: (hits: TailHits) => number): Float64Array {
  const [{ days, rate }] = law.samples;
  const [survival, table] = [new Float64Array(days), cellSurvivals(rate)];
  return statisticOver(law, (hits) => statistic(hitsOf(hits, hits.at, lookUp(survival, table, hits.cells))));
}

/** The p-value of a statistic that is a function of the hits alone. */
export function pivotalP(observed: number, statistic: Statistic, hits: Hits, simulation: Simulation): number {
  const law = nullLawOf(hits, simulation);
  return monteCarloP(
    observed,
    derivedFrom(law, statistic, () => statisticOver(law, statistic)),
  );
}

/** The same for a statistic of their forecast probabilities too. */
export function pivotalTailP(observed: number, statistic: (hits: TailHits) => number, hits: Hits, simulation: Simulation): number {
  const law = nullLawOf(hits, simulation);
  return monteCarloP(
    observed,
    derivedFrom(law, statistic, () => tailStatisticOver(law, statistic)),
  );
}

/** A further batch of null values. Its samples are not kept. */
function furtherValues(statistic: (hits: Hits) => number, shape: Shape, { seed, draws }: Simulation, batch: number): Float64Array {
  const { days } = shape;
  const draw = drawOf(shape, seed, batch);
  const [at, cells] = [new Int32Array(days), new Uint16Array(days)];
  return new Float64Array(draws).map(() => statistic(hitsOf(shape, at.subarray(0, draw(at, cells)))));
}

/** `pivotalP` for a test of the verdict, with more draws where its p-value is near the line. */
export function decisiveP(statistic: (hits: Hits) => number, hits: Hits, simulation: Simulation): number {
  const law = nullLawOf(hits, simulation);
  const batches = derivedFrom(law, statistic, () => [statisticOver(law, statistic)]);
  return refinedP(statistic(hits), simulation.line, (batch) => (batches[batch] ??= furtherValues(statistic, hits, simulation, batch)));
}

// Each instrument's own volatility. Nothing is fitted, so it costs one pass and cannot fail to converge.
// It follows the size of moves and not their square, so that one jump does not swamp it.

/** a[s+1] = (1 - REACTION - MEMORY) v[s+1] + REACTION |move[s]| + MEMORY a[s], where v is the long-run mean of |move|. */
const REACTION = 0.07;
const MEMORY = 0.92;
/** v is the mean of all the moves so far, until there are this many; then each new one takes this share. */
const LONG_RUN_DAYS = 250;
/** Both start at the mean of this many moves. No window is shorter, so they precede every target day. */
const SEED_DAYS = 50;
/** A normal law's standard deviation over its mean absolute value. */
const TO_DEVIATION = Math.sqrt(Math.PI / 2);

/** The volatility of each day's move as it stood the day before, and last that of the day after them. `first` is the first move. */
export function volatilitiesOf(moves: Float64Array, first: number): Float64Array {
  const sigma = new Float64Array(moves.length + 1).fill(NaN);
  const seed = moves.subarray(first, first + SEED_DAYS);
  let longRun = seed.reduce((sum, move) => sum + Math.abs(move), 0) / seed.length;
  let expected = longRun;
  for (let day = first; day < moves.length; day++) {
    sigma[day] = TO_DEVIATION * expected;
    const size = Math.abs(moves[day]);
    longRun += (size - longRun) / Math.min(LONG_RUN_DAYS, SEED_DAYS + day - first + 1);
    expected = (1 - REACTION - MEMORY) * longRun + REACTION * size + MEMORY * expected;
  }
  sigma[moves.length] = TO_DEVIATION * expected;
  return sigma;
}

/** Moves over their volatility. The first move of a price that has never moved counts as an ordinary one. */
export function standardised(moves: Float64Array, sigma: Float64Array): Float64Array {
  const residuals = new Float64Array(moves.length);
  for (let day = 0; day < moves.length; day++) residuals[day] = sigma[day] === 0 ? Math.sign(moves[day]) : moves[day] / sigma[day];
  return residuals;
}

const TRADING_DAYS = 252;

/** A rough size of a price's moves over the year up to a close, in percent a year. */
export function yearlyVolatility(levels: Float64Array, close: number): number {
  let [sum, count] = [0, 0];
  for (let day = Math.max(1, close - TRADING_DAYS + 1); day <= close; day++) {
    const size = Math.abs(levels[day] / levels[day - 1] - 1);
    if (Number.isNaN(size)) continue;
    sum += size;
    count++;
  }
  return (100 * TO_DEVIATION * Math.sqrt(TRADING_DAYS) * sum) / count;
}

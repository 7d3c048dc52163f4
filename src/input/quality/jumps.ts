// Moves far outside a series' own experience, and whether those of a price look like a split or a spike.

/** A move is compared with the mean size of about this many before it. */
const EXPERIENCE = 100;
/** With fewer moves than this, a series has no usual size. */
const FEWEST_MOVES = 20;
/** In mean sizes: about 12 standard deviations, which a liquid market sees once in decades. */
const JUMP_SIZE = 15;
/** The same for a price whose move has the shape of a split or a spike, which is evidence in itself. */
const SHAPED_JUMP_SIZE = 8;
/** A price that changes by less than 5 for 4, less a day's move, is taken for neither. */
const SMALLEST_SHAPED = Math.log(1.2);
/** Bad news moves a share by less than this too often for the move to be named a split or a spike. */
const SMALLEST_NAMED = Math.log(1.45);

/** Old price over new. The whole ones also occur the other way up, as reverse splits. */
const SPLIT_RATIOS = [5 / 4, 4 / 3, 3 / 2, 5 / 3, 2, 5 / 2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 20, 25, 30, 40, 50, 100, 1000];
/** The day's own move blurs the ratio by up to this many mean sizes, and more on the day of a large split. */
const SPLIT_BLUR = { sizes: 3, share: 0.07, most: 0.12 };
/** The rows on each side in which a spike goes back, and which a split leaves calm. */
const NEARBY = 5;
/** Beside a split no move is more than this share of it. Beside a crash or a squeeze, some are. */
const CALM_SHARE = 0.25;
/** A spike gives back at least this share of its move. */
const RETRACED_SHARE = 0.7;

export interface Jump {
  readonly row: number;
  /** The move over the mean size of those before it; NaN in a series too short to have one. */
  readonly size: number;
}

export interface PriceJump extends Jump {
  readonly shape?: 'split' | 'spike';
}

/** For each move, the mean size of the latest ones before it that are not zero. The first rows borrow from those after them. */
function usualSizes(moves: Float64Array): Float64Array {
  const usual = new Float64Array(moves.length).fill(NaN);
  const sizes: number[] = [];
  for (let row = 0; row < moves.length && sizes.length < EXPERIENCE; row++) if (Math.abs(moves[row]) > 0) sizes.push(Math.abs(moves[row]));
  if (sizes.length < FEWEST_MOVES) return usual;
  const opening = new Float64Array(sizes).sort();
  // The largest is left out, since it may be the very jump that is sought.
  let level = opening.subarray(0, -1).reduce((sum, size) => sum + size) / (opening.length - 1);
  for (let row = 0; row < moves.length; row++) {
    const size = Math.abs(moves[row]);
    usual[row] = level;
    // A jump counts only in part, or it would hide the next one.
    if (size > 0) level += ((Math.min(size, JUMP_SIZE * level) - level) * 2) / EXPERIENCE;
  }
  return usual;
}

/** The jumps among returns or P&L. */
export function jumpsOf(moves: Float64Array): Jump[] {
  const usual = usualSizes(moves);
  const jumps: Jump[] = [];
  moves.forEach((move, row) => Math.abs(move) > JUMP_SIZE * usual[row] && jumps.push({ row, size: Math.abs(move) / usual[row] }));
  return jumps;
}

/** How many rows after its move a price is back near where it was; 0 if it does not go back soon. */
function rowsToReturn(moves: Float64Array, row: number): number {
  let sum = 0;
  return 1 + moves.subarray(row + 1, row + 1 + NEARBY).findIndex((move) => -(sum += move) / moves[row] >= RETRACED_SHARE);
}

function looksLikeSplit(moves: Float64Array, row: number, usual: number): boolean {
  const size = Math.abs(moves[row]);
  const start = Math.max(0, row - NEARBY);
  if (moves.subarray(start, row + 1 + NEARBY).some((move, i) => start + i !== row && Math.abs(move) > CALM_SHARE * size)) return false;
  const blur = Math.min(SPLIT_BLUR.most, Math.max(SPLIT_BLUR.sizes * (usual || 0), SPLIT_BLUR.share * size));
  return SPLIT_RATIOS.some((ratio) => (moves[row] < 0 || Number.isInteger(ratio)) && Math.abs(size - Math.log(ratio)) < blur);
}

/** The jumps of a price, each on the row of the new price. The way back from a spike is not another jump. */
export function priceJumpsOf(prices: Float64Array): PriceJump[] {
  const moves = new Float64Array(prices.length);
  for (let row = 1; row < prices.length; row++)
    if (prices[row] > 0 && prices[row - 1] > 0) moves[row] = Math.log(prices[row] / prices[row - 1]);
  const usual = usualSizes(moves);
  const jumps: PriceJump[] = [];
  for (let row = 1; row < moves.length; row++) {
    const move = Math.abs(moves[row]);
    const size = move / usual[row];
    const mayHaveShape = Number.isNaN(size) ? move > SMALLEST_NAMED : move > SMALLEST_SHAPED && size > SHAPED_JUMP_SIZE;
    const away = mayHaveShape ? rowsToReturn(moves, row) : 0;
    const shape = away > 0 ? 'spike' : mayHaveShape && looksLikeSplit(moves, row, usual[row]) ? 'split' : undefined;
    if (shape && move > SMALLEST_NAMED) jumps.push({ row, size, shape });
    else if (shape === 'split' || size > JUMP_SIZE) jumps.push({ row, size });
    row += away;
  }
  return jumps;
}

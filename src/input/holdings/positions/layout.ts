// Whether dated rows are a statement, snapshots or a ledger: from how the instruments repeat across dates, and from the headers.
import { InputError } from '../../../core/errors.js';
import type { Doubt } from '../../../core/notices/doubts.js';
import { positionNotices } from '../../../core/notices/positions.js';
import type { PositionLayout } from '../../../core/options/position-columns.js';
import { quoted } from '../../bytes/grid.js';
import { entryOf } from '../../remembered.js';
import { isDateName } from '../../table/vocabulary.js';
import type { Chosen } from './columns.js';
import { datingOf } from './headers.js';

/** Rows in date order. */
export interface Dated {
  /** Their places in the table. */
  readonly rows: readonly number[];
  readonly dates: readonly string[];
  readonly instrument: readonly string[];
  readonly desk?: readonly string[];
  readonly size: ArrayLike<number>;
}

interface Pattern {
  readonly dates: number;
  readonly instruments: number;
  readonly rowsPerDate: number;
  /** The share of a date's instruments that its desk has on its next date too. */
  readonly persistence: number;
  /** The share of those whose size is the same then. */
  readonly unchanged: number;
  /** Whether some instrument stands on two dates. */
  readonly repeats: boolean;
  /** Whether some instrument has a negative row after a positive one, or the reverse. */
  readonly turns: boolean;
  readonly hasNegative: boolean;
  /** Whether there are negative rows, and none takes away more than the rows before it have added. */
  readonly sellsWhatItBought: boolean;
  /** The share of the instruments kept from date to date whose cost is another then. */
  readonly repriced: number;
}

/** Snapshots keep most of their instruments from one date to the next, and have several rows a date. A ledger does neither. */
const SNAPSHOTS = { persistence: 0.6, rowsPerDate: 3, unchanged: 0.5 };
const SCATTERED = 0.2;
/** In snapshots a holding's cost changes only on the dates on which it is added to. */
const MOSTLY_REPRICED = 0.9;
/** The headers of the documented form and its synonyms. */
const PLAIN_INSTRUMENT = ['instrument', 'ticker', 'symbol', 'series', 'security', 'asset', 'isin', 'name'];
const AS_OF = /as.?of|snapshot|report|cob|position|holding|rebalanc|effective/i;

/** What is known of an instrument from the rows so far. */
interface Seen {
  readonly firstRow: number;
  sum: number;
}

/** A desk's latest date, the one before it, how many instruments it has on the latest, and the last row of each that it ever had. */
interface Desk {
  date?: string;
  before?: string;
  held: number;
  readonly lastRows: Map<string, number>;
}

function patternOf({ figures, columns }: Chosen, { rows, dates, instrument, desk, size }: Dated): Pattern {
  const costOf = (row: number): number => figures.lenient(rows[row], columns.cost) || 0;
  const desks = new Map<string | undefined, Desk>();
  const seen = new Map<string, Seen>();
  const count = { dates: 0, earlier: 0, kept: 0, unchanged: 0, repriced: 0, oversold: 0 };
  let [repeats, turns, hasNegative] = [false, false, false];
  dates.forEach((date, row) => {
    const name = instrument[row];
    if (date !== dates[row - 1]) count.dates++;
    const own = entryOf(desks, desk?.[row], (): Desk => ({ held: 0, lastRows: new Map() }));
    if (own.date !== date) {
      count.earlier += own.held;
      Object.assign(own, { date, before: own.date, held: 0 });
    }
    const last = own.lastRows.get(name);
    own.lastRows.set(name, row);
    if (last === undefined || dates[last] !== date) own.held++;
    if (last !== undefined && dates[last] === own.before) {
      count.kept++;
      if (size[last] === size[row]) count.unchanged++;
      if (costOf(last) !== costOf(row)) count.repriced++;
    }
    const ofName = entryOf(seen, name, () => ({ firstRow: row, sum: 0 }));
    ofName.sum += size[row];
    if (ofName.sum < 0) count.oversold++;
    repeats ||= dates[ofName.firstRow] !== date;
    turns ||= size[ofName.firstRow] * size[row] < 0;
    hasNegative ||= size[row] < 0;
  });
  return {
    dates: count.dates,
    instruments: seen.size,
    rowsPerDate: dates.length / count.dates,
    persistence: count.kept / Math.max(1, count.earlier),
    unchanged: count.unchanged / Math.max(1, count.kept),
    repriced: count.repriced / Math.max(1, count.kept),
    sellsWhatItBought: hasNegative && count.oversold === 0,
    ...{ repeats, turns, hasNegative },
  };
}

export interface Decided {
  readonly layout: PositionLayout;
  readonly doubts?: readonly Doubt[];
}

/** Undefined where it is truly unclear. */
function layoutOf(chosen: Chosen, pattern: Pattern, isOfTrades: boolean): Decided | undefined {
  const { columns, table } = chosen;
  const { headers } = table;
  const dating = datingOf(headers.texts[columns.date!]);
  const persists = pattern.dates > 1 && pattern.persistence >= SNAPSHOTS.persistence;
  const isFull = pattern.rowsPerDate >= SNAPSHOTS.rowsPerDate;
  const isMarked =
    columns.weight !== undefined || (columns.value !== undefined && /market|mkt|current|kurs|markt/i.test(headers.texts[columns.value]));
  const isQuoted = columns.price !== undefined && /current|last|market|clos/i.test(headers.texts[columns.price]);
  const hasPrice = (columns.price ?? columns.cost) !== undefined;
  const isDocumented = headers.is(columns.date, 'date') && headers.is(columns.instrument, 'instrument');

  if (isOfTrades) {
    // Open positions in futures and currencies are marked "buy" and "sell" on every date that they are held.
    const isHeld = dating === 'held' && persists && !pattern.turns && !headers.has('ofTrade');
    const keepsSides =
      headers.is(columns.side, 'side', 'direction', 'longshort', 'buysell') && (isMarked || (pattern.hasNegative && !hasPrice));
    return { layout: isHeld && keepsSides && pattern.instruments > 1 ? 'snapshots' : 'ledger' };
  }
  if (headers.has('ofTrade') && !isMarked && !isQuoted && !(isDocumented && persists)) return { layout: 'ledger' };
  if (pattern.dates === 1) return { layout: dating === 'held' ? 'snapshots' : 'statement' };
  if (dating === 'quoted') {
    if (!persists) return { layout: pattern.turns ? 'ledger' : 'statement' };
    return isMarked ? { layout: 'snapshots' } : undefined;
  }
  if (dating === 'traded') {
    if (persists && !isQuoted) return isMarked ? { layout: 'snapshots' } : undefined;
    return { layout: isMarked || !pattern.repeats || (isQuoted && !pattern.turns) ? 'statement' : 'ledger' };
  }
  if (isDocumented) {
    const isScattered = pattern.persistence < SCATTERED && !isFull && pattern.dates > 2;
    return { layout: 'snapshots', doubts: isScattered ? [{ ...positionNotices.likeLedger(), grave: pattern.turns || hasPrice }] : [] };
  }
  return plainlyDated(chosen, pattern, { isMarked, isQuoted, hasPrice });
}

type Signs = Record<'isMarked' | 'isQuoted' | 'hasPrice', boolean>;

/** Under a header that does not say whether the rows were held or traded on their dates. */
function plainlyDated(
  { columns, table: { headers } }: Chosen,
  pattern: Pattern,
  { isMarked, isQuoted, hasPrice }: Signs,
): Decided | undefined {
  const persists = pattern.persistence >= SNAPSHOTS.persistence;
  const isFull = pattern.rowsPerDate >= SNAPSHOTS.rowsPerDate;
  const isSized = columns.quantity === undefined || isMarked;
  const isAsOf = AS_OF.test(headers.texts[columns.date!]);
  const doubted = (grave: boolean): Decided => ({ layout: 'snapshots', doubts: [{ ...positionNotices.mayBeLedger(), grave }] });
  // The documented form is read under its synonyms too.
  const unclear = headers.is(columns.instrument, ...PLAIN_INSTRUMENT) ? doubted(true) : undefined;
  if (!pattern.repeats) {
    if ((hasPrice || isMarked) && columns.quantity !== undefined && (!isFull || isQuoted || !isAsOf)) return { layout: 'statement' };
    return isAsOf ? { layout: 'snapshots' } : undefined;
  }
  if (isAsOf) return { layout: 'snapshots' };
  if (!persists) {
    if (isFull && (isSized || !hasPrice) && !pattern.sellsWhatItBought) return { layout: 'snapshots' };
    if (isSized || isQuoted) return hasPrice && !isSized ? undefined : unclear;
    return hasPrice || pattern.turns ? { layout: 'ledger' } : unclear;
  }
  if (isSized || isQuoted) return { layout: 'snapshots' };
  const isOfPurchases = pattern.repriced >= MOSTLY_REPRICED && !/av(?:g|erage)|basis/i.test(headers.texts[columns.cost!]);
  if (isOfPurchases || (hasPrice && pattern.sellsWhatItBought)) return { layout: 'ledger' };
  if (pattern.sellsWhatItBought) return unclear;
  if (!hasPrice && !headers.has('amount')) return { layout: 'snapshots' };
  // The same number of shares may be bought month after month. A cost that stands still shows that they were not.
  if (pattern.unchanged < SNAPSHOTS.unchanged) return unclear;
  return columns.cost === undefined ? doubted(pattern.rowsPerDate < SNAPSHOTS.rowsPerDate) : { layout: 'snapshots' };
}

export function decideLayout(chosen: Chosen, rows: Dated, isOfTrades: boolean): Decided {
  const decided = layoutOf(chosen, patternOf(chosen, rows), isOfTrades);
  if (decided) return decided;
  const header = chosen.table.headers.texts[chosen.columns.date!];
  const column = isDateName(header) ? quoted(header) : `the dates under ${quoted(header)}`;
  throw new InputError(
    (option) =>
      `does not show what ${column} means. Give ${option('positionsLayout')} snapshots if each date lists all that was held, ` +
      'ledger if the rows are trades, or statement if all rows are held together.',
    { choices: { positionsLayout: ['snapshots', 'ledger', 'statement'] } },
  );
}

// What is kept of a positions file once its rows are gone: how it was read, and what there is to doubt in it.
import type { HoldingsFile } from '../../core/data/holdings-file.js';
import type { Doubt } from '../../core/notices/doubts.js';
import { about, isSameKind } from '../../core/notices/notice.js';
import { positionNotices } from '../../core/notices/positions.js';
import type { PositionRows } from '../../input/holdings/positions.js';
import { asideSummary } from '../../input/holdings/positions/set-aside.js';
import type { Terms } from '../../input/holdings/terms.js';
import { firstFew } from '../checks/quotes.js';
import { quantityJumpDoubts, silentDeskDoubts, type DeskDoubt } from '../checks/snapshots.js';
import { statementDoubts } from '../checks/statement.js';
import { shockOf, typeOf, worthOfUnit } from '../instruments/types.js';
import type { Market } from '../market/market.js';
import { unmoved } from '../market/scenarios.js';
import { coverageDoubts, coverageOf } from './coverage.js';
import { latestHoldings, usableRows, type LatestHolding } from './latest.js';

/** The rows before any was left out for want of prices. */
export interface Written {
  readonly rows: PositionRows;
  readonly skipped: ReadonlySet<string>;
  /** Whether holdings may be left out, though none need be. */
  readonly skips: boolean;
}

export interface AsRead {
  readonly file: HoldingsFile;
  readonly latest: readonly LatestHolding[];
  /** In the base currency at the last close; NaN without prices. */
  worthOf(holding: LatestHolding): number;
  /** The money per point of a holding that is measured so; else NaN. */
  perPointOf(holding: LatestHolding): number;
  /** Of the total, or of one desk. `coverage` is absent unless holdings may be left out. */
  checkedFor(desk?: string): { coverage?: number | null; doubts: Doubt[] };
}

/** Holdings that a backtest leaves out, though they are gone by the last close. */
function earlierDoubts({ rows, skipped }: Written, latest: readonly LatestHolding[], end: number): Doubt[] {
  const gone = new Set(skipped);
  for (const { instrument } of latest) gone.delete(instrument);
  const last = gone.size > 0 ? rows.instrument.findLastIndex((name, row) => row < end && gone.has(name)) : -1;
  if (last < 0 || !rows.dates) return [];
  const to = rows.layout === 'ledger' ? rows.dates[last] : (rows.dates.find((date) => date > rows.dates![last]) ?? rows.dates[last]);
  return [{ ...positionNotices.skippedUnknown(firstFew([...gone])), grave: true, from: rows.dates[0], to }];
}

function doubtsOfDates(written: Written, market: Market, latest: readonly LatestHolding[]): DeskDoubt[] {
  const { rows } = written;
  if (!rows.dates) return [];
  const lastClose = market.dates[market.dates.length - 1];
  const end = usableRows(rows.dates, lastClose);
  const earlier = earlierDoubts(written, latest, end);
  if (rows.layout !== 'ledger') return [...silentDeskDoubts(rows, end), ...quantityJumpDoubts(rows, end, market), ...earlier];
  if (end === rows.dates.length) return earlier;
  return [
    ...earlier,
    {
      ...about(rows.source.file, positionNotices.tradesAfterPrices(rows.dates.length - end, lastClose)),
      grave: true,
      from: rows.dates[end],
    },
  ];
}

export function asRead(written: Written, market: Market, terms: ReadonlyMap<string, Terms>): AsRead {
  const { source, layout, columns, setAside, valueCurrency, doubts: ofFile } = written.rows;
  // No function below may mention `written`, or it would keep the rows, and the whole file behind them, for the length of the run.
  const { skipped, skips } = written;
  const latest = latestHoldings(written.rows, market.dates[market.dates.length - 1]);
  const ofDates = doubtsOfDates(written, market, latest);
  // The prices of trades before a split that the ledger records are known to differ.
  const withSplits = new Set(ofFile.filter((doubt) => isSameKind(doubt, positionNotices.splits)).map(({ column }) => column));
  const instruments = new Map(market.instruments.map((instrument) => [instrument.name, instrument]));
  const today = unmoved(market.dates, market.dates.length - 1);
  const worthOf = ({ instrument: name, quantity, multiplier, value }: LatestHolding): number => {
    if (!instruments.has(name)) return NaN;
    return Number.isNaN(quantity)
      ? value
      : quantity * (multiplier || terms.get(name)!.multiplier) * worthOfUnit(instruments.get(name)!, today);
  };
  const perPointOf = ({ instrument: name, quantity, multiplier }: LatestHolding): number => {
    const instrument = instruments.get(name);
    if (!instrument || shockOf(instrument) !== 'absolute') return NaN;
    return quantity * (multiplier || terms.get(name)!.multiplier) * typeOf(instrument).exposureOfUnits(1, instrument, today);
  };
  return {
    file: { name: source.file, layout, columns, ...(setAside.length > 0 && { setAside: asideSummary(setAside) }) },
    latest,
    worthOf,
    perPointOf,
    checkedFor(desk) {
      const own = latest.filter((holding) => desk === undefined || holding.desk === desk);
      const coverage = skips ? coverageOf(own, { currency: market.currency, valueCurrency, skipped, worthOf }) : undefined;
      const isOwn = (doubt: DeskDoubt): boolean =>
        desk === undefined ||
        ((doubt.desk ?? desk) === desk && (doubt.column === undefined || own.some(({ instrument }) => instrument === doubt.column)));
      const doubts = [
        ...(coverage === undefined ? [] : coverageDoubts(coverage, own, skipped)),
        ...ofFile,
        ...ofDates.filter(isOwn),
        ...statementDoubts(
          own.filter(({ instrument }) => !withSplits.has(instrument)),
          { market, terms, valueCurrency },
        ),
      ];
      return { coverage, doubts };
    },
  };
}

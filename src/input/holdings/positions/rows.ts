// From the table of holdings to its rows.
import { InputError } from '../../../core/errors.js';
import { holdingNotices } from '../../../core/notices/holdings.js';
import { about, type Notice } from '../../../core/notices/notice.js';
import { positionNotices } from '../../../core/notices/positions.js';
import { POSITION_FIELDS, type NamedColumns, type PositionLayout } from '../../../core/options/position-columns.js';
import { terminalText } from '../../../core/writing/text.js';
import { indexOfName, listed } from '../../bytes/grid.js';
import { within } from '../../extract.js';
import { remembered } from '../../remembered.js';
import type { Origin } from '../../series.js';
import { looksLikeDate } from '../../table/dates.js';
import { NO_DESK } from '../further-file.js';
import type { Quotes } from '../names.js';
import { TERM_FIELDS, type PositionRows, type Stated } from '../positions.js';
import { placeCash, type Rates } from './cash.js';
import { hasTrades, type Found } from './choose-table.js';
import type { Columns } from './columns.js';
import { arranged, type Arranged } from './dating.js';
import { currencyIn } from './headers.js';
import { isCurrencyContract } from './labels.js';
import { ledgerDoubts, type InLatestTerms } from './ledger-doubts.js';
import { categoriesOf, Lines, statedValueOf } from './lines.js';
import { asideSummary } from './set-aside.js';
import { textAt, type Table } from './tables.js';
import { weighed } from './weights.js';

/** What the person has said of the file, and of the portfolio. */
export interface Asked extends Rates {
  readonly layout?: PositionLayout;
  readonly columns: NamedColumns;
  /** What weights are shares of. They then count, though the file has quantities or values too. */
  readonly position?: number;
  /** The same, for a file whose weights count only if it has nothing else. */
  readonly worth?: number;
  /** Whether quantities are of no use, for want of prices. */
  readonly needsValues?: boolean;
  /** Whether a holding's splits are given elsewhere, so that a ledger's own rows for them would count them twice. */
  readonly knowsSplits?: (name: string) => boolean;
  readonly inLatestTerms?: InLatestTerms;
  /** Further columns that will be asked for by their headers. */
  readonly labels?: readonly string[];
  /** Desks that another file has spelt. */
  readonly desks?: readonly string[];
}

const MOST_UNREAD = 8;

function textsIn(table: Table, column: number, rows: readonly number[]): string[] {
  const shared = remembered((text) => text);
  return rows.map((row) => shared(textAt(table, row, column)));
}

/** Names that differ in case or in Unicode form are one desk, spelt as it first is. */
function desksOf(texts: readonly string[], known: readonly string[] = []): string[] | undefined {
  const keyOf = (desk: string): string => desk.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ');
  const spellings = new Map(known.map((desk) => [keyOf(desk), desk]));
  const spelt = remembered((desk) => {
    if (!spellings.has(keyOf(desk))) spellings.set(keyOf(desk), desk || NO_DESK);
    return spellings.get(keyOf(desk))!;
  });
  return texts.some(Boolean) ? texts.map(spelt) : undefined;
}

/** A type that tells the kind of account is none. */
function asAsked(found: Found, quotes: Quotes, { position, needsValues, columns: named }: Asked): Found {
  const { type, value, weight } = found.columns;
  if (position !== undefined && weight === undefined) {
    throw new InputError((option) => `has no weights, so ${option('position')} does not apply with ${option('positions')}. Leave it out.`);
  }
  const isOfAccount = type !== undefined && named.type === undefined && categoriesOf(found, quotes.names).accounts.includes(type);
  const sizes = {
    ...(needsValues && (value ?? weight) !== undefined && { quantity: undefined }),
    ...(position !== undefined && { quantity: undefined, value: undefined }),
  };
  return { ...found, columns: { ...found.columns, ...sizes, ...(isOfAccount && { type: undefined }) } };
}

function columnWarnings({ table, columns, aliases }: Found, { rows, isValue }: Arranged, { labels = [] }: Asked): Notice[] {
  const used = [...Object.values(columns), ...aliases, ...labels.map((header) => indexOfName(table.headers.texts, header))];
  const unread = table.headers.texts.filter((header, column) => !used.includes(column) && !/^column \d+$/.test(header));
  const hasBoth =
    table.headers.is(columns.value, 'value') && rows.some((row, i) => !isValue[i] && textAt(table, row, columns.value) !== '');
  return [
    ...(unread.length > 0 ? [holdingNotices.columnsUnread(unread.length, listed(unread, MOST_UNREAD))] : []),
    ...(hasBoth ? [holdingNotices.quantityOverValue()] : []),
  ];
}

type Accessors = Pick<PositionRows, 'texts' | 'numbers' | 'days' | 'column' | 'isValue' | 'statedOf' | 'lineOf' | 'refusal'>;

/** Each column is read when it is first asked for. */
function accessorsOf(found: Found, { rows, size, isValue }: Pick<Arranged, 'rows' | 'size' | 'isValue'>, file: string): Accessors {
  const { table, figures, columns } = found;
  const byHeader = (header: string): number => indexOfName(table.headers.texts, header);
  const byField = (field: string): number =>
    field in columns || (POSITION_FIELDS as readonly string[]).includes(field) ? (columns[field as keyof Columns] ?? -1) : byHeader(field);
  const reading = <Cells>(find: (name: string) => number, read: (column: number) => Cells): ((name: string) => Cells | undefined) =>
    remembered((name) => (find(name) < 0 ? undefined : within(file, () => read(find(name)))));
  // A future or a forward is worth little, whatever it puts at risk.
  const [notional] = table.headers.saying('notional');
  const isForward = (row: number): boolean =>
    table.headers.saying('category').some((column) => isCurrencyContract(textAt(table, row, column)));
  const valueOf = (row: number): number =>
    statedValueOf(found, row) === 0 ? figures.lenient(row, notional) || 0 : statedValueOf(found, row);
  const statedOf = (row: number): Stated => {
    const [quantity, price, weight] = [columns.quantity, columns.price, columns.weight].map((column) => figures.lenient(rows[row], column));
    const value = columns.value === undefined || isForward(rows[row]) ? NaN : valueOf(rows[row]);
    // Many a file writes the value of a short holding, or of a sale, without its sign.
    const sign = Math.sign(size[row]);
    return {
      value: sign < 0 || columns.side !== undefined ? sign * Math.abs(value) : value,
      atPrice: sign * Math.abs(quantity * price),
      weight,
    };
  };
  return {
    texts: reading(byField, (column) => textsIn(table, column, rows)),
    numbers: reading(byField, (column) => Float64Array.from(rows, (row) => figures.asWritten(row, column))),
    days: reading(byField, (column) => figures.dates(rows, column, looksLikeDate)),
    column: reading(byHeader, (column) => textsIn(table, column, rows)),
    isValue: (row) => isValue[row] === 1,
    statedOf,
    lineOf: (row) => table.lineOf(rows[row]),
    refusal: (row, problem) => new InputError(terminalText(`${file}: line ${table.lineOf(rows[row])}: ${problem}`)),
  };
}

export function rowsOf(given: Found, source: Origin, quotes: Quotes, asked: Asked, mayGuessOrder: boolean): PositionRows {
  const found = asAsked(given, quotes, asked);
  const { table, figures, columns } = found;
  const isOfTrades = hasTrades(found) || (asked.layout === 'ledger' && columns.side !== undefined);
  const lines = new Lines(found, quotes.names, isOfTrades, asked.knowsSplits);
  const foreignCash = placeCash(found, lines, asked);
  const setAside = lines.setAside.sort((a, b) => a.line - b.line);
  if (lines.kept.rows.length === 0) {
    throw new InputError(`has no holdings${setAside.length > 0 ? `, only ${asideSummary(setAside)}` : ''}. Check the export.`);
  }
  const desks = columns.desk === undefined ? undefined : desksOf(textsIn(table, columns.desk, lines.kept.rows), asked.desks);
  const isNamed = asked.columns.date !== undefined;
  const kept = arranged(found, lines.kept, {
    layout: found.isWide ? 'wide' : asked.layout,
    isOfTrades,
    isNamed,
    mayGuessOrder,
    desks,
    quotes,
  });
  const { rows, layout, dates } = kept;
  const isWeighed = (columns.quantity ?? columns.value) === undefined;
  if (isWeighed && layout === 'ledger')
    throw new InputError('has weights, which a ledger cannot sum. Give the quantity or the value of each trade.');
  const cashAside = lines.cash.map(({ row }) => row).filter((row) => !foreignCash.has(row));
  const { size, warnings: ofWeights } = isWeighed
    ? weighed(found, kept, cashAside, asked.position ?? asked.worth ?? 1)
    : { size: kept.size, warnings: [] };

  const accessors = accessorsOf(found, { rows, size, isValue: kept.isValue }, source.file);
  const written = accessors.texts('currency')?.map((code) => (/^[-–]+$/.test(code) ? '' : code));
  const currency = foreignCash.size === 0 ? written : rows.map((row, i) => foreignCash.get(row) ?? written?.[i] ?? '');
  const aboutAside = setAside.length > 0 ? [positionNotices.setAside(asideSummary(setAside))] : [];
  const warnings = [...found.warnings, ...kept.warnings, ...ofWeights, ...aboutAside, ...columnWarnings(found, kept, asked)];
  const doubts = [
    ...found.doubts,
    ...(kept.doubts ?? []),
    ...(layout === 'ledger' ? ledgerDoubts(found, lines, kept, asked.inLatestTerms) : []),
  ];
  const fields = POSITION_FIELDS.filter((field) => columns[field] !== undefined && (field !== 'date' || dates));
  return {
    ...{ source, layout, setAside, dates, size, isWeighed, instrument: kept.instrument, desk: kept.desk },
    ...accessors,
    headers: table.headers.texts,
    columns: Object.fromEntries(fields.map((field) => [field, table.headers.texts[columns[field]!]])),
    warnings: warnings.map((warning) => about(source.file, warning)),
    doubts: doubts.map((doubt) => about(source.file, doubt)),
    multiplier: columns.multiplier === undefined ? undefined : Float64Array.from(rows, (row) => figures.strict(row, columns.multiplier)),
    terms: { ...Object.fromEntries(TERM_FIELDS.map((field) => [field, accessors.texts(field)])), currency },
    valueCurrency: columns.value === undefined ? undefined : currencyIn(table.headers.texts[columns.value]),
  };
}

// Which column is which: by what matches the prices and by arithmetic first, and by the headers' words after.
import { InputError } from '../../../core/errors.js';
import { POSITION_FIELDS, type NamedColumns, type PositionField } from '../../../core/options/position-columns.js';
import { indexOfName, listed, quoted } from '../../bytes/grid.js';
import { remembered } from '../../remembered.js';
import { isCoin, type Quotes } from '../names.js';
import { meaningOfAmounts } from './amounts.js';
import type { Figures } from './figures.js';
import { currencyIn, datingOf, isCurrency, keyOf, type Dating, type Meaning } from './headers.js';
import { isOfLedger, isTrade, sideOf } from './sides.js';
import { sampleOf, textAt, type Table } from './tables.js';

export type Columns = Partial<Record<Meaning | 'date', number>>;

/** A table with what is known of it. */
export interface Chosen {
  readonly table: Table;
  readonly figures: Figures;
  readonly columns: Columns;
  /** The price series that its instruments match. */
  readonly matched: ReadonlySet<string>;
  /** Other columns that name the same holdings, such as an ISIN beside a ticker. */
  readonly aliases: readonly number[];
}

/** Fields whose cells may name a series or a currency without being the holding. */
const BY_HEADER = POSITION_FIELDS.filter(
  (field) => !['instrument', 'quantity', 'value', 'weight', 'price', 'side', 'date'].includes(field),
);
const NEVER_HELD = /underl|^root|bench|parent|^fund(ticker|symbol)?$|^etf(ticker|symbol)?$|account|currency(?!pair)|exchange$/;
const OPINION =
  /rating|recommend|analyst|consensus|signal|opinion|recent|last|sentiment|advi[cs]e|votum|empfehl|advies|conseil|recomend|^code$/;
/** Quantity x price is a value to within rounding and fees; at the latest price of the series, to within some weeks' moves. */
const TOLERANCE = { ownPrice: 0.02, latestPrice: 0.25, sumOfWeights: 0.02 };
/** A price paid is seldom further than this factor from the latest. */
const PAID_WITHIN = 3;
const [SOME_ROWS, MOST_ROWS] = [0.3, 0.6];
/** Arithmetic is tried on so many rows and columns. */
const TRIED = { rows: 50, columns: 40 };

export const isNamedIn = ({ headers }: Table, named: NamedColumns): boolean =>
  Object.values(named).every((header) => header === 'none' || indexOfName(headers.texts, header) >= 0);

export function unknownColumn({ headers }: Table, named: NamedColumns): InputError {
  const [field, header] = Object.entries(named).find(([, own]) => own !== 'none' && indexOfName(headers.texts, own) < 0)!;
  return new InputError(
    (option) => `has no column ${quoted(header)} for the ${field}. Give ${option('positionsColumns')} one of: ${listed(headers.texts)}.`,
    { choices: { positionsColumns: headers.texts } },
  );
}

class Chooser {
  readonly columns: Columns = {};
  private readonly sample: number[];
  private readonly all: number[];
  private readonly match: (text: string) => string | undefined;
  private priced: number[] = [];

  constructor(
    private readonly table: Table,
    private readonly figures: Figures,
    private readonly quotes: Quotes,
    private readonly named: NamedColumns,
  ) {
    this.sample = sampleOf(table);
    this.all = [...table.headers.texts.keys()];
    this.match = remembered((text) => quotes.names.match(text));
    for (const [field, header] of Object.entries(named)) {
      if (header !== 'none') this.columns[field as PositionField] = indexOfName(table.headers.texts, header);
    }
  }

  private isFree = (column: number): boolean => !Object.values(this.columns).includes(column);
  private texts = (column: number, rows: readonly number[] = this.sample): string[] => rows.map((row) => textAt(this.table, row, column));
  private keyAt = (column: number): string => keyOf(this.table.headers.texts[column]);

  private take(field: keyof Columns, candidates: readonly number[]): void {
    const column = candidates.find(this.isFree);
    if (!(field in this.named) && column !== undefined) this.columns[field] ??= column;
  }

  seriesIn(column: number | undefined): Set<string> {
    return new Set(column === undefined ? [] : this.texts(column).flatMap((text) => this.match(text) ?? []));
  }

  /** The column that names the most series. The documented header is believed as soon as it names one, or no other does. */
  instrument(): number[] {
    const { headers } = this.table;
    const worded = [...headers.saying('instrument'), ...headers.saying('name')].filter((column) => !this.holdsMoney(column));
    // "Titres" and "Shares" may head the names of the holdings.
    const counts = headers.saying('quantity').filter((column) => this.figures.holdsNumbers(column));
    const fields = [...BY_HEADER, 'value', 'weight', 'price', 'side', 'cost'] as Meaning[];
    const others = new Set([...counts, ...fields.flatMap((field) => headers.saying(field))]);
    const unworded = this.all.filter((column) => !others.has(column) && !NEVER_HELD.test(this.keyAt(column)));
    const candidates = [...new Set([...worded, ...unworded])].filter(this.isFree);
    const named = new Map(candidates.map((column) => [column, this.seriesIn(column).size]));
    const matching = candidates.filter((column) => named.get(column)! > 0).sort((a, b) => named.get(b)! - named.get(a)!);
    const documented = matching.filter((column) => headers.is(column, 'instrument'));
    this.take('instrument', [...documented, ...matching, ...worded]);
    this.take('name', [...headers.saying('name').filter((column) => worded.includes(column)), ...worded]);
    const priced = this.sample.filter((row) => this.match(textAt(this.table, row, this.columns.instrument)) !== undefined);
    this.priced = priced.length > 0 ? priced : this.sample;
    const varies = (column: number): boolean => new Set(this.texts(column, this.priced)).size > 1;
    return matching.filter((column) => column !== this.columns.instrument && worded.includes(column) && varies(column));
  }

  /** "Valor" is a Swiss security's number, and a Spanish value. "Holdings" and "Investment" head names, or sizes. */
  private holdsMoney(column: number): boolean {
    const isOfSize = (['value', 'size', 'invested'] as const).some((meaning) => this.table.headers.saying(meaning).includes(column));
    return isOfSize && this.figures.holdsNumbers(column);
  }

  /** A column of buys and sells, or of longs and shorts. An analyst's "Buy" is neither. */
  side(): void {
    const { headers } = this.table;
    const read = remembered(sideOf);
    const worded = headers.saying('side');
    // Dividends and fees are worded in many ways, and mostly have no quantity.
    const [quantity] = headers.saying('quantity');
    const counted = this.priced.filter((row) => /[1-9]/.test(textAt(this.table, row, quantity)));
    const rows = counted.length > 0 ? counted : this.priced;
    const shareOf = (column: number, counts: (text: string) => boolean): number =>
      this.texts(column, rows).filter(counts).length / rows.length;
    const isSide = (text: string): boolean => isTrade(read(text)) || read(text) === 'long' || read(text) === 'short';
    const isPlain = (column: number): boolean => headers.is(column, 'side', 'direction', 'longshort', 'buysell');
    const isDated = this.columns.date !== undefined;
    const hasOpinions = (column: number): boolean =>
      this.texts(column).some((text) => /^(hold|neutral|strong buy|\w+perform)$/i.test(text));
    // Under another header the word must lead, as in "Bought 100 SPY", and a single letter proves nothing.
    const leadOf = (text: string): string => (text.length > 1 ? text.replace(/^you /i, '').split(' ')[0] : '');
    // A list of each holding once, with its weight or with its cost beside its price, says "sell" as advice.
    const isOnce = new Set(rows.map((row) => textAt(this.table, row, this.columns.instrument))).size === rows.length;
    const isAppraisal = isOnce && !headers.has('ofTrade') && (headers.has('weight') || (headers.has('cost') && headers.has('price')));
    const isQuoted = headers.has('cost') && headers.saying('price').some((column) => /current|last|market|ltp/.test(this.keyAt(column)));
    const qualifies = (column: number): boolean => {
      const key = this.keyAt(column);
      const saysSell = (): boolean => this.texts(column, rows).some((text) => read(text) === 'sell');
      const mayAdvise = !worded.includes(column) || (key === 'action' && isQuoted);
      if (isAppraisal && mayAdvise && saysSell()) return false;
      if (OPINION.test(key) || /term|period|horizon/.test(key) || hasOpinions(column)) return false;
      const isWorded = worded.includes(column);
      if (!isDated && !isWorded) return shareOf(column, (text) => /^(long|short)$/i.test(text)) > MOST_ROWS;
      const said = (text: string): string => (isWorded ? text : leadOf(text));
      const known = shareOf(column, (text) => read(said(text)) !== undefined);
      const telling = shareOf(column, (text) => isSide(said(text)) || (isDated && isWorded && isOfLedger(read(text))));
      return known > (isWorded && isDated ? SOME_ROWS : MOST_ROWS) && telling > 0;
    };
    const trades = (column: number): number => shareOf(column, (text) => isTrade(read(text)));
    const best = (columns: number[]): number[] => columns.filter(qualifies).sort((a, b) => trades(b) - trades(a));
    const others = this.all.filter((column) => !worded.includes(column) && (this.isFree(column) || column === this.columns.name));
    const [column] = [...best(worded.filter(this.isFree)), ...worded.filter(isPlain), ...best(others)];
    if (!('side' in this.named) && column !== undefined) this.columns.side = column;
  }

  /** A ledger goes by the day of the trade, and snapshots by the day that they were held. */
  date(): void {
    const { headers } = this.table;
    const order: Dating[] = ['traded', 'held', 'bought', 'quoted'];
    const isTerm = (column: number): boolean =>
      headers.saying('quantity').includes(column) || column === this.exited() || !this.isFree(column);
    const dated = this.all.filter((column) => !isTerm(column) && (headers.is(column, 'date') || this.figures.holdsDates(column)));
    const by = (dating: Dating): number[] => dated.filter((column) => datingOf(headers.texts[column]) === dating);
    const plain = by('held').sort((a, b) => Number(headers.is(b, 'date')) - Number(headers.is(a, 'date')));
    const isLedger =
      headers.has('ofTrade') || headers.saying('side').some((column) => this.texts(column).some((text) => isTrade(sideOf(text))));
    this.take('date', [...(isLedger ? [] : plain), ...order.flatMap(by)]);
  }

  /** "Close date" is a quote's too, unless the file tells when each lot was opened. */
  private exited(): number | undefined {
    const { headers } = this.table;
    return headers.has('entered') ? headers.saying('exited')[0] : undefined;
  }

  byHeader(): void {
    const { headers } = this.table;
    if (this.exited() !== undefined) this.take('exited', headers.saying('exited'));
    // "Valuta" heads a value date too.
    const holdsCodes = (column: number): boolean => this.texts(column, this.priced).some((text) => isCurrency(text.toUpperCase()));
    const currencies = headers.saying('currency').filter((column) => headers.is(column, 'currency', 'ccy') || holdsCodes(column));
    this.take('currency', currencies);
    for (const field of [...BY_HEADER, 'status', 'detail', 'right'] as Meaning[]) {
      if (field !== 'currency') this.take(field, headers.saying(field));
    }
    // DEGIRO leaves the currency beside a price or a value without a header of its own.
    const unheaded = this.all.filter((column) => /^column\d+$/.test(this.keyAt(column)) || headers.saying('value').includes(column));
    this.take(
      'currency',
      unheaded.filter((column) => this.texts(column, this.priced).every((text) => isCurrency(text))),
    );
  }

  sizes(): void {
    const { headers } = this.table;
    const numeric = this.all.filter((column) => this.figures.holdsNumbers(column));
    const saying = (meaning: Meaning): number[] =>
      headers.saying(meaning).filter((column) => numeric.includes(column) || headers.is(column, meaning));
    const isNamed = ['quantity', 'value', 'weight'].some((field) => this.columns[field as Meaning] !== undefined);
    this.take('price', saying('price'));
    this.take('cost', saying('cost'));
    // A value or a weight that is named is what counts, though the file has quantities too.
    if (!isNamed) this.take('quantity', this.quantities(numeric, saying));
    if (!isNamed || this.columns.quantity !== undefined) this.take('value', saying('value'));
    // An "Allocation" may be in money.
    const isMoney = (column: number): boolean =>
      this.keyAt(column).includes('allocation') && this.sizesIn(column).filter((size) => size > 100).length > this.priced.length / 2;
    if (!isNamed) this.take('value', saying('weight').filter(isMoney));
    this.take('weight', saying('weight'));
    if (['quantity', 'value', 'weight'].some((field) => this.columns[field as Meaning] !== undefined)) return;
    const free = numeric.filter(this.isFree);
    const counts = [...saying('size'), ...saying('amount')];
    const shares = free.filter(
      (column) => !saying('amount').includes(column) && (this.sumsTo(column, 1) || (!counts.includes(column) && this.sumsTo(column, 100))),
    );
    this.take('weight', shares);
    if (shares.length === 0) this.take('quantity', saying('size'));
    if (!hasSize(this.columns) && (this.columns.price ?? this.columns.cost) === undefined) this.take('value', saying('invested'));
    if (!hasSize(this.columns)) this.amounts(free);
  }

  private sizesIn = (column: number | undefined): number[] => this.priced.map((row) => Math.abs(this.figures.lenient(row, column)));

  private latestOf = (row: number): number =>
    this.quotes.latest(this.match(textAt(this.table, row, this.columns.instrument)) ?? '')?.price ?? NaN;

  /** The last resort: a column such as "Amount", or the first numbers in a file without headers. */
  private amounts(free: readonly number[]): void {
    const { headers } = this.table;
    const latest = this.priced.map(this.latestOf);
    const isLikePrice = (column: number): boolean =>
      this.sizesIn(column).filter((size, i) => Math.max(size / latest[i], latest[i] / size) <= PAID_WITHIN).length >
      MOST_ROWS * latest.length;
    const isUnheaded = this.all.every((column) => /^column\d+$/.test(this.keyAt(column)));
    // A list of quotes has a volume too, and beside a price a total is money.
    const isOfOwn = (this.columns.cost ?? this.columns.side) !== undefined;
    const mayCount = (column: number): boolean =>
      /amount|size|balance/.test(this.keyAt(column)) ? !/^(net|total)/.test(this.keyAt(column)) : isOfOwn && headers.is(column, 'volume');
    const [column] = isUnheaded ? free.slice(0, 1) : headers.saying('amount').filter((each) => free.includes(each) && mayCount(each));
    if (column === undefined || (isUnheaded && isLikePrice(column))) return;
    const unitPrice = isUnheaded ? free.slice(1).find(isLikePrice) : (this.columns.price ?? this.columns.cost);
    const [amounts, own] = [this.sizesIn(column), this.sizesIn(unitPrice)];
    const filled = [...amounts.keys()].filter((i) => amounts[i] > 0);
    const header = headers.texts[column];
    const meaning = meaningOfAmounts({
      amounts: filled.map((i) => amounts[i]),
      prices: filled.map((i) => own[i] || latest[i]),
      areMarkedAsMoney:
        currencyIn(header.toUpperCase()) !== undefined || [header, ...this.texts(column, this.priced)].some((text) => /\p{Sc}/u.test(text)),
      hasUnitPrices: unitPrice !== undefined,
      areOfCoins: headers.is(this.columns.instrument, 'coin') || [...this.seriesIn(this.columns.instrument)].some(isCoin),
    });
    // Sums that were paid on some day are no values of today.
    const isPaid = unitPrice !== undefined && (this.columns.date ?? this.columns.cost) !== undefined;
    if (meaning === 'quantity' || (meaning === 'value' && !isPaid && this.columns.side === undefined)) this.take(meaning, [column]);
  }

  private sumsTo(column: number, whole: number): boolean {
    const lastDate = textAt(this.table, this.priced[0], this.columns.date);
    const rows = this.sample.filter((row) => textAt(this.table, row, this.columns.date) === lastDate);
    const sum = rows.reduce((total, row) => total + (this.figures.lenient(row, column) || 0), 0);
    return rows.length > 1 && Math.abs(sum / whole - 1) <= TOLERANCE.sumOfWeights;
  }

  /** The columns that may be the quantity, the likeliest first. */
  private quantities(numeric: readonly number[], saying: (meaning: Meaning) => number[]): number[] {
    const worded = saying('quantity');
    const documented = worded.filter((column) => this.table.headers.is(column, 'quantity'));
    const filled = worded.filter((column) => /^(filled|executed)/.test(this.keyAt(column)));
    // What remains of an order was not traded, but what remains of a lot is held.
    const remaining = worded.filter((column) => this.columns.side === undefined && this.keyAt(column).includes('remaining'));
    if (documented.length + filled.length + remaining.length > 0) return [...filled, ...remaining, ...documented];
    const free = numeric.filter(this.isFree).slice(0, TRIED.columns);
    const rows = this.priced.slice(0, TRIED.rows);
    const sizes = new Map(free.map((column) => [column, rows.map((row) => Math.abs(this.figures.lenient(row, column)))]));
    const hasOwnPrice = this.columns.price !== undefined;
    const prices = rows.map((row) => (hasOwnPrice ? this.figures.lenient(row, this.columns.price) : this.latestOf(row)));
    const tolerance = hasOwnPrice ? TOLERANCE.ownPrice : TOLERANCE.latestPrice;
    const gives = (quantity: number, value: number): boolean => {
      const errors = prices
        .map((price, i) => Math.abs((sizes.get(quantity)![i] * price) / sizes.get(value)![i] - 1))
        .filter(Number.isFinite);
      return quantity !== value && errors.filter((error) => error <= tolerance).length > MOST_ROWS * Math.max(1, errors.length);
    };
    const values = saying('value').filter((column) => free.includes(column));
    const unworded = free.filter((column) => !values.includes(column) && !saying('weight').includes(column));
    const candidates = [...new Set([...worded, ...saying('size'), ...unworded])].filter((column) => free.includes(column));
    // A quantity known by its header gives way only to one that explains the value known by its header.
    const explained = worded.length > 0 || values.length > 0 ? values : free;
    const proven = candidates.find((quantity) => explained.some((value) => gives(quantity, value)));
    if (proven !== undefined && values.length === 0)
      this.take(
        'value',
        free.filter((value) => gives(proven, value)),
      );
    const besideValue = values.length > 0 || hasOwnPrice ? saying('size') : [];
    return [...(proven === undefined ? [] : [proven]), ...worded, ...besideValue];
  }
}

export function chooseColumns(table: Table, figures: Figures, quotes: Quotes, named: NamedColumns): Chosen {
  const chooser = new Chooser(table, figures, quotes, named);
  const aliases = chooser.instrument();
  chooser.date();
  chooser.side();
  chooser.byHeader();
  chooser.sizes();
  const { columns } = chooser;
  return { table, figures, columns, aliases, matched: chooser.seriesIn(columns.instrument) };
}

export const hasSize = ({ quantity, value, weight }: Columns): boolean => (quantity ?? value ?? weight) !== undefined;

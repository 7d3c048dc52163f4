// Sorts a table's lines into holdings or trades, and what is set aside with its reason.
import type { AsideReason, SetAside } from '../../../core/data/holdings-file.js';
import { InputError } from '../../../core/errors.js';
import { quoted } from '../../bytes/grid.js';
import { remembered } from '../../remembered.js';
import type { SeriesNames } from '../names.js';
import type { Chosen } from './columns.js';
import { isCurrency, scaleOf } from './headers.js';
import { KeptLines, type Kept } from './kept.js';
import {
  cashKindOf,
  describesOption,
  isCashLabel,
  isCurrencyContract,
  isCurrencyPair,
  isLedByTotal,
  isPlainlyCash,
  isTotalLabel,
  mentionsTotal,
  type CashKind,
} from './labels.js';
import { isTrade, isUnfilled, sideOf, type Side } from './sides.js';
import { isFigure, sampleOf, textAt, textsOfRow } from './tables.js';

export interface CashLine {
  readonly row: number;
  readonly label: string;
  readonly kind: CashKind;
}

const NO_NAME = /^(?:[-–—]*|n\/a|null|none|nan)$/i;
const COMMENT = /^(?:#\s|\/\/)/;
/** Rows that repeat, lot by lot or fill by fill, what another row sums. */
const PARTS: readonly [whole: RegExp, part: RegExp][] = [
  [/^summary$/i, /^lot$/i],
  [/^order$/i, /^(?:trade|execution)$/i],
  [/^(?:order|trade|execution)$/i, /^(?:closed_?lot|\w+_summary)$/i],
];
const MONEY_ONLY: Partial<Record<Side, AsideReason>> = {
  deposit: 'deposit',
  withdrawal: 'withdrawal',
  dividend: 'dividend',
  interest: 'interest',
  fee: 'fee',
  conversion: 'conversion',
  internal: 'transfer',
  transfer: 'transfer',
};
/** A total is the sum of the lines above it, to within their rounding. A unit of a money fund is worth 1 as nearly. */
const ROUNDING = 0.005;
const LONGEST_NAME = 80;

const unlessNoName = (text: string): string => (text.length <= 4 && NO_NAME.test(text) ? '' : text);

/** The columns that tell a line's asset class. One that says Cash or Margin of a priced holding tells the kind of account. */
export function categoriesOf({ table, columns }: Chosen, names: SeriesNames): { classes: number[]; accounts: number[] } {
  const tellsAccount = (column: number): boolean =>
    sampleOf(table).some((row) => {
      const [said, name] = [textAt(table, row, column), textAt(table, row, columns.instrument)];
      return /^margin$/i.test(said) || (/^cash$/i.test(said) && names.match(name) !== undefined && !isCashLabel(name));
    });
  const all = table.headers.saying('category').filter((column) => column !== columns.side);
  const accounts = all.filter(tellsAccount);
  return { classes: all.filter((column) => !accounts.includes(column)), accounts };
}

/** The line's value as the file gives it, or else its quantity at its price. */
export function statedValueOf({ table, figures, columns }: Chosen, row: number): number {
  const value = columns.value === undefined ? NaN : scaleOf(table.headers.texts[columns.value]) * figures.lenient(row, columns.value);
  return Number.isNaN(value) ? figures.lenient(row, columns.quantity) * figures.lenient(row, columns.price) : value;
}

export class Lines {
  readonly cash: CashLine[] = [];
  readonly setAside: SetAside[] = [];
  /** Table rows that the ledger's doubts are about. */
  readonly undirected: number[] = [];
  readonly unnamed: number[] = [];
  readonly splitRows = new Set<number>();
  /** Whether any row says that it is short. */
  saysShort = false;

  private readonly keptLines: KeptLines;
  private readonly series: ReadonlyMap<string, string>;
  private readonly spellings = new Map<string, string>();
  private readonly classes: readonly number[];
  private readonly parts: readonly RegExp[];
  private readonly sideOf = remembered(sideOf);
  private readonly shared = remembered((text) => text);
  /** In the documented form every line is meant as a holding. */
  private readonly isDocumented: boolean;
  /** Whether a column may show that a line under the ticker of a share is an option. */
  private readonly mayTellOptions: boolean;
  private readonly hasSigns: boolean;
  private readonly valueScale: number;
  private readonly sums = { all: 0, section: 0 };

  /** `isOfTrades`: the rows have sides such as buy and sell. `knowsSplits` tells whose splits are known from elsewhere. */
  constructor(
    private readonly chosen: Chosen,
    private readonly names: SeriesNames,
    private readonly isOfTrades: boolean,
    private readonly knowsSplits?: (name: string) => boolean,
  ) {
    const { table, columns, figures } = chosen;
    this.keptLines = new KeptLines(table.height);
    const distinct = new Set<string>();
    const labelOf = remembered((text) => {
      distinct.add(unlessNoName(text));
      return unlessNoName(text);
    });
    const labels = new Array<string>(table.height);
    for (let row = 0; row < table.height; row++) labels[row] = labelOf(textAt(table, row, columns.instrument));
    this.series = names.matchAll(distinct);
    this.classes = categoriesOf(chosen, names).classes;
    this.isDocumented = table.headers.is(columns.instrument, 'instrument') && !isOfTrades;
    this.mayTellOptions =
      (columns.right ?? columns.name) !== undefined && !(this.isDocumented && table.headers.is(columns.quantity, 'quantity'));
    const sample = sampleOf(table);
    const details = sample.map((row) => this.text(row, columns.detail));
    this.parts = PARTS.filter(([whole]) => details.some((detail) => whole.test(detail))).map(([, part]) => part);
    const sales = sample.filter((row) => this.sideOf(this.text(row, columns.side)) === 'sell');
    this.hasSigns = (sales.length > 0 ? sales : sample).some((row) => figures.lenient(row, columns.quantity) < 0);
    this.valueScale = columns.value === undefined ? 1 : scaleOf(table.headers.texts[columns.value]);
    for (let row = 0; row < table.height; row++) this.sort(row, labels[row]);
  }

  get kept(): Kept {
    return this.keptLines.all;
  }

  private text(row: number, column: number | undefined): string {
    return column === undefined ? '' : unlessNoName(textAt(this.chosen.table, row, column));
  }

  private refusal(row: number, problem: string): InputError {
    return new InputError(`line ${this.chosen.table.lineOf(row)}: ${problem}`);
  }

  aside(row: number, name: string, reason: AsideReason): void {
    const value = this.isOfTrades ? NaN : statedValueOf(this.chosen, row);
    const line = { line: this.chosen.table.lineOf(row), name: this.shared(name.slice(0, LONGEST_NAME)), reason };
    this.setAside.push(Number.isNaN(value) ? line : { ...line, value });
  }

  /** The row's series, spelt as the file first spells it where only the case differs. */
  private seriesOf(row: number, label: string): string | undefined {
    const byAlias = (): string | undefined => this.chosen.aliases.map((column) => this.names.same(this.text(row, column))).find(Boolean);
    const series = this.series.get(label) ?? byAlias();
    if (series === undefined) return undefined;
    if (!this.spellings.has(series)) this.spellings.set(series, this.names.same(label) === series ? label : series);
    return this.spellings.get(series);
  }

  /** An option may stand under the ticker of its shares, as in a 13F table. It is then named apart, and so has no prices. */
  private optionOn(row: number, label: string): string | undefined {
    if (!this.mayTellOptions) return undefined;
    const { columns } = this.chosen;
    const isTyped = /^(?:call|put)$/i.test(this.text(row, columns.type)) && columns.strike !== undefined;
    if (isTyped || /\d{6}[CP]\d| /.test(label)) return undefined;
    const [right, description] = [this.text(row, columns.right), this.text(row, columns.name)];
    if (/^(?:call|put|c|p)$/i.test(right)) return `${label} ${right}`;
    return describesOption(description) ? description.replace(/^option \w+ for /i, '') : undefined;
  }

  private sort(row: number, label: string): void {
    const { columns } = this.chosen;
    if (this.parts.some((part) => part.test(this.text(row, columns.detail)))) return this.aside(row, label, 'part');
    if (columns.status !== undefined && this.isOfTrades && this.isUnfilled(row)) return this.aside(row, label, 'unfilled');
    // A forward may have the ticker of the cash beside it. Named apart, it is known to lack prices.
    if (!this.isOfTrades && this.classes.length > 0 && this.isForward(row, label)) {
      const { size, isValue } = this.sizeOf(row);
      return this.keep(row, `${this.text(row, columns.name) || label} forward`, size || 0, isValue);
    }
    const series = this.seriesOf(row, label);
    const name = series === undefined ? label || this.text(row, columns.name) : (this.optionOn(row, label) ?? series);
    const isPriced = name === series;
    if (!isPriced && this.isSetAside(row, name)) return;
    if (name !== '' && this.isClosed(row)) {
      // Its date may have no other row, and must still end the holdings before it.
      if (!this.isOfTrades && columns.date !== undefined) this.keep(row, name, 0, false);
      return this.aside(row, name, 'closed');
    }
    if (this.isOfTrades) this.sortEvent(row, name, isPriced);
    else this.sortHolding(row, name, isPriced);
  }

  private isForward(row: number, label: string): boolean {
    return isCurrency(label) && this.classes.some((column) => isCurrencyContract(this.text(row, column)));
  }

  /** An order may be filled in part before it is cancelled. */
  private isUnfilled(row: number): boolean {
    const { table, columns, figures } = this.chosen;
    if (!isUnfilled(this.text(row, columns.status))) return false;
    return !(/filled|executed/i.test(table.headers.texts[columns.quantity!] ?? '') && figures.lenient(row, columns.quantity));
  }

  /** A dividend that brings units and costs money. */
  private isReinvested(row: number): boolean {
    const { table, columns, figures } = this.chosen;
    const isPaidFor = figures.lenient(row, columns.quantity) > 0 && figures.lenient(row, table.headers.saying('amount')[0]) < 0;
    return isPaidFor && textsOfRow(table, row).some((text) => /re-?inv/i.test(text));
  }

  /** A tracker keeps the row of a lot that was sold. But in a ledger, an order that is "closed" has been filled. */
  private isClosed(row: number): boolean {
    const { table, columns } = this.chosen;
    if ((columns.status ?? columns.exited) === undefined) return false;
    const status = this.text(row, columns.status);
    if (/^(?:open|active|held|holding)$/i.test(status)) return false;
    const hasBothDates = [table.headers.saying('entered')[0], columns.exited].every((column) => /[1-9]/.test(this.text(row, column)));
    return hasBothDates || (/^(?:closed|sold|exited)$/i.test(status) && (!this.isOfTrades || table.headers.has('entered')));
  }

  /** Totals and notes. */
  private isSetAside(row: number, name: string): boolean {
    const { table, columns, figures } = this.chosen;
    const texts = textsOfRow(table, row).filter((text) => text !== '');
    const [quantity, price] = [figures.lenient(row, columns.quantity), figures.lenient(row, columns.price)];
    const amount = figures.lenient(row, columns.value ?? columns.weight ?? columns.quantity);
    const isSum = [this.sums.all, this.sums.section].some((sum) => sum !== 0 && Math.abs(amount / sum - 1) <= ROUNDING);
    const hasOwnLabel = this.text(row, columns.instrument) !== '';
    const total = (hasOwnLabel ? [name] : texts).find(mentionsTotal);
    const lacksQuantity = columns.quantity !== undefined && Number.isNaN(quantity);
    const isTotal =
      total === undefined
        ? isSum && name === ''
        : isTotalLabel(total) || (lacksQuantity && isLedByTotal(total)) || (isSum && Number.isNaN(price));
    if (isTotal && !(total !== undefined && isPlainlyCash(total) && !isSum)) {
      this.sums.section = 0;
      this.aside(row, total ?? '', 'total');
      return true;
    }
    const sizes = [columns.quantity, columns.value, columns.weight].map((column) => this.text(row, column));
    const isBlank = sizes.every((text) => !/\d/.test(text) || text.length > LONGEST_NAME / 2);
    const isMeant = this.isDocumented && name !== '' && !/\s/.test(name) && !isCashLabel(name);
    const isEvent = this.isOfTrades && texts.some(isFigure) && this.text(row, columns.side) !== '';
    const isNote = COMMENT.test(texts[0] ?? '') || (isBlank && !isMeant && !isEvent);
    if (isNote) this.aside(row, name || (texts[0] ?? ''), texts.slice(1).some(isFigure) && name !== '' ? 'no quantity' : 'note');
    return isNote;
  }

  private cashKind(row: number, name: string, isPriced: boolean): CashKind | undefined {
    const { columns, figures } = this.chosen;
    const byClass = this.classes.map((column) => cashKindOf(this.text(row, column))).find(Boolean);
    if (isPriced) return byClass !== undefined && isCashLabel(name) ? byClass : undefined;
    const description = this.text(row, columns.name);
    if (byClass !== undefined) return cashKindOf(description) === 'money market' ? 'money market' : byClass;
    if (name === this.text(row, columns.currency) || (isCashLabel(name) && !isCurrencyPair(name))) return 'cash';
    const said = [name, description].find((text) => cashKindOf(text) !== undefined);
    if (said === undefined) return undefined;
    const price = figures.lenient(row, columns.price) || statedValueOf(this.chosen, row) / figures.lenient(row, columns.quantity);
    const hasNoPrice = !Number.isFinite(price) && (isPlainlyCash(said) || this.text(row, columns.instrument) === '');
    return isCashLabel(said) || hasNoPrice || Math.abs(price - 1) <= ROUNDING || (price === 100 && isPlainlyCash(said))
      ? cashKindOf(said)
      : undefined;
  }

  /** In the documented form, cash that is written as such is a holding like any other. */
  private isDeclaredCash(row: number, name: string): boolean {
    const { columns } = this.chosen;
    return this.isDocumented && (name === this.text(row, columns.currency) || /^cash$/i.test(this.text(row, columns.type)));
  }

  private sortHolding(row: number, name: string, isPriced: boolean): void {
    const { columns, figures, table } = this.chosen;
    const amount = figures.lenient(row, columns.value ?? columns.weight ?? columns.quantity) || 0;
    this.sums.all += amount;
    this.sums.section += amount;
    const kind = (isPriced && this.classes.length === 0) || this.isDeclaredCash(row, name) ? undefined : this.cashKind(row, name, isPriced);
    if (kind !== undefined) return void this.cash.push({ row, label: name, kind });
    const { size, isValue } = this.sizeOf(row);
    if (name === '') {
      if (size === 0 || table.headers.has('ofTrade')) return this.aside(row, name, 'no instrument');
      throw this.refusal(row, 'has no instrument. Name it, or remove the line.');
    }
    // A list of holdings may have some that are only watched.
    const isWatched = !this.isDocumented && (columns.price ?? columns.cost) !== undefined;
    if (Number.isNaN(size) && isWatched) return this.aside(row, name, 'no quantity');
    if (Number.isNaN(size)) throw this.refusal(row, `${name} has no quantity or value. Give one; 0 if it is not held.`);
    const said = this.text(row, columns.side);
    const side = this.sideOf(said);
    const isShort = side === 'short' || side === 'sell';
    const isLong = (side === 'long' || side === 'buy') && size >= 0;
    if (said !== '' && !isShort && !isLong) throw this.unknownSide(row, size, 'long or short');
    this.keep(row, name, isShort ? -Math.abs(size) : size, isValue);
  }

  private sortEvent(row: number, name: string, isPriced: boolean): void {
    const { columns, figures } = this.chosen;
    const said = this.text(row, columns.side);
    const worded = said === '' ? this.describedSide(row) : this.sideOf(said);
    const side = worded === 'dividend' && this.isReinvested(row) ? 'buy' : worded;
    const passed = (reason: AsideReason = (side && MONEY_ONLY[side]) ?? 'no quantity'): void => this.aside(row, name || said, reason);
    const quantity = figures.lenient(row, columns.quantity);
    if (quantity === 0 || (!isTrade(side) && !quantity && !(columns.quantity === undefined && said === ''))) return passed();
    // A fund may take its fee in units, and a coin may be paid in or out.
    const isInUnits = side === 'fee' ? isPriced && quantity < 0 : isPriced && (side === 'deposit' || side === 'withdrawal');
    if (side !== undefined && side !== 'transfer' && side in MONEY_ONLY && !isInUnits) return passed();
    if (side === 'split' && this.knowsSplits?.(name)) return passed('split');
    if (name === '' && isTrade(side) && quantity) this.unnamed.push(row);
    if (name === '') return passed(isTrade(side) ? 'no instrument' : undefined);
    const kind = isPriced ? undefined : isCurrencyPair(name) ? 'conversion' : this.cashKind(row, name, isPriced);
    if (kind !== undefined) return passed(kind);
    const { size, isValue } = this.sizeOf(row);
    if (Number.isNaN(size) && /reinvest/i.test(said)) return passed('dividend');
    if (Number.isNaN(size)) throw this.refusal(row, `${name} has no quantity or value. Give one, or remove the line.`);
    this.saysShort ||= said.length >= 'short'.length && /short|sell to open/i.test(said);
    if (side === 'split') this.splitRows.add(row);
    if (size > 0 && (side === undefined || (side === 'transfer' && !this.hasSigns))) this.undirected.push(row);
    if (side === 'sell' || side === 'short' || side === 'withdrawal') return this.keep(row, name, -Math.abs(size), isValue);
    // What is paid for a purchase is often written as negative.
    if (side === 'buy' && isValue) return this.keep(row, name, Math.abs(size), isValue);
    const isUnknown =
      side === undefined ? said !== '' && !this.hasSigns && size > 0 : side === 'buy' && size < 0 && !/cancel|storn/i.test(said);
    if (isUnknown) throw this.unknownSide(row, size, 'buy or sell');
    this.keep(row, name, size, isValue);
  }

  /** A side may be blank for what is neither bought nor sold, and another column then begin with what happened. */
  private describedSide(row: number): Side | undefined {
    const { table, columns } = this.chosen;
    const described = table.headers.texts.findIndex((header) => /^(?:descri|omschrijving|beschreibung|libell)/i.test(header));
    const others = [...table.headers.saying('side'), described].filter((column) => column >= 0 && column !== columns.instrument);
    return others.map((column) => this.sideOf(this.text(row, column).split(' ').slice(0, 2).join(' '))).find(Boolean);
  }

  private unknownSide(row: number, size: number, wanted: string): InputError {
    return this.refusal(row, `${size} cannot be held on the side ${quoted(this.text(row, this.chosen.columns.side))}. Write ${wanted}.`);
  }

  private sizeOf(row: number): { size: number; isValue: boolean } {
    const { columns, figures } = this.chosen;
    const quantity = figures.strict(row, columns.quantity);
    if (!Number.isNaN(quantity)) return { size: quantity, isValue: false };
    if (columns.value === undefined && columns.quantity === undefined) return { size: figures.strict(row, columns.weight), isValue: true };
    return { size: this.valueScale * figures.strict(row, columns.value), isValue: true };
  }

  keep(row: number, name: string, size: number, isValue: boolean): void {
    if (this.chosen.table.excessOf?.(row)) {
      throw this.refusal(row, 'has more fields than the header. Put quotes round any number or name that holds the separator.');
    }
    this.keptLines.add(row, this.shared(name), size, isValue);
  }
}

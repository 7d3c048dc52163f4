// From where an instrument lies to its series.
import { InputError } from '../core/errors.js';
import type { Notice } from '../core/notices/notice.js';
import { readingNotices } from '../core/notices/reading.js';
import type { ReadOptions } from '../core/options/input.js';
import { terminalText } from '../core/writing/text.js';
import { listed, quoted, range, textOf } from './bytes/grid.js';
import { closeOf, measureOf, rangesOf } from './instruments/companions.js';
import { daysOf, picked } from './instruments/days.js';
import { flowsOf } from './instruments/flows.js';
import type { Instrument } from './instruments/instrument.js';
import { instrumentsOf } from './instruments/instruments.js';
import { joinWarnings } from './instruments/keys.js';
import { checkOnePayer, dividendsOf, isOfYfinance } from './instruments/payments.js';
import { overFactors, quotedPrices, splitFactorOf, withQuotedBar } from './instruments/split-factor.js';
import { chooseKind } from './kind.js';
import type { Origin, Series } from './series.js';
import { currencyOf } from './table/numbers.js';
import { inDateOrder, once, type FileTable } from './table/table.js';
import { NumberReader } from './table/values.js';
import { paidOutOf, withDividends } from './total-return.js';
import { qualityWarnings } from './warnings.js';

/** A file's instruments. Each is parsed when asked for, so a fault in one leaves the others readable. */
export interface Source {
  readonly names: string[];
  series(name: string): Series;
}

/** Puts the file's name in front of an input error, and makes what it quotes safe to print. */
export function located(error: unknown, file: string): unknown {
  if (!(error instanceof InputError)) return error;
  return new InputError((option) => terminalText(`${file}: ${error.spelt(option)}`), {
    choices: error.choices,
    settledBy: error.settledBy,
  });
}

export function within<Result>(file: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw located(error, file);
  }
}

/** What the series of one grid share. */
interface Context {
  readonly tables: readonly FileTable[];
  readonly reader: NumberReader;
  readonly source: Origin;
  readonly options: ReadOptions;
  readonly warnings: readonly Notice[];
  /** Worked out once for all the series of a table. */
  readonly joins: ReadonlyMap<FileTable, () => Notice[]>;
}

function missingWarning({ table, column }: Instrument, rows: readonly number[]): Notice {
  const marks = new Map<string, number>();
  for (const row of rows) {
    const mark = textOf(table.cell(row, column)) || 'empty';
    marks.set(mark, (marks.get(mark) ?? 0) + 1);
  }
  return readingNotices.missingValues(rows.length, listed([...marks].map(([mark, count]) => `${count} ${mark}`)));
}

/** What the cells, or a workbook's formats, carry beside their digits. */
function signsOf({ table, column }: Instrument, rows: readonly number[]): Pick<Series, 'unit' | 'currency'> & { percents: number } {
  let percents = 0;
  for (const row of table.lacksPercentSigns ? [] : rows) {
    const cell = table.cell(row, column);
    if (typeof cell === 'string' && cell.includes('%')) percents++;
  }
  const format = table.formatOf(rows[0], column) ?? '';
  // A quoted or escaped percent sign is only printed, and [$-409] names a language.
  const isPercentFormat = format.replace(/"[^"]*"|[\\_]./g, '').includes('%');
  const inFormat = format.replace(/\[\$([^-\]]*)[^\]]*\]/g, '$1').match(/\p{Sc}|\b[A-Z]{3}\b/u)?.[0];
  const currency = currencyOf(table.cell(rows[0], column)) ?? inFormat;
  return { percents, ...(percents > 0 || isPercentFormat ? { unit: 'fraction' } : {}), ...(currency ? { currency } : {}) };
}

function extract(instrument: Instrument, { tables, reader, source, options, warnings: shared, joins }: Context): Series {
  const { name, table, column, reason } = instrument;
  const { header } = column;
  const calendar = table.calendar();
  const allRows = inDateOrder(table, instrument.rows);
  const factor = splitFactorOf(instrument);
  const parsed = factor
    ? overFactors(quotedPrices(instrument, allRows, reader), instrument, allRows, reader)
    : reader.numbers(table, column, allRows);
  const isWhole = !parsed.includes(NaN);
  const all = { rows: allRows, values: parsed };
  const present = isWhole
    ? all
    : picked(
        all,
        range(0, parsed.length).filter((i) => !Number.isNaN(parsed[i])),
      );
  if (present.rows.length === 0) {
    const problem = `column ${quoted(header)} has no values for ${name}`;
    throw new InputError((option) => `${problem}. Choose another ${option('column')} or ${option('series')}.`);
  }
  const [kind, why] = options.kind ? [options.kind, 'as given'] : chooseKind(header, present.values);
  const days = daysOf(table, present, kind, options);
  const { rows, values } = days;
  const dates = calendar && rows.map(calendar.isoOf);
  const { measureColumn } = options;
  const { dividends: cash, warnings: aboutDividends } = dividendsOf(instrument, { rows, values, allRows, kind }, reader, options);
  const dividends = factor && cash ? overFactors(cash, instrument, rows, reader) : cash;
  const companions = (): Series['columns'] =>
    factor
      ? { ...rangesOf(withQuotedBar(instrument), days, reader), close: quotedPrices(instrument, rows, reader) }
      : { ...rangesOf(instrument, days, reader), ...closeOf(instrument, rows, reader) };
  const { flows, warnings: aboutFlows } = flowsOf(instrument, { rows, values, allRows, kind }, reader, options);
  const columns = {
    ...(kind === 'prices' ? companions() : {}),
    ...(dividends && { dividends }),
    ...(flows && { flows }),
    ...(measureColumn === undefined ? {} : { measure: measureOf(measureColumn, instrument, rows, tables, reader) }),
  };

  const missing = isWhole ? [] : allRows.filter((_, i) => Number.isNaN(parsed[i]));
  const { percents, ...signs } = signsOf(instrument, rows);
  const mayJoinOthers = kind === 'prices' && !instrument.rows && options.seriesColumn === undefined;
  const paidOut = paidOutOf(columns);
  const warnings = [
    ...table.warnings,
    ...shared,
    ...(calendar?.warnings ?? []),
    ...(mayJoinOthers ? joins.get(table)!() : []),
    ...(missing.length > 0 ? [missingWarning(instrument, missing)] : []),
    ...days.warnings,
    ...(factor ? [readingNotices.splitFactor(quoted(header), quoted(factor.header))] : []),
    ...(percents > 0 ? [readingNotices.percentSigns(percents, rows.length)] : []),
    ...aboutDividends,
    ...aboutFlows,
    ...qualityWarnings(paidOut ? withDividends(values, paidOut, false) : values, dates, kind),
  ];
  const span = dates ? `${dates[0]} to ${dates[dates.length - 1]}` : 'undated';
  const skipped = missing.length > 0 ? `, ${missing.length} missing skipped` : '';
  const paid = dividends ? ` with the dividends of ${quoted(options.dividends!)}` : '';
  const net = flows ? ` less the flows of ${quoted(options.flows)}` : '';
  const description = `${values.length} ${kind === 'pnl' ? 'P&L values' : kind} from column ${quoted(header)}${paid}${net}, ${span}${skipped}`;
  const decisions = [
    ...table.decisions,
    ...(calendar ? [calendar.decision] : []),
    { flag: '--column', choice: header, reason },
    reader.decimalOf(table, column)[1],
    { flag: '--kind', choice: kind, reason: why },
  ];
  const told = { description: terminalText(description), warnings, decisions };
  const adjusted = !dividends && isOfYfinance(instrument) && { hasDividends: true as const };
  return { name, kind, dates, values, header, ...signs, ...adjusted, columns, source, ...told };
}

/** Something that gives a series under each of its names, and refuses any other name. */
export function sourceOfReaders(readers: ReadonlyMap<string, () => Series>, file: string): Source {
  const names = [...readers.keys()];
  const series = (name: string): Series => {
    const read = readers.get(name);
    if (read) return read();
    throw located(new InputError(`has no series ${quoted(name)}. Choose from: ${listed(names)}.`, { choices: { series: names } }), file);
  };
  return { names, series };
}

/** A file's name without its folder and its extensions. */
export const stemOf = (file: string): string => file.replace(/^.*\/|\.gz$/gi, '').replace(/(?<=.)\.\w+$/, '');

/** `file` is what messages call it: the file itself, or a file within it. */
export function sourceOf(tables: readonly FileTable[], source: Origin, options: ReadOptions, file: string = source.file): Source {
  const { instruments, warnings } = within(file, () => {
    if (tables.length === 1) tables[0].calendar();
    const found = instrumentsOf(tables, options, stemOf(file));
    checkOnePayer(found.instruments, options);
    return found;
  });
  const joins = new Map(tables.map((table) => [table, once(() => joinWarnings(table))]));
  const context = { joins, tables, reader: new NumberReader(tables, options), source, options, warnings };
  return sourceOfReaders(new Map(instruments.map((each) => [each.name, () => within(file, () => extract(each, context))])), file);
}

export function onlySeries({ names, series }: Source, file: string): Series {
  if (names.length === 1) return series(names[0]);
  const wording = (option: (name: string) => string): string =>
    `holds ${names.length} series. Give ${option('series')}, one of: ${listed(names)}.`;
  throw located(new InputError(wording, { choices: { series: names } }), file);
}

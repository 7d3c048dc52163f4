// Finds named series among the price files.
import { InputError } from '../../core/errors.js';
import type { ReadOptions } from '../../core/options/input.js';
import type { InputFile } from '../../core/run-info.js';
import { terminalText } from '../../core/writing/text.js';
import type { Document } from '../document.js';
import { sameDates } from '../quality/calendar.js';
import { openSource, readColumns, type Source } from '../read.js';
import type { Series } from '../series.js';
import { fieldOf } from '../table/vocabulary.js';
import { SeriesNames, type Quotes } from './names.js';
import { holdsReturns, indexOfReturns } from './returns-index.js';

export type DatedSeries = Series & { readonly dates: readonly string[] };

export interface PriceFiles extends Quotes {
  /** Of the files that could not be opened. */
  readonly faults: readonly InputError[];
  /** Those that there are, by the name that was asked for. */
  read(wanted: readonly string[]): Promise<ReadonlyMap<string, DatedSeries>>;
  /** The files that these series, which have been read, came from. */
  inputsOf(names: Iterable<string>): InputFile[];
}

export function dated(series: Series): DatedSeries {
  if (series.dates) return series as DatedSeries;
  const fault = `${series.source.file}: ${series.name} has no dates, so it cannot be aligned with the other files`;
  throw new InputError(terminalText(`${fault}. Add a column of dates.`));
}

/** Files stay open until the holdings have said which series they want, up to this size in all. The others are opened twice. */
const MOST_BYTES_OPEN = 100e6;

/** In a folder of more files, each is named for its series. */
const FEW_FILES = 10;

interface PriceFile {
  readonly document: Document;
  readonly names: SeriesNames;
  readonly source?: Source;
  headers?: SeriesNames;
}

function unlessRefused<Content>(work: () => Content): Content | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

async function openAll(documents: readonly Document[], options: ReadOptions): Promise<{ files: PriceFile[]; faults: InputError[] }> {
  const files: PriceFile[] = [];
  const faults: InputError[] = [];
  let bytesRead = 0;
  for (const document of documents) {
    try {
      const bytes = 'data' in document ? undefined : await document.bytes();
      bytesRead += bytes?.length ?? 0;
      const source = await openSource(bytes ? { ...document, bytes: async () => bytes } : document, options);
      const staysOpen = files.length === 0 || bytesRead <= MOST_BYTES_OPEN;
      files.push({ document, names: new SeriesNames(source.names), source: staysOpen ? source : undefined });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(error);
      files.push({ document, names: new SeriesNames([]) });
    }
  }
  return { files, faults };
}

/** A lone series is named after its file, and its header may be what the holdings call it. */
function loneHeaderOf({ source }: PriceFile): string[] {
  const header = source?.names.length === 1 ? unlessRefused(() => source.series(source.names[0]).header) : undefined;
  return header === undefined || source!.names.includes(header) || fieldOf(header) || /^(value|column \d+)$/i.test(header) ? [] : [header];
}

async function headersOf({ document }: PriceFile, options: ReadOptions): Promise<SeriesNames> {
  try {
    return new SeriesNames((await readColumns(document, options)).headers);
  } catch (error) {
    if (error instanceof InputError) return new SeriesNames([]);
    throw error;
  }
}

export async function openPrices(documents: readonly Document[], given: ReadOptions): Promise<PriceFiles> {
  const options: ReadOptions = { ...given, kind: holdsReturns(given) ? 'returns' : 'prices' };
  const { files, faults } = await openAll(documents, options);
  const found = new Map<string, { series: DatedSeries; label: string }>();
  const sought = new Set<string>();
  // One list serves the series that follow each other with the same dates. It would weigh as much as their prices.
  let sharedDates: DatedSeries['dates'] | undefined;
  const keep = (name: string, { label }: Document, series: Series): void => {
    if (found.has(name))
      throw new InputError(terminalText(`${name} is in both ${found.get(name)!.label} and ${label}. Keep its prices in one.`));
    const prices = holdsReturns(given) ? indexOfReturns(dated(series), given) : dated(series);
    if (!sharedDates || !sameDates(sharedDates, prices.dates)) sharedDates = prices.dates;
    found.set(name, { series: { ...prices, dates: sharedDates }, label });
  };
  const matches = (wanted: readonly string[], names: SeriesNames): [wanted: string, name: string][] =>
    wanted.flatMap((name) => (names.same(name) === undefined ? [] : [[name, names.same(name)!] as [string, string]]));

  const seek = async (wanted: readonly string[]): Promise<void> => {
    for (const file of files) {
      const own = matches(wanted, file.names);
      const source = own.length > 0 ? (file.source ?? (await openSource(file.document, options))) : undefined;
      for (const [name, match] of own) keep(name, file.document, source!.series(match));
    }
    // A lone column is named after its file, and a ticker such as LOW reads as a field. Both are still found by their header.
    const unfound = wanted.filter((name) => !found.has(name));
    for (const file of unfound.length > 0 ? files : []) {
      file.headers ??= await headersOf(file, options);
      for (const [name, header] of matches(unfound, file.headers)) {
        const source = await openSource(file.document, { ...options, series: header });
        keep(name, file.document, source.series(source.names[0]));
      }
    }
  };
  const latest = new Map<string, ReturnType<Quotes['latest']>>();
  const latestOf = (name: string): ReturnType<Quotes['latest']> => {
    const series = unlessRefused(() => files.find(({ names }) => names.same(name) === name)?.source?.series(name));
    return (
      series?.dates && {
        date: series.dates[series.dates.length - 1],
        price: holdsReturns(given) ? NaN : series.values[series.values.length - 1],
      }
    );
  };
  return {
    faults,
    names: new SeriesNames([...files.flatMap(({ names }) => names.all), ...(files.length <= FEW_FILES ? files.flatMap(loneHeaderOf) : [])]),
    latest(name) {
      if (!latest.has(name)) latest.set(name, latestOf(name));
      return latest.get(name);
    },
    async read(wanted) {
      const fresh = [...new Set(wanted)].filter((name) => !sought.has(name));
      for (const name of fresh) sought.add(name);
      await seek(fresh);
      return new Map(wanted.flatMap((name) => (found.has(name) ? [[name, found.get(name)!.series] as const] : [])));
    },
    inputsOf(names) {
      const hashes = new Map([...names].map((name) => [found.get(name)!.label, found.get(name)!.series.source.sha256]));
      return files.flatMap(({ document: { label } }) => (hashes.has(label) ? { file: label, sha256: hashes.get(label)! } : []));
    },
  };
}

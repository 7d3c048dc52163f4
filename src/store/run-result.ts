// The content of result.json, whose series are written one at a time between an opening and a closing.
import { messagesOf } from '../core/notices/notice.js';
import type { Shard } from '../core/options/run.js';
import type { PublishedRun, RunInfo } from '../core/run-info.js';
import { toJson } from '../core/writing/json.js';
import type { BookSummary } from '../scoring/book.js';
import type { SeriesResult } from '../scoring/result.js';
import type { Manifest, RunPlan } from './run-index.js';

type Opening = Omit<RunInfo, 'origin' | 'inputs' | 'warnings'> & { readonly shard?: Shard };
type Closing = Pick<PublishedRun, 'inputs' | 'warnings'> & Pick<BookSummary, 'failures'> & { readonly book?: BookSummary['methods'] };

export interface RunResult extends Opening, Closing {
  readonly series: readonly SeriesResult[];
}

/** A book's settings are known only once its series have settled theirs, so they stand in the closing. */
function openingOf({ run: { formatVersion, version, command, settings, seed }, shard, book }: RunPlan): Partial<Opening> {
  return { formatVersion, version, command, ...(!book && { settings }), seed, shard };
}

function closingOf({ run: { settings, inputs, warnings }, book }: Manifest, { methods, failures }: BookSummary): Closing {
  return { ...(book && { settings, book: methods }), failures, inputs, warnings: messagesOf(warnings) };
}

/** Exactly what reading result.json would give. */
export function runResultOf(manifest: Manifest, summary: BookSummary, series: readonly SeriesResult[]): RunResult {
  return JSON.parse(toJson({ ...openingOf(manifest), series, ...closingOf(manifest, summary) }));
}

const onNewLine = (text: string, depth: number): string => `\n${text}`.replaceAll('\n', `\n${'  '.repeat(depth)}`);

function fieldsText(fields: object): string {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  return given.map(([key, value]) => onNewLine(`"${key}": ${toJson(value)}`, 1)).join();
}

export const openingText = (plan: RunPlan): string => `{${fieldsText(openingOf(plan))},${onNewLine('"series": [', 1)}`;

/** A series as it stands in the list. Within two lists of its own, it is indented as deeply as there. */
export const seriesBytes = (result: SeriesResult): Uint8Array => Buffer.from(toJson([[result]]).slice('[\n  ['.length, -'\n  ]\n]'.length));

export const closingText = (manifest: Manifest, summary: BookSummary): string =>
  `${onNewLine(']', 1)},${fieldsText(closingOf(manifest, summary))}\n}\n`;

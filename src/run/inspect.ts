import type { HoldingsInspection } from '../core/data/holdings-file.js';
import { InputError } from '../core/errors.js';
import { publishedDoubts } from '../core/notices/doubts.js';
import { messagesOf } from '../core/notices/notice.js';
import { allOf, INSPECT } from '../core/options/commands.js';
import { checkOptions, type OptionsOf } from '../core/options/schema.js';
import type { Document } from '../input/document.js';
import { publishedInspection, type Inspection, type PublishedInspection } from '../input/inspection.js';
import type { Series } from '../input/series.js';
import { inspectHoldings } from '../pipeline/inspect-holdings.js';
import { inspect as inspectSeries } from '../pipeline/inspect.js';
import { documentAt, inputsOf, type Input } from './files.js';

export type InspectOptions = OptionsOf<typeof INSPECT.Input & typeof INSPECT.Holdings>;

/** What `inspect --positions --json` prints. */
export type InspectedHoldings = Omit<HoldingsInspection, 'warnings'> & { readonly warnings: readonly string[] };

function loneDocument(input: Input): Document {
  if (typeof input === 'string') return documentAt(input);
  const { documents } = inputsOf(input);
  if (documents.length > 1) throw new InputError(`${documents.length} files were given. Inspect one at a time.`);
  return documents[0];
}

export async function runSeriesInspection(input: Input, given: InspectOptions): Promise<{ series: Series; inspection: Inspection }> {
  const options = checkOptions(allOf(INSPECT), given);
  const [orphan] = Object.entries(options).flatMap(([key, value]) => (key in INSPECT.Holdings && value !== undefined ? key : []));
  if (orphan) throw new InputError((option) => `${option(orphan)} applies to holdings. Give ${option('positions')} too.`);
  return inspectSeries(loneDocument(input), options);
}

export async function runHoldingsInspection(input: Input, given: InspectOptions): Promise<HoldingsInspection> {
  const options = checkOptions(allOf(INSPECT), given);
  return inspectHoldings(inputsOf(input), options);
}

export function publishedHoldings({ positions, warnings, doubts }: HoldingsInspection): InspectedHoldings {
  return { positions, warnings: messagesOf(warnings), doubts: publishedDoubts(doubts) };
}

/**
 * How the input is read, and the doubts about it; with `positions`, how those are.
 * @example const { kind, doubts } = await inspect('prices.csv');
 */
export function inspect(input: Input, options: InspectOptions & Required<Pick<InspectOptions, 'positions'>>): Promise<InspectedHoldings>;
export function inspect(input: Input, options?: InspectOptions & { readonly positions?: undefined }): Promise<PublishedInspection>;
export function inspect(input: Input, options?: InspectOptions): Promise<PublishedInspection | InspectedHoldings>;
export async function inspect(input: Input, options: InspectOptions = {}): Promise<PublishedInspection | InspectedHoldings> {
  if (options?.positions !== undefined) return publishedHoldings(await runHoldingsInspection(input, options));
  return publishedInspection((await runSeriesInspection(input, options)).inspection);
}

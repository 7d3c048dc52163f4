import { InputError } from '../errors.js';
import type { SeriesResult } from '../scoring/result.js';
import { loadCodec } from '../store/codecs.js';
import type { Failure, SeriesEntry } from '../store/manifest.js';
import type { RunPlan } from '../store/part.js';
import { RunWriter } from '../store/run-writer.js';
import type { BookSummary } from './summary.js';
import type { Outcome } from './task.js';

export interface RunOutcome {
  readonly summary: BookSummary;
  readonly failures: readonly Failure[];
  /** How many series were taken from saved results. */
  readonly resumed: number;
  readonly failsGate: boolean;
  /** Only for a run of one series. */
  readonly result?: SeriesResult;
}

export type OnSeries = (entry: SeriesEntry | Failure) => void;

/** Writes outcomes as they come, and publishes the run unless every series failed. */
export async function writeBook(
  plan: RunPlan,
  outcomes: AsyncIterable<Outcome>,
  onSeries?: OnSeries,
  roster?: () => string,
): Promise<RunOutcome> {
  const writer = new RunWriter(plan, await loadCodec(plan.format));
  const entries: SeriesEntry[] = [];
  const failures: Failure[] = [];
  let tally: Pick<RunOutcome, 'resumed' | 'failsGate' | 'result'> = { resumed: 0, failsGate: false };
  try {
    for await (const outcome of outcomes) {
      const entry = 'failure' in outcome ? outcome.failure : outcome.part.entry;
      if ('failure' in outcome) {
        writer.fail(outcome.failure);
        failures.push(outcome.failure);
      } else {
        writer.add(outcome.part);
        tally = {
          resumed: tally.resumed + Number(outcome.resumed),
          failsGate: tally.failsGate || outcome.failsGate,
          result: outcome.result,
        };
      }
      entries.push(entry);
      onSeries?.(entry);
    }
    // A shard is published even so, or merge could not tell it from one that never ran.
    if (failures.length === entries.length && !plan.shard) {
      const message = `All ${failures.length} series failed, so nothing was written. The first, ${failures[0].name}: ${failures[0].error}`;
      throw failures.every(({ badInput }) => badInput) ? new InputError(message) : new Error(message);
    }
    const inputs = new Map(entries.flatMap((entry) => entry.inputs).map((input) => [input.file, input]));
    const warnings = entries.flatMap(({ name, warnings }) => warnings.map((warning) => (plan.book ? `${name}: ${warning}` : warning)));
    return { ...tally, failures, summary: writer.finish({ inputs: [...inputs.values()], warnings }, roster?.()) };
  } finally {
    writer.abandon();
  }
}

// What backtest and evaluate share: the folder, the record of the run, progress, signals and the ending.
import { basename, join, parse, resolve } from 'node:path';
import type { Candidate } from '../book/members.js';
import { runBook, type BookRun } from '../book/run.js';
import { safeFileName } from '../store/layout.js';
import type { Shard } from '../store/manifest.js';
import { commandLine, FORMAT_VERSION, type Setting } from '../store/run-info.js';
import { discardStaging } from '../store/staging.js';
import type { TableFormat } from '../store/tables.js';
import { VERSION } from '../store/version.js';
import { terminalText } from '../text.js';
import { conclude } from './conclude.js';
import { filesOf } from './config.js';
import { flagsOf, type Arguments } from './flags.js';
import { bookProgress, clearProgress, dayProgress, warn } from './progress.js';
import { reportOptions, reportOptionsOf } from './report-options.js';

export interface BookCommand<Input> extends Pick<BookRun<Input>, 'jobOf'> {
  /** The command's name and its files, as a result records them. */
  readonly words: readonly string[];
  /** By flag name, the command's own settings that shape the results. */
  readonly settings: Readonly<Record<string, unknown>>;
  readonly candidates: AsyncGenerator<Candidate<Input>>;
  warnAbout(input: Input, position: number | undefined): void;
}

const SIGNAL_STATUS = { SIGINT: 130, SIGTERM: 143 };

export const asGiven = (argv: Arguments, flags: readonly string[]): Record<string, unknown> =>
  Object.fromEntries(flags.map((flag) => [flag, argv[flag]]));

function defaultFolder(argv: Arguments, shard?: Shard): string {
  const files = filesOf(argv);
  const source = files.length === 1 ? parse(resolve(files[0])).name : 'book';
  const words = [source, argv.series, argv.weights && 'portfolio', shard && `shard-${shard.number}-of-${shard.count}`].filter(Boolean);
  return join('results', words.map((word) => safeFileName(String(word))).join('-'));
}

/** A book's main thread is free to hear a signal; a lone series keeps it busy, and is stopped the default way. */
function stopTidilyOnSignal(dir: string): void {
  for (const [signal, status] of Object.entries(SIGNAL_STATUS)) {
    process.once(signal, () => {
      warn('Stopped. Run the same command with --resume to keep the finished series.');
      discardStaging(dir);
      process.exit(status);
    });
  }
}

export async function runBookCommand<Input extends { readonly description: string }>(
  argv: Arguments,
  command: BookCommand<Input>,
): Promise<void> {
  const { out, threads, shard, gate, ...display } = flagsOf(argv);
  const notes = argv.notes && basename(String(argv.notes));
  const recorded = Object.entries({ ...command.settings, ...asGiven(argv, [...Object.keys(reportOptions), 'format']), notes });
  const settings = Object.fromEntries(recorded.filter((entry): entry is [string, Setting] => entry[1] !== undefined));
  const run = {
    formatVersion: FORMAT_VERSION,
    version: VERSION,
    command: commandLine(command.words, settings),
    settings,
    seed: Number(argv.seed),
    inputs: [],
    warnings: [],
  };
  const dir = out ?? defaultFolder(argv, shard);
  const plan = { dir, run, shard, reportOptions: await reportOptionsOf(argv), format: (argv.format ?? 'csv') as TableFormat };
  const resume = argv.resume === true;
  const onInput = (input: Input): void => {
    if (!display.json) console.log(terminalText(input.description));
    command.warnAbout(input, display.position);
  };
  const listeners = { onInput, onProgress: dayProgress, onBook: () => stopTidilyOnSignal(dir), onSeries: bookProgress() };
  const outcome = await runBook({ plan, threads, gate, resume, jobOf: command.jobOf, ...listeners }, command.candidates).finally(
    clearProgress,
  );
  if (resume) warn(`${outcome.resumed} of ${outcome.summary.series.length + outcome.failures.length} series were already finished.`);
  await conclude(outcome, dir, display);
}

import { join } from 'node:path';
import { InputError } from '../errors.js';
import { readSeries } from '../input/read.js';
import { toReturns } from '../input/returns.js';
import { renderTailHtml } from '../report/tail/html.js';
import { writeWhole } from '../store/atomic.js';
import { toJson } from '../store/json.js';
import { safeFileName } from '../store/layout.js';
import { commandLine, FORMAT_VERSION, type RunInfo, type Setting } from '../store/run-info.js';
import { VERSION } from '../store/version.js';
import type { Blocks } from '../tails/block-maxima.js';
import { terminalText } from '../text.js';
import { openWorkbench } from '../workbench/analyse.js';
import type { TailOptions } from '../workbench/options.js';
import { engineFlagsOf, type Arguments } from './flags.js';
import { readOptionsOf } from './input-options.js';
import { checkSingleFlags } from './tail-flags.js';
import { renderTail } from './tail-terminal.js';

function optionsOf(argv: Arguments): TailOptions {
  const { threshold, rule, estimator, filter, mean, days, run, seed } = argv as TailOptions;
  const { levels, tailFraction } = engineFlagsOf(argv);
  if (tailFraction === 'auto' && threshold !== undefined)
    throw new InputError('--threshold and --tail-fraction each set the threshold. Give only one.');
  if (mean !== undefined && filter !== 'garch') throw new InputError('--mean belongs to the filter. Add --filter garch or leave it out.');
  return {
    ...{ threshold, rule, estimator, filter, mean, days, run, seed, levels },
    tailFraction: tailFraction === 'auto' ? undefined : tailFraction,
    amounts:
      argv.above === undefined
        ? []
        : String(argv.above)
            .split(',')
            .map((text) => (text.trim() === '' ? NaN : Number(text))),
    blocks: /^\d+$/.test(String(argv.blocks)) ? Number(argv.blocks) : (argv.blocks as Blocks | undefined),
  };
}

/** `flags` names those that shape the result, which the run records. */
export async function tailCommand(argv: Arguments, flags: readonly string[]): Promise<void> {
  checkSingleFlags(argv, ['levels', 'above']);
  const options = optionsOf(argv);
  const series = await readSeries(String(argv.file), { ...readOptionsOf(argv), repeatedDates: 'keep' });
  for (const line of [series.description, ...series.warnings]) console.error(terminalText(line));
  const { dates: labels, returns } = toReturns(series, readOptionsOf(argv));
  const dates = series.dates && labels;
  const workbench = openWorkbench(
    returns.map((value) => (argv.side === 'short' ? value : 0 - value)),
    { ...options, dates },
  );

  const settings = Object.fromEntries(flags.filter((flag) => argv[flag] !== undefined).map((flag) => [flag, argv[flag] as Setting]));
  const run: RunInfo = {
    formatVersion: FORMAT_VERSION,
    version: VERSION,
    command: commandLine(['tail', series.source.file], settings),
    settings,
    seed: workbench.settings.seed,
    inputs: [series.source],
    warnings: series.warnings,
  };
  const { name } = series;
  const json = toJson({ ...run, name, ...workbench.analysis });
  const folder = String(argv.out ?? join('results', `${safeFileName(name)}-tail`));
  const page = renderTailHtml(run, name, workbench, dates);
  writeWhole(join(folder, 'tail.json'), `${json}\n`);
  writeWhole(join(folder, 'tail.html'), page);
  console.log(argv.json ? json : renderTail(name, workbench.analysis));
  console.error(`\nWrote ${terminalText(join(folder, 'tail.html'))} and tail.json`);
}

#!/usr/bin/env node
import yargs, { type Argv } from 'yargs';
import { InputError } from '../core/errors.js';
import { isSystemError, causeOf, writeFailureText, type SystemError } from '../store/disk-error.js';
import { VERSION } from '../core/version.generated.js';
import { terminalText } from '../core/writing/text.js';
import { withMemoryRemedy } from '../run/threads/machine.js';
import { needsRestart, restart } from './address-space.js';
import { COMMANDS } from './commands/index.js';
import { giveHeadStart } from './head-start.js';
import { shortHelp } from './short-help.js';

// yargs drops a lone "-" (standard input) from a list of files, so it travels under a name that no argument can have.
const DASH = '\0';

function restoreDashes(argv: Record<string, unknown>): void {
  const restore = (value: unknown): unknown => (Array.isArray(value) ? value.map(restore) : value === DASH ? '-' : value);
  for (const key of Object.keys(argv)) argv[key] = restore(argv[key]);
}

const usageError = (message: string): InputError => new InputError(`${message}\nSee tailcheck [command] -h, or --help for every flag.`);

const helpWidth = (): number => Math.min(120, process.stdout.columns || Number(process.env.COLUMNS) || 120);

interface Internals {
  getInternalMethods(): { getUsageInstance(): { cacheHelpMessage(): void } };
}

/** Before every run yargs lays out the command's help, to show if it fails. We never show it then, and no setting spares the time. */
function withoutSpareHelp(parser: Argv): Argv {
  (parser as Argv & Internals).getInternalMethods().getUsageInstance().cacheHelpMessage = () => undefined;
  return parser;
}

function explain(error: unknown): string {
  if (error instanceof InputError) return error.commandMessage;
  if (isSystemError(error)) return writeFailureText(error);
  return error instanceof Error ? (error.stack ?? error.message) : String(error);
}

function fail(thrown: unknown): void {
  const error = thrown instanceof Error && thrown.name === 'YError' ? usageError(thrown.message) : withMemoryRemedy(thrown);
  const lines = explain(error).split('\n');
  console.error(`tailcheck: ${lines.map((line) => terminalText(line)).join('\n')}`);
  process.exitCode = error instanceof InputError ? 2 : 1;
}

async function runCommand(): Promise<void> {
  const words = process.argv.slice(2);
  if (words.includes('-h') && !words.includes('--help')) {
    const help = shortHelp(words.find((word) => !word.startsWith('-')));
    if (help) return console.log(help);
  }
  await withoutSpareHelp(yargs(words.map((word) => (word === '-' ? DASH : word))))
    .middleware(restoreDashes, true)
    .middleware(giveHeadStart)
    .parserConfiguration({ 'dot-notation': false })
    .scriptName('tailcheck')
    .locale('en')
    .usage('Backtest Value-at-Risk and Expected Shortfall models.\n\nUsage: $0 <command> [options]')
    .command(COMMANDS)
    .demandCommand(1, 'Name a command, such as: tailcheck backtest prices.csv')
    .recommendCommands()
    .strict()
    .exitProcess(false)
    .version(VERSION)
    .alias('h', 'help')
    .wrap(helpWidth())
    .epilogue('Exit status: 0 done; 2 bad input or usage; 3 a model failed --fail-on; 1 anything else.')
    .fail((message, error) => {
      throw error && error.name !== 'YError' ? error : usageError(message ?? error.message);
    })
    .parseAsync();
}

/** Waits until all is written, and any error of the stream has been heard. */
async function flushed(stream: NodeJS.WriteStream): Promise<void> {
  if (stream.writableLength > 0) await new Promise((done) => stream.write('', done));
  await new Promise((done) => setImmediate(done));
}

let outputError: SystemError | undefined;
process.stdout.on('error', (error: SystemError) => (outputError ??= error));
process.stderr.on('error', () => undefined);

await (needsRestart() ? restart() : runCommand().catch(fail));
await flushed(process.stdout);
// A reader such as `head` may close the pipe once it has enough.
if (outputError && outputError.code !== 'EPIPE') {
  console.error(`tailcheck: Cannot write to standard output: ${causeOf(outputError)}. What was printed is incomplete.`);
  process.exitCode = 1;
}
await flushed(process.stderr);
// A user's strategy may have left a timer or a connection open.
process.exit();

// Turns the parsed flags of backtest, forecast and merge into checked values.
import { availableParallelism } from 'node:os';
import type { BacktestSettings } from '../book/task.js';
import { InputError } from '../errors.js';
import { levelOf } from '../levels.js';
import type { Gate } from '../scoring/result.js';
import type { Shard } from '../store/manifest.js';
import { engineOptions } from './engine-options.js';
import { runOptions } from './run-options.js';

export type Arguments = Readonly<Record<string, unknown>>;

export interface Flags {
  readonly out?: string;
  readonly threads: number;
  readonly shard?: Shard;
  readonly gate?: Gate;
  readonly position?: number;
  readonly json: boolean;
  readonly verbose: boolean;
}

const REPEATABLE = ['methods', 'levels', 'strategy'];

const listOf = (value: unknown): string[] =>
  String(value)
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);

function tailFractionOf(value: unknown): number | 'auto' | undefined {
  if (value === undefined || value === 'auto') return value;
  if (Number.isNaN(Number(value))) throw new InputError(`--tail-fraction is "${value}". Give a share such as 0.1, or auto.`);
  return Number(value);
}

function shardOf(text: string): Shard {
  const [number, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (number >= 1 && number <= count) return { number, count };
  throw new InputError(`--shard is "${text}". Write K/N with K from 1 to N, such as 3/20.`);
}

export function engineFlagsOf(argv: Arguments): BacktestSettings['engine'] {
  const { window, expanding, refit, search, mean, side, estimator, draws, lambda, horizon, scaling, paths, seed } =
    argv as BacktestSettings['engine'];
  return {
    methods: argv.methods === undefined ? undefined : listOf(argv.methods),
    levels: argv.levels === undefined ? undefined : listOf(argv.levels).map((text) => levelOf(text, '--levels')),
    tailFraction: tailFractionOf(argv['tail-fraction']),
    ...{ window, expanding, refit, search, mean, side, estimator, draws, lambda, horizon, scaling, paths, seed },
  };
}

export const strategyPathsOf = (argv: Arguments): string[] => [argv.strategy ?? []].flat().map(String);

/** Refuses a second value for any of `flags` but those that take a list. */
export function refuseRepeats(argv: Arguments, flags: readonly string[], lists: readonly string[]): void {
  const repeated = flags.find((flag) => Array.isArray(argv[flag]) && !lists.includes(flag));
  if (repeated) throw new InputError(`--${repeated} has more than one value. Give it once.`);
}

export function flagsOf(argv: Arguments): Flags {
  refuseRepeats(argv, Object.keys({ ...engineOptions, ...runOptions }), REPEATABLE);
  const { out, threads = availableParallelism(), position } = argv as Partial<Flags>;
  if (out === '') throw new InputError('--out is empty. Name a folder.');
  if (!Number.isInteger(threads) || threads < 1) throw new InputError(`--threads is ${threads}. Give a whole number, 1 or more.`);
  if (position !== undefined && !(position > 0 && position < Infinity)) {
    throw new InputError(`--position is ${position}. Give a positive amount such as 1e6, with --side short for a short position.`);
  }
  const shard = argv.shard === undefined ? undefined : shardOf(String(argv.shard));
  return {
    out,
    threads,
    shard,
    position,
    gate: argv['fail-on'] as Gate | undefined,
    json: argv.json === true,
    verbose: argv.verbose === true,
  };
}

import { InputError } from '../errors.js';
import { engineFlagsOf, type Arguments } from './flags.js';

/** Refuses a second value for any flag but those that take a list, and an empty --out. */
export function checkSingleFlags(argv: Arguments, lists: readonly string[]): void {
  const repeated = Object.keys(argv).find((flag) => Array.isArray(argv[flag]) && flag !== '_' && !lists.includes(flag));
  if (repeated) throw new InputError(`--${repeated} has more than one value. Give it once.`);
  if (argv.out === '') throw new InputError('--out is empty. Give a path.');
}

export const levelsOf = ({ levels }: Arguments): readonly number[] | undefined => engineFlagsOf({ levels }).levels;

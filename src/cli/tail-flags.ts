import { InputError } from '../errors.js';
import { engineFlagsOf, refuseRepeats, type Arguments } from './flags.js';

/** Refuses a second value for any flag but those that take a list, and an empty --out. */
export function checkSingleFlags(argv: Arguments, lists: readonly string[]): void {
  refuseRepeats(argv, Object.keys(argv), ['_', ...lists]);
  if (argv.out === '') throw new InputError('--out is empty. Give a path.');
}

export const levelsOf = ({ levels }: Arguments): readonly number[] | undefined => engineFlagsOf({ levels }).levels;

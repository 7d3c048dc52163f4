import seedrandom from 'seedrandom';

/** Draws a uniform number strictly between 0 and 1. */
export type Random = () => number;

/** A reproducible stream. Each purpose names its own, so that no result depends on what else was drawn. */
export function seededRandom(seed: number, ...purpose: readonly (string | number)[]): Random {
  const generator = seedrandom.alea([seed, ...purpose].join('/'));
  return () => generator() + 2 ** -33;
}

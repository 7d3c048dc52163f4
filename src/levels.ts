// Confidence levels as people write them.
import { InputError } from './errors.js';

export const levelText = (level: number): string => `${Number((level * 100).toPrecision(12))}%`;

/** Reads 0.99, 99 or 99%. */
export function levelOf(text: string, flag: string): number {
  const value = Number(text.replace(/%$/, ''));
  if (value >= 50 && value < 100) return Number((value / 100).toPrecision(15));
  if (value >= 0.5 && value < 1 && !text.endsWith('%')) return value;
  throw new InputError(`${flag} has the level "${text}". Give one from 0.5 to below 1, such as 0.99 (or 99) for the worst 1% of days.`);
}

/** The level that summaries lead with. */
export const nearestTo99 = (levels: readonly number[]): number => levels.toSorted((a, b) => Math.abs(a - 0.99) - Math.abs(b - 0.99))[0];

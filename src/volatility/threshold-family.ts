// Bounds shared by recursions in (omega, alpha, beta, gamma), where falls weigh alpha + gamma and rises alpha.
import { MIN_OMEGA, persistenceCap, type Recursion } from './model.js';

/** `meanShock` is the expected size of the shock term for a unit variance; omega scales as the data to the `power`. */
export function thresholdFamily(meanShock: number, power: number): Omit<Recursion, 'name' | 'forward' | 'backward' | 'advance'> {
  return {
    lower: [MIN_OMEGA ** (power / 2), 0, 0, -Infinity],
    upper: [Infinity, Infinity, Infinity, Infinity],
    constraints: [persistenceCap([0, meanShock, 1, meanShock / 2]), { normal: Float64Array.of(0, 1, 0, 1), floor: 0 }],
    start: (alpha, beta) => [1 - alpha - beta, (0.75 * alpha) / meanShock, beta, (0.5 * alpha) / meanShock],
    persistence: (p) => meanShock * (p[1] + p[3] / 2) + p[2],
    inUnit: (p, scale) => ({ omega: p[0] * scale ** power, alpha: p[1], beta: p[2], gamma: p[3] }),
  };
}

/** min(e, 0) without a branch, which the random signs of returns would defeat. */
export const fall = (e: number): number => 0.5 * (e - Math.abs(e));

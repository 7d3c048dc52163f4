import type { ScaledWindow } from '../fitting/scaled-window.js';
import type { Kernel } from './kernel.js';

/** Slopes in a kernel's memory; see assembly/slopes.ts. */
export interface Slopes {
  readonly holder: { readonly kernel: Kernel; readonly out: Float64Array };
  readonly width: number;
  /** How many parameters the filter has. The slope in m comes after theirs. */
  readonly fitted: number;
}

/** A pass's `information`, from its slopes. */
export function slopeInformation({ holder, width, fitted }: Slopes, window: ScaledWindow, curvature: Float64Array, size: number): number {
  const { kernel, out } = holder;
  const entries: [row: number, column: number][] = [];
  for (let i = 0; i < fitted; i++) for (let j = 0; j <= i; j++) entries.push([i, j]);
  entries.push([fitted, fitted]);
  for (let at = 0; at < entries.length; at++) {
    const [i, j] = entries[at];
    // The kernel gives two entries at a time.
    if (at % 2 === 0) kernel.crossSlopes(width, i, j, ...(entries[at + 1] ?? entries[at]));
    if (i < fitted) curvature[i * size + j] = curvature[j * size + i] = out[at % 2];
  }
  return window.kernel.meanInformation() + out[(entries.length - 1) % 2];
}

import type { ScaledWindow } from '../fitting/scaled-window.js';
import { SLOPE_COUNT } from './slots.js';

/** The slope in m comes after those in the filter's parameters. */
const MEAN = SLOPE_COUNT - 1;

/** A pass's `information`, once the kernel's SLOPES are filled. */
export function slopeInformation({ kernel, out }: ScaledWindow, curvature: Float64Array, size: number): number {
  for (let i = 0; i < MEAN; i++) {
    for (let j = 0; j <= i; j++) {
      // The kernel gives two entries at a time.
      if (j % 2 === 0) kernel.crossSlopes(i, j);
      curvature[i * size + j] = curvature[j * size + i] = out[j % 2];
    }
  }
  kernel.crossSlopes(MEAN, MEAN - 1);
  return kernel.meanInformation() + out[1];
}

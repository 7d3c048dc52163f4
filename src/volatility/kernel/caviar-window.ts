// CAViaR's passes over a window of losses.
import { countBeyond } from '../../laws/empirical.js';
import type { Kernel } from './kernel.js';
import { SPARE_DAYS, workspaceFor, type Workspace } from './workspace.js';

/** s[t+1] = omega + byLoss max(loss, 0) + byGain max(-loss, 0) + beta s[t], from s[0] = 1. */
export interface Scale {
  readonly omega: number;
  readonly byLoss: number;
  readonly byGain: number;
  readonly beta: number;
}

/** A tail is sought above this share of where the last one ended, and failing that above the next. */
const CUT_SHARES: readonly number[] = [0.93, 0.6, -Infinity];

export class CaviarWindow {
  /** Where the last tail ended. It saves work, and changes a score only by its rounding, so each search needs a window of its own. */
  private tailEnd: number = -Infinity;

  constructor(private readonly losses: Float64Array) {}

  /** Each loss over its scale, which the next pass overwrites, and the next day's scale. */
  scaled(scale: Scale): { ratios: Float64Array; next: number } {
    const { kernel, e: ratios, h: scales } = this.load();
    const n = this.losses.length;
    this.pass(kernel, scale);
    return { ratios: ratios.subarray(0, kernel.ratiosAbove(-Infinity)), next: scales[n] };
  }

  /** ln ES(loss / s) + mean ln s. It is not finite if the level is beyond the window's reach, or the ES is no loss. */
  score(scale: Scale, level: number): number {
    const { kernel, out } = this.load();
    const n = this.losses.length;
    const beyond = countBeyond(n, level);
    if (beyond < 1) return NaN;
    const logs = this.pass(kernel, scale);
    for (const share of CUT_SHARES) {
      const count = kernel.ratiosAbove(this.tailEnd > 0 ? share * this.tailEnd : -Infinity);
      if (count < beyond) continue;
      const sum = kernel.tailSum(count, Math.floor(beyond), beyond % 1);
      this.tailEnd = out[0];
      return Math.log(sum / beyond) + logs / n;
    }
    return NaN;
  }

  private pass(kernel: Kernel, { omega, byLoss, byGain, beta }: Scale): number {
    return kernel.caviar(omega, byLoss, byGain, beta);
  }

  private load(): Workspace {
    const n = this.losses.length;
    const workspace = workspaceFor(n);
    if (workspace.holder !== this) {
      workspace.y.set(this.losses);
      workspace.y.fill(0, n, n + SPARE_DAYS);
      workspace.holder = this;
    }
    return workspace;
  }
}

// The optima of Gaussian GARCH(1,1) differ chiefly in beta. For a fixed beta, h is linear in omega and alpha, and a few
// scoring steps find their best values. The scan does that on a ladder of betas, four at a time in single precision.
import { MAX_PERSISTENCE, MIN_OMEGA } from './model.js';
import type { ScaledWindow } from './scaled-window.js';

export const BETAS: readonly number[] = [0, 0.3, 0.55, 0.72, 0.82, 0.89, 0.93, 0.96, 0.977, 0.988, 0.995, 0.999];
const FIRST_ALPHAS: readonly number[] = [0.15, 0.15, 0.14, 0.12, 0.1, 0.075, 0.052, 0.033, 0.019, 0.01, 0.004, 0.0003];
const MAX_PASSES = 12;

export class GarchScan {
  readonly omega: Float64Array = new Float64Array(BETAS.length);
  readonly alpha: Float64Array = new Float64Array(BETAS.length);
  /** The profile log-likelihood at each beta, less its constant. */
  readonly value: Float64Array = new Float64Array(BETAS.length);
  /** The largest squared residual, over their mean. */
  largestSquare: number = 0;
  /** The rise that the last step promised, which bounds the error of `value`. */
  private readonly promised: Float64Array = new Float64Array(BETAS.length);

  constructor(private readonly window: ScaledWindow) {}

  run(m: number): void {
    const h0 = this.window.seed(m);
    this.largestSquare = this.window.kernel.square(m) / h0;
    for (let i = 0; i < BETAS.length; i++) {
      this.alpha[i] = FIRST_ALPHAS[i];
      this.omega[i] = h0 * (1 - FIRST_ALPHAS[i] - BETAS[i]);
    }
    for (let group = 0; group < BETAS.length; group += 4) this.pass(group, h0);
    for (let round = 1, moved = true; moved && round < MAX_PASSES; round++) {
      moved = false;
      for (let group = 0; group < BETAS.length; group += 4) {
        if (this.settled(group)) continue;
        this.pass(group, h0);
        moved = true;
      }
    }
  }

  get best(): number {
    let best = -Infinity;
    for (let i = 0; i < BETAS.length; i++) if (this.value[i] > best) best = this.value[i];
    return best;
  }

  /** A rung needs precision only in proportion to how near it is to the best. */
  private settled(group: number): boolean {
    const { best } = this;
    for (let i = group; i < group + 4; i++) if (this.promised[i] > 0.1 + 0.15 * (best - this.value[i])) return false;
    return true;
  }

  private pass(group: number, h0: number): void {
    const { kernel, lanes } = this.window;
    for (let lane = 0; lane < 4; lane++) {
      lanes[lane] = this.omega[group + lane];
      lanes[4 + lane] = this.alpha[group + lane];
      lanes[8 + lane] = BETAS[group + lane];
    }
    kernel.scan(h0);
    for (let lane = 0; lane < 4; lane++) this.step(group + lane, lane);
  }

  /** One scoring step within the bounds. Neither parameter falls by more than four fifths, as h near zero is a cliff. */
  private step(rung: number, lane: number): void {
    const { lanes, n } = this.window;
    const omega = this.omega[rung];
    const alpha = this.alpha[rung];
    const gOmega = lanes[24 + lane];
    const gAlpha = lanes[28 + lane];
    const iOmega = lanes[32 + lane];
    const iMixed = lanes[36 + lane];
    const iAlpha = lanes[40 + lane] * 1.0001;
    const room = MAX_PERSISTENCE - BETAS[rung] - alpha;
    const free = (iOmega * gAlpha - iMixed * gOmega) / (iOmega * iAlpha - iMixed * iMixed);
    let dAlpha = Math.min(Math.max(free, -0.8 * alpha), room);
    let dOmega = (gOmega - iMixed * dAlpha) / iOmega;
    const floor = Math.max(-0.8 * omega, MIN_OMEGA - omega);
    if (dOmega < floor) {
      dOmega = floor;
      dAlpha = Math.min(Math.max((gAlpha - iMixed * dOmega) / iAlpha, -0.8 * alpha), room);
    }
    const bend = iOmega * dOmega * dOmega + 2 * iMixed * dOmega * dAlpha + iAlpha * dAlpha * dAlpha;
    const rise = 0.5 * (gOmega * dOmega + gAlpha * dAlpha - 0.5 * bend);
    const value = rise - 0.5 * (lanes[12 + lane] * Math.LN2 + Math.log(lanes[16 + lane]) + lanes[20 + lane] + n);
    const usable = Number.isFinite(value);
    this.value[rung] = usable ? value : -Infinity;
    this.promised[rung] = usable ? rise : 0;
    if (!usable) return;
    this.omega[rung] += dOmega;
    this.alpha[rung] += dAlpha;
  }
}

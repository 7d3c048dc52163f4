import { normal } from './densities.js';
import { garch } from './garch.js';
import { Likelihood } from './likelihood.js';
import type { VolatilityModel } from './model.js';
import type { ScaledWindow } from './scaled-window.js';

export const gaussianGarch: VolatilityModel = { recursion: garch, density: normal };

/** Gaussian GARCH(1,1) through the SIMD kernel, which also gives the exact Hessian. */
export class GarchLikelihood extends Likelihood {
  override readonly exactCurvature: boolean = true;

  constructor(window: ScaledWindow) {
    super(gaussianGarch, window);
  }

  override filter(p: Float64Array): void {
    const { kernel, y, x, n, h } = this.window;
    const m = this.meanOf(p);
    kernel.variances(y.byteOffset, x.byteOffset, n, m, p[0], p[1], p[2], this.window.seed(m), h.byteOffset);
  }

  override evaluate(p: Float64Array, gradient: Float64Array, curvature?: Float64Array): number {
    const { window } = this;
    const { kernel, y, x, n, work, out } = window;
    const m = this.meanOf(p);
    const sum = kernel.curvature(
      y.byteOffset,
      x.byteOffset,
      n,
      m,
      p[0],
      p[1],
      p[2],
      window.seed(m),
      window.seedSlope(m),
      window.seedBend,
      work.byteOffset,
      out.byteOffset,
    );
    const size = p.length;
    for (let i = 0, at = 4; i < size; i++) {
      gradient[i] = -0.5 * out[i];
      if (curvature) for (let j = 0; j <= i; j++) curvature[i * size + j] = curvature[j * size + i] = 0.5 * out[at++];
    }
    return -0.5 * (sum + n * Math.log(2 * Math.PI));
  }
}

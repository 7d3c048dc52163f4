// CAViaR with an asymmetric slope: VaR[t+1] = omega + a max(loss, 0) + b max(-loss, 0) + beta VaR[t], and ES is a multiple of VaR.
// Each level is fitted apart, by its FZ0 score. Write VaR as a multiple of a scale s of mean 1. The best multiples for VaR and ES are
// then the empirical ones of loss / s, and the score is ln ES(loss / s) + mean ln s, which leaves three parameters to search for.
import { checkArgument } from '../core/options/schema.js';
import { numbers, whole } from '../core/options/values.js';
import { pointLaw, ScaledLaw, withNote } from '../laws/derived-laws.js';
import { empiricalLaw } from '../laws/empirical-law.js';
import type { LossLaw } from '../laws/loss-law.js';
import { Sample } from '../laws/sample.js';
import { tailMeanOf } from '../laws/tail-mean.js';
import { fastPasses } from '../numerics/kernel/fast-passes.js';
import { remembered } from '../numerics/remembered.js';
import { climbSimplex } from '../numerics/simplex.js';
import { CaviarWindow, type Scale } from './kernel/caviar-window.js';

/** Each from 0 to 1: the decay, the share of s that follows the market, and the share of that which follows losses. */
type Shares = readonly number[];

const CONSTANT_SCALE: Shares = [0, 0, 0];

interface Keeper {
  kept<T>(estimate: () => T): T;
}

/** Keeps s away from zero in a halt. */
const LARGEST_SHARE = 0.995;
const GRID: readonly Shares[] = [0.5, 0.8, 0.92, 0.98].flatMap((beta) =>
  [0.4, 0.85].flatMap((moving) => [0.3, 0.6, 0.9].map((ofLosses) => [beta, moving, ofLosses])),
);
/** The search is over angles whose squared sines are the shares, so that it needs no bounds. These are in radians. */
const FIRST_STEP = 0.1;
const PRECISION = 1e-3;

const sharesOf = (angles: readonly number[]): Shares => angles.map((angle) => LARGEST_SHARE * Math.sin(angle) ** 2);
const anglesOf = (shares: Shares): number[] => shares.map((share) => Math.asin(Math.sqrt(share / LARGEST_SHARE)));

const finiteOrLeast = (value: number): number => (Number.isFinite(value) ? value : -Infinity);

/** The model on one window of losses. */
class Model {
  private readonly meanLoss: number;
  private readonly meanGain: number;

  constructor(private readonly losses: Float64Array) {
    let lost = 0;
    let gained = 0;
    for (let t = 0; t < losses.length; t++) {
      const size = Math.abs(losses[t]);
      lost += size + losses[t];
      gained += size - losses[t];
    }
    this.meanLoss = lost / (2 * losses.length);
    this.meanGain = gained / (2 * losses.length);
  }

  /** Undefined if the level is beyond the window's reach, or its tail holds gains, where FZ0 is not defined. */
  bestShares(level: number): Shares | undefined {
    const window = new CaviarWindow(this.losses);
    const merit = (shares: Shares): number => -window.score(this.scaleOf(shares), level);
    const merits = GRID.map(merit);
    if (!merits.every(Number.isFinite)) return undefined;
    const start = anglesOf(GRID[merits.indexOf(Math.max(...merits))]);
    return sharesOf(climbSimplex((angles) => finiteOrLeast(merit(sharesOf(angles))), start, FIRST_STEP, PRECISION).x);
  }

  lawAt(level: number, shares: Shares | undefined, multiple: number): LossLaw {
    const law = shares && this.lawOf(shares, multiple);
    // Shares that were kept from an earlier window may meet a tail of gains in this one.
    return law && law.es(level) > 0 ? law : withNote(this.lawOf(CONSTANT_SCALE, multiple), 'fallback:empirical-tail');
  }

  private lawOf(shares: Shares, multiple: number): LossLaw {
    const { ratios, next } = new CaviarWindow(this.losses).scaled(this.scaleOf(shares));
    return new ScaledLaw(empiricalLaw(new Sample(ratios.length, fastPasses).load(ratios, ratios.length, 1)), 0, multiple * next);
  }

  /** Each side counts over its own mean. One that never occurs counts as 1 on every day. */
  private scaleOf({ 0: beta, 1: moving, 2: ofLosses }: Shares): Scale {
    const { meanLoss, meanGain } = this;
    const byLosses = (1 - beta) * moving * ofLosses;
    const byGains = (1 - beta) * moving * (1 - ofLosses);
    return {
      omega: (1 - beta) * (1 - moving) + (meanLoss > 0 ? 0 : byLosses) + (meanGain > 0 ? 0 : byGains),
      byLoss: meanLoss > 0 ? byLosses / meanLoss : 0,
      byGain: meanGain > 0 ? byGains / meanGain : 0,
      beta,
    };
  }
}

/** Works out each level's answer once, when it is first asked for. */
const byLevel = <T>(answerAt: (level: number) => T): ((level: number) => T) => remembered(Infinity, answerAt);

/**
 * The next day's VaR and ES after these losses, times the square root of `horizon`. It is no whole law, so it has no `survival`.
 * Given the `past`, it estimates its parameters only on the days of a refit.
 * @example caviarLaw(past.losses.values, past.horizon, past)
 */
export function caviarLaw(losses: ArrayLike<number>, horizon: number = 1, past?: Keeper): LossLaw {
  const values = new Float64Array(checkArgument('losses', numbers, losses));
  checkArgument('horizon', whole(1), horizon);
  const isConstant = values.every((loss) => loss === values[0]);
  const model = new Model(values);
  const estimated = byLevel((level) => (isConstant ? undefined : model.bestShares(level)));
  // Kept estimates are told apart by their order, so a constant window asks too.
  const kept = past?.kept?.(() => estimated) ?? estimated;
  if (isConstant) return { ...pointLaw(values[0] * horizon), survival: undefined };
  const at = byLevel((level) => model.lawAt(level, kept(level) ?? estimated(level), Math.sqrt(horizon)));
  return {
    var: (level) => at(level).var(level),
    es: (level) => at(level).es(level),
    tailMean: (level, f) => tailMeanOf(at(level), level, f),
    note: (level) => at(level).note?.(level),
  };
}

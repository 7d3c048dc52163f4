import type { DayScale, EventDay } from '../core/data/events.js';
import type { DayWindow } from '../core/data/source.js';
import { MIN_WINDOW } from '../core/options/engine.js';
import type { Estimator } from '../extremes/estimators.js';
import { EvtLaw, MIN_EXCEEDANCES } from '../extremes/evt-law.js';
import { pointLaw, ScaledLaw, withNote } from '../laws/derived-laws.js';
import type { LossLaw } from '../laws/loss-law.js';
import { normalLaw } from '../laws/normal-law.js';
import { quantileRuleOf, type QuantileRule } from '../laws/quantile-rule.js';
import { Sample } from '../laws/sample.js';
import { fastPasses } from '../numerics/kernel/fast-passes.js';
import { seededRandom, type Random } from '../numerics/random.js';
import type { Estimation, Fitter, WindowFit } from '../volatility/fitting/fitter.js';
import { ScaledWindow } from '../volatility/fitting/scaled-window.js';
import type { VolatilityModel } from '../volatility/model.js';
import { repeated } from './compounding.js';
import { withoutHalts } from './halts.js';
import { PathSimulator, type Dynamics } from './horizon.js';
import { KeptEstimates } from './kept-estimates.js';
import { addPricingEffect, replaceByPriced, type PricedWindow } from './priced-paths.js';
import { checkScales, commonScale, scaledWindow, scalesAhead } from './scaled-days.js';
import type { Settings } from './settings.js';
import { SharedFits, type SharedFit } from './shared-fits.js';
import { missingColumn, StrategyFault, type Past, type ResidualLaw } from './strategy.js';

function lossesOf(given: ArrayLike<number>): Sample {
  const returns = new Float64Array(given);
  if (returns.length === 0 || !returns.every(Number.isFinite)) throw new StrategyFault('past.unfiltered takes one or more finite returns.');
  return new Sample(returns.length, fastPasses).load(returns, returns.length, -1);
}

/** A scaled window, and the target day that it holds. */
class ScaledDay {
  day: number = -1;

  constructor(readonly window: ScaledWindow) {}
}

/** The window before each target day in turn. It holds a copy, so that no strategy can reach a later day. */
export class RollingWindow implements Past {
  returns: Float64Array;
  /** Counts the target days. */
  day: number = -1;
  /** The method that is being served, and the horizon that it forecasts. */
  asker: string = '';
  horizon: number = 1;
  /** Whether a user's strategy has had it, and so may still ask for a fit after the last day. */
  isLent: boolean = false;
  readonly side: 'long' | 'short';
  readonly draws: number | undefined;
  readonly quantileRule: QuantileRule | undefined;
  readonly tailFraction: number | 'auto';
  readonly estimator: Estimator;
  private readonly fits: SharedFits = new SharedFits();
  /** By method. */
  private readonly estimates: Map<string, KeptEstimates> = new Map();
  private readonly buffer: Float64Array;
  /** For filters that see every day, and for those that skip halts. */
  private readonly whole: ScaledDay;
  private readonly traded: ScaledDay;
  private readonly lossSample: Sample;
  /** By method, the past that it has asked to have scaled. Each has fits of its own. */
  private readonly scaledPasts: Map<string, RollingWindow> = new Map();
  /** In such a past, the scales of the horizon's days. */
  private ahead: Float64Array | undefined;
  /** The target day of the past that this one was last scaled from. */
  private scaledOn: number = -1;
  private simulator: PathSimulator | undefined;
  private window: PricedWindow | undefined;
  private estimation: Estimation = 'fresh';
  private refitDay: number = 0;
  private lossesDay: number = -1;

  constructor(
    capacity: number,
    private readonly settings: Settings,
    private readonly compounding: number,
  ) {
    const { draws, tailFraction, estimator, mean: meanModel, side } = settings;
    this.side = side;
    this.draws = draws;
    this.quantileRule = quantileRuleOf(settings);
    this.tailFraction = tailFraction;
    this.estimator = estimator;
    this.returns = this.buffer = new Float64Array(capacity);
    this.whole = new ScaledDay(new ScaledWindow(capacity, meanModel));
    this.traded = new ScaledDay(new ScaledWindow(capacity, meanModel));
    this.lossSample = new Sample(capacity, fastPasses);
  }

  moveTo(window: DayWindow, estimation: Estimation): void {
    const { returns } = window;
    this.buffer.set(returns);
    if (this.returns.length !== returns.length) this.returns = this.buffer.subarray(0, returns.length);
    this.day++;
    this.simulator?.newDay();
    this.window = window;
    this.estimation = estimation;
    if (estimation !== 'keep') this.refitDay = this.day;
  }

  /** After the last day. */
  close(): void {
    if (!this.isLent) for (const { window } of [this.traded, this.whole]) window.release();
    for (const past of this.scaledPasts.values()) past.close();
  }

  serve(asker: string, horizon: number): void {
    this.asker = asker;
    this.horizon = horizon;
  }

  /** Today's returns, in an array that no later day overwrites. */
  get lastingReturns(): Float64Array {
    return this.window!.lasts ? this.window!.returns : this.returns.slice();
  }

  get losses(): Sample {
    if (this.lossesDay !== this.day) this.lossSample.load(this.returns, this.returns.length, -1);
    this.lossesDay = this.day;
    return this.lossSample;
  }

  column(name: string): Float64Array | undefined {
    return this.window!.column(name)?.slice();
  }

  get events(): readonly EventDay[] | undefined {
    return this.window!.events;
  }

  scaled(scales: readonly DayScale[], returns?: ArrayLike<number>): RollingWindow {
    checkScales(scales);
    const past = this.scaledPasts.get(this.asker) ?? new RollingWindow(this.buffer.length, this.settings, this.compounding);
    this.scaledPasts.set(this.asker, past);
    if (past.scaledOn === this.day) throw new StrategyFault('it called past.scaled twice for one day. Call it once, and keep the answer.');
    const skipped = this.estimation === 'follow' && past.scaledOn !== this.day - 1;
    past.moveTo(scaledWindow(this.window!, scales, returns), skipped ? 'fresh' : this.estimation);
    past.serve(this.asker, this.horizon);
    past.scaledOn = this.day;
    past.ahead = scalesAhead([...scales, ...this.ownScales], this.returns.length, this.settings.horizon);
    return past;
  }

  /** The fits that strategies asked for today, by model. */
  forEachFit(visit: (name: string, fit: WindowFit) => void): void {
    this.fits.forEachOn(this.day, visit);
    for (const [asker, past] of this.scaledPasts) {
      if (past.scaledOn === this.day) past.forEachFit((name, fit) => visit(`${asker}/${name}`, fit));
    }
  }

  random(): Random {
    return seededRandom(this.settings.seed, 'forecast', this.window!.key);
  }

  kept<T>(estimate: () => T): T {
    if (!this.estimates.has(this.asker)) this.estimates.set(this.asker, new KeptEstimates());
    return this.estimates.get(this.asker)!.take(estimate, this.day, this.refitDay);
  }

  /** Whether any method has estimates that a day between refits would keep. */
  get keepsEstimates(): boolean {
    return this.estimates.size > 0 || !this.fits.isEmpty || [...this.scaledPasts.values()].some((past) => past.keepsEstimates);
  }

  fit(model: VolatilityModel): WindowFit {
    return this.track(model).fit!;
  }

  filtered(model: VolatilityModel, law: ResidualLaw): LossLaw {
    const { fit, fitter } = this.track(model);
    if (fit!.nextSigma === 0) return this.certainLaw(fit!.nextMean);
    const forecast = this.forecastFrom(fit!, fitter, law);
    return fitter.window.n < this.returns.length ? withNote(forecast, 'a halt left out of the window') : forecast;
  }

  unfiltered(law: ResidualLaw, returns?: ArrayLike<number>): LossLaw {
    const losses = returns ? lossesOf(returns) : this.losses;
    if (losses.values.every((loss) => loss === losses.values[0])) return this.certainLaw(-losses.values[0]);
    const { mean, deviation } = losses.moments;
    const daily = law(losses, new ScaledLaw(normalLaw, mean, deviation, deviation), this);
    return this.horizon === 1
      ? this.scaledAhead(daily)
      : this.simulate(daily, law, losses, { scale: 1, mean: 0, variance: 1, constant: 0, phi: 0 }, returns ?? this.returns);
  }

  private forecastFrom({ nextMean, nextSigma, residuals, fittedLaw }: WindowFit, fitter: Fitter, law: ResidualLaw): LossLaw {
    const residualLaw = law(residuals, fittedLaw, this);
    if (this.horizon === 1) return this.scaledAhead(new ScaledLaw(residualLaw, -nextMean, nextSigma, nextSigma));
    const { scale } = fitter.window;
    const m = fitter.likelihood.meanOf(fitter.p);
    const lagged = fitter.window.mean === 'ar1';
    return this.simulate(residualLaw, law, residuals, {
      scale,
      mean: nextMean / scale,
      variance: (nextSigma / scale) ** 2,
      constant: lagged ? 0 : m,
      phi: lagged ? m : 0,
      advance: fitter.paths(this.settings.paths),
    });
  }

  /** A one-day law may stand for a longer horizon, by the square root of time, and then answers for all its days. */
  private scaledAhead(daily: LossLaw): LossLaw {
    if (!this.ahead) return daily;
    const scale = commonScale(this.ahead);
    return new ScaledLaw(daily, 0, scale, daily.sigma && scale * daily.sigma);
  }

  private get ownScales(): DayScale[] {
    return Array.from(this.ahead ?? [], (scale, day) => ({ day: this.returns.length + day, scale }));
  }

  /** `days` are the returns behind a law that has no filter. */
  private simulate(daily: LossLaw, law: ResidualLaw, sample: Sample, dynamics: Dynamics, days?: ArrayLike<number>): LossLaw {
    this.simulator ??= new PathSimulator(this.horizon, this.settings.paths, this.settings.seed, this.compounding);
    const gains = daily instanceof EvtLaw ? law(sample.mirrored, normalLaw, this) : undefined;
    const paths = this.window!.paths?.(days, this.horizon, this.settings.paths, this.random());
    const isDrawnAsItIs = paths?.isExact && daily.outcomes === sample && !this.ahead;
    const reprice = paths && ((losses: Float64Array) => (isDrawnAsItIs ? replaceByPriced : addPricingEffect)(losses, paths));
    return this.simulator.run(daily, gains, { ...dynamics, dayScales: this.ahead, reprice }, this.random());
  }

  private certainLaw(daily: number): LossLaw {
    return pointLaw(-repeated(daily, this.horizon, this.horizon > 1 ? this.compounding : 0));
  }

  private track(model: VolatilityModel): SharedFit {
    const window = this.window!;
    const missing = model.recursion.filter.columns?.find((name) => window.column(name) === undefined);
    if (missing !== undefined) throw missingColumn(`Filter "${model.recursion.name}"`, missing);
    const { skipsHalts } = model.recursion.filter;
    const scaled = skipsHalts ? this.traded : this.whole;
    if (scaled.day !== this.day) {
      const days = skipsHalts ? withoutHalts(window, this.fewestDays) : window;
      scaled.window.load(days.returns, days);
      scaled.day = this.day;
    }
    return this.fits.fit(model, scaled.window, this.day, this.estimation, this.asker);
  }

  /** Enough for a filter and for a tail. */
  private get fewestDays(): number {
    return Math.max(MIN_WINDOW, this.tailFraction === 'auto' ? 0 : Math.ceil(MIN_EXCEEDANCES / this.tailFraction));
  }
}

// Collect each day's forecasts and fits into columns.
import type { MethodForecasts, ModelFits, NextLevel } from '../core/data/forecasts.js';
import type { LossLaw } from '../laws/loss-law.js';
import type { WindowFit } from '../volatility/fitting/fitter.js';
import { KeptTails } from './kept-tails.js';

const missing = (days: number): Float64Array => new Float64Array(days).fill(NaN);

const areSame = (figures: readonly NextLevel[] = [], others: readonly NextLevel[] = []): boolean =>
  figures.every((at, i) => Object.is(at.var, others[i].var) && Object.is(at.es, others[i].es));

/** A figure that some laws have. */
class OptionalColumn {
  private readonly column: Float64Array;
  private isUsed: boolean = false;

  constructor(days: number) {
    this.column = missing(days);
  }

  /** Undefined if no day had one. */
  get values(): Float64Array | undefined {
    return this.isUsed ? this.column : undefined;
  }

  record(day: number, value: number | undefined): void {
    if (value === undefined) return;
    this.column[day] = value;
    this.isUsed = true;
  }
}

export class MethodRecorder {
  private readonly columns: { level: number; var: Float64Array; es: Float64Array; varError: number; esError: number; simulated: number }[];
  private readonly tails: KeptTails;
  private readonly notes: Record<string, number> = {};
  private readonly noteRows: Record<string, number[]> = {};
  private readonly seen: string[] = [];
  private readonly sigma: OptionalColumn;
  private readonly tailShape: OptionalColumn;
  private readonly survival: Float64Array;
  private next: MethodForecasts['next'];
  private nextRow: MethodForecasts['nextRow'];
  private nextLaw: LossLaw | undefined;

  constructor(
    private readonly method: string,
    levels: readonly number[],
    private readonly days: number,
  ) {
    this.columns = levels.map((level) => ({ level, var: missing(days), es: missing(days), varError: 0, esError: 0, simulated: 0 }));
    this.sigma = new OptionalColumn(days);
    this.tailShape = new OptionalColumn(days);
    this.survival = missing(days);
    this.tails = new KeptTails(days, levels[0]);
  }

  record(day: number, law: LossLaw, loss: number): void {
    const { seen } = this;
    seen.length = 0;
    for (const column of this.columns) {
      const valueAtRisk = (column.var[day] = law.var(column.level));
      const shortfall = (column.es[day] = law.es(column.level));
      this.countOddities(day, law, column.level, valueAtRisk, shortfall);
      const error = law.simulationError?.(column.level);
      if (error && valueAtRisk > 0 && shortfall < Infinity) {
        column.varError += error.var / valueAtRisk;
        column.esError += error.es / shortfall;
        column.simulated++;
      }
    }
    this.sigma.record(day, law.sigma);
    this.tailShape.record(day, law.tailShape);
    if (law.survival) {
      this.survival[day] = law.survival(loss);
      this.tails.add(law);
    }
  }

  recordNextRow(law: LossLaw): void {
    this.nextRow = this.figuresOf(law);
  }

  recordNext(law: LossLaw): void {
    this.next = this.figuresOf(law);
    // The day after the data is the last, so nothing that the law reads is overwritten.
    this.nextLaw = law;
    // A backtest's notes count the days that it scores.
    if (this.days === 0) for (const figures of this.next) this.countOddities(0, law, figures.level, figures.var, figures.es);
  }

  finish(): MethodForecasts & { readonly nextLaw?: LossLaw } {
    const { method, notes, noteRows, next, tails, survival } = this;
    // A method that keeps no estimates is asked for one only when another does, and its record must not depend on its company.
    const nextRow = areSame(this.nextRow, next) ? undefined : this.nextRow;
    const [sigma, tailShape] = [this.sigma.values, this.tailShape.values];
    const levels = this.columns.map(({ varError, esError, simulated, ...figures }) =>
      simulated ? { ...figures, simulationError: { var: varError / simulated, es: esError / simulated } } : figures,
    );
    const law = tails.length === this.days ? { survival, tailQuantile: tails.tailQuantile() } : {};
    const forecasts = { method, levels, sigma, tailShape, notes, noteRows, next, ...(nextRow && { nextRow }), ...law };
    // It is hidden from copies and from JSON, as it holds the engine's buffers.
    return Object.defineProperty(forecasts, 'nextLaw', { value: this.nextLaw, enumerable: false });
  }

  private figuresOf(law: LossLaw): NextLevel[] {
    return this.columns.map(({ level }) => ({ level, var: law.var(level), es: law.es(level) }));
  }

  private countOddities(day: number, law: LossLaw, level: number, valueAtRisk: number, shortfall: number): void {
    this.count(day, law.note?.(level));
    if (shortfall === Infinity) this.count(day, 'infinite ES');
    if (Number.isNaN(valueAtRisk)) this.count(day, `unavailable at ${level}: under one loss of the window lies beyond it`);
  }

  private count(day: number, note: string | undefined): void {
    if (note === undefined || this.seen.includes(note)) return;
    this.seen.push(note);
    this.notes[note] = (this.notes[note] ?? 0) + 1;
    (this.noteRows[note] ??= []).push(day);
  }
}

export class FitRecorder {
  readonly fits: ModelFits & { readonly status: string[]; readonly parameters: Record<string, Float64Array> };

  constructor(
    model: string,
    private readonly days: number,
  ) {
    const status = new Array<string>(days).fill('unused');
    this.fits = { model, status, loglik: missing(days), sigma: missing(days), persistence: missing(days), parameters: {} };
  }

  record(day: number, fit: WindowFit): void {
    const { fits } = this;
    fits.status[day] = fit.status;
    fits.loglik[day] = fit.loglik;
    fits.sigma[day] = fit.nextSigma;
    fits.persistence[day] = fit.persistence;
    for (const name in fit.parameters) (fits.parameters[name] ??= missing(this.days))[day] = fit.parameters[name];
  }
}

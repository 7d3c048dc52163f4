// Holdings under past moves. Every view of their risk reads a holding's P&L through `gainOf`, or its sums through the methods beside it.
import { EVENT_RESCALED, EVENT_SCALED } from '../../core/data/events.js';
import type { PricedPaths, PricedWindow } from '../../engine/priced-paths.js';
import { eventsWithin } from '../../engine/event-days.js';
import { onlyThose, ROUNDING, type Exposures } from '../holdings/exposures.js';
import { firstLevelOf, type InstrumentType } from '../instruments/instrument.js';
import { typeOf } from '../instruments/types.js';
import type { Scenarios, Span } from '../market/scenarios.js';
import type { Portfolio, Snapshot } from '../portfolio.js';
import { MoveHistory } from './move-history.js';
import { drawDays, summedOver, type Paths } from './paths.js';
import { Repricer } from './repricer.js';
import { Schedule } from './scheduled.js';
import { Underlyings } from './underlyings.js';
import { weightedSum } from './weighted-sum.js';

/** The column through which the factor methods see the scenarios with each instrument at the target day's volatility. */
export const RESCALED = 'rescaled';

/** Rescaling magnifies the rounding error of a hedge by the ratio of two volatilities. */
const RESCALING_NOISE = 100;
/** An option's price is the difference of two terms that are many times its size, and has their rounding error. */
const PRICING_NOISE = 100;

export type { Span };

function addTo(total: Float64Array, more: Float64Array): void {
  for (let k = 0; k < total.length; k++) total[k] += more[k];
}

const areSame = (days: ArrayLike<number> | undefined, gains: Float64Array): boolean =>
  days?.length === gains.length && gains.every((gain, day) => gain === days[day]);

function withoutNoise(values: Float64Array, noise: number): Float64Array {
  for (let i = 0; i < values.length; i++) if (Math.abs(values[i]) <= noise) values[i] = 0;
  return values;
}

/**
 * Revalues one portfolio. The moves of a linear instrument are worked out once. Any other is priced again in every scenario, so its
 * moves depend on the `close` at which it is valued, which is that of its `Exposures`.
 */
export class Revaluer {
  readonly repricer: Repricer;
  /** Where the portfolio has a calendar. */
  readonly schedule: Schedule | undefined;
  private readonly histories: { readonly close: number; readonly history: MoveHistory }[] = [];
  private readonly firstMoves: number[];
  private readonly types: InstrumentType[];
  /** Absent if all its instruments are linear. */
  private readonly underlyings: Underlyings | undefined;

  /** Windows see the events of the `horizon` days after them. A `trade` is one that is taken as done. */
  constructor(
    readonly portfolio: Portfolio,
    private readonly horizon: number = 1,
    trade?: Snapshot,
  ) {
    const { dates, instruments } = portfolio;
    this.repricer = new Repricer(dates);
    this.schedule = portfolio.events && new Schedule(portfolio, this.repricer, horizon);
    this.firstMoves = instruments.map((instrument) => firstLevelOf(instrument) + 1);
    this.types = instruments.map(typeOf);
    this.underlyings = this.types.every(({ move }) => move) ? undefined : new Underlyings(portfolio, trade);
  }

  /** For the holdings with the portfolio's trade, whose options may change how their underlyings are rescaled. */
  afterTrade(): Revaluer {
    const { trade } = this.portfolio;
    return trade?.instrument.some((place) => !this.isLinear(place)) ? new Revaluer(this.portfolio, this.horizon, trade) : this;
  }

  isLinear(instrument: number): boolean {
    return this.types[instrument].move !== undefined;
  }

  /** Whether its factors are rescaled one by one, and not its move as a whole. A hedge must be rescaled as what it hedges is. */
  isRescaledByFactor(instrument: number, close: number): boolean {
    if (!this.underlyings) return false;
    return !this.isLinear(instrument) || this.underlyings.at(close).has(this.portfolio.instruments[instrument].factors.price);
  }

  /** What an exposure of 1 gains when the market moves as it did from the close of one day to that of a later one. */
  move(instrument: number, close: number, from: number, to: number): number {
    const type = this.types[instrument];
    if (type.move) return type.move(this.portfolio.instruments[instrument].factors, from, to);
    const known = this.histories[instrument];
    if (known?.close === close && to === from + 1) return known.history.moves[to];
    return this.movesOver(instrument, close, { start: to, end: to + 1 }, to - from)[0];
  }

  /** The same over so many `days`, ending on each day of the span. */
  movesOver(instrument: number, close: number, span: Span, days: number): Float64Array {
    const { move } = this.types[instrument];
    if (!move) return this.movesIn(instrument, this.repricer.past(close, span, days));
    const { factors } = this.portfolio.instruments[instrument];
    const moves = new Float64Array(span.end - span.start);
    for (let end = span.start; end < span.end; end++) moves[end - span.start] = move(factors, end - days, end);
    return moves;
  }

  /** The same in any scenarios, for an instrument of any type. */
  movesIn(instrument: number, scenarios: Scenarios): Float64Array {
    return this.repricer.movesIn(this.portfolio.instruments[instrument], scenarios);
  }

  /** Its move on each day of the calendar. */
  movesOf(instrument: number, close: number): Float64Array {
    return this.historyOf(instrument, close).moves;
  }

  volatilityOf(instrument: number, close: number): Float64Array {
    return this.historyOf(instrument, close).volatilities;
  }

  residualsOf(instrument: number, close: number): Float64Array {
    return this.historyOf(instrument, close).residuals;
  }

  /** The first day on which all of them have a move. */
  firstMoveOf({ instruments }: Pick<Exposures, 'instruments'>): number {
    return instruments.reduce((latest, instrument) => Math.max(latest, this.firstMoves[instrument]), 1);
  }

  /** The P&L of one of the holdings, had the market moved as it did from the close of one day to that of a later one. */
  gainOf(held: Exposures, holding: number, from: number, to: number): number {
    return held.amounts[holding] * this.move(held.instruments[holding], held.close, from, to);
  }

  /** The P&L of all the holdings in each of the scenarios. */
  gainsIn(held: Exposures, scenarios: Scenarios): Float64Array {
    const rows = held.instruments.map((instrument) => this.movesIn(instrument, scenarios));
    return weightedSum(rows, held.amounts, 0, scenarios.count);
  }

  /** The sum of `gainOf` over the holdings, for each day of the span. It adds up rows of moves, since this is most of a backtest's work. */
  scenarios(held: Exposures, span: Span): Float64Array {
    const [linear, repriced] = this.split(held, (instrument) => this.isLinear(instrument));
    const rows = linear.instruments.map((instrument) => this.movesOf(instrument, held.close));
    const gains = weightedSum(rows, linear.amounts, span.start, span.end);
    if (repriced) addTo(gains, this.gainsIn(repriced, this.repricer.past(held.close, span)));
    return withoutNoise(gains, this.noiseOf(held, span.end - 1));
  }

  /** The same with the moves rescaled from their day's volatility to that of the day after the span, before anything is priced. */
  rescaled(held: Exposures, span: Span): Float64Array {
    const [whole, byFactor] = this.split(held, (instrument) => !this.isRescaledByFactor(instrument, held.close));
    const rows = whole.instruments.map((instrument) => this.residualsOf(instrument, held.close));
    const weights = whole.instruments.map((instrument, i) => whole.amounts[i] * this.volatilityOf(instrument, held.close)[span.end]);
    const gains = weightedSum(rows, weights, span.start, span.end);
    if (byFactor) addTo(gains, this.gainsIn(byFactor, this.repricer.rescaled(held.close, span)));
    return withoutNoise(gains, RESCALING_NOISE * this.noiseOf(held, span.end - 1));
  }

  /** The same with each factor's past event days brought down, and all its moves raised if it has an event coming. */
  eventScaled(held: Exposures, span: Span, schedule: Schedule): Float64Array {
    const gains = this.scenarios(held, span);
    addTo(gains, schedule.changes(held, span));
    return withoutNoise(gains, RESCALING_NOISE * this.noiseOf(held, span.end - 1));
  }

  /** As `rescaled`, with each factor's events allowed for. */
  eventRescaled(held: Exposures, span: Span, schedule: Schedule): Float64Array {
    const isScaled = (instrument: number): boolean => schedule.scales(this.portfolio.instruments[instrument], span);
    const [scaled, others] = [onlyThose(held, isScaled), onlyThose(held, (instrument) => !isScaled(instrument))];
    const gains = this.rescaled(others, span);
    addTo(gains, this.gainsIn(scaled, schedule.rescaled(held.close, span)));
    return withoutNoise(gains, RESCALING_NOISE * this.noiseOf(held, span.end - 1));
  }

  /** The loss, had the market moved as it did from the close of one day to that of a later one. */
  loss(held: Exposures, from: number, to: number): number {
    let loss = 0;
    for (let i = 0; i < held.instruments.length; i++) loss -= this.gainOf(held, i, from, to);
    return Math.abs(loss) <= this.noiseOf(held, from) ? 0 : loss;
  }

  /** The same over so many `days`, ending on each day of the span. */
  lossesOver(held: Exposures, span: Span, days: number): Float64Array {
    const losses = new Float64Array(span.end - span.start);
    held.instruments.forEach((instrument, i) => {
      const moves = this.movesOver(instrument, held.close, span, days);
      for (let k = 0; k < losses.length; k++) losses[k] -= held.amounts[i] * moves[k];
    });
    return withoutNoise(losses, this.noiseOf(held, span.end - 1));
  }

  /** The days behind a target day's forecast. An expanding window goes back as far as all that is held does. */
  spanOn(day: number, held: Exposures, expanding: boolean): Span {
    return { start: expanding ? this.firstMoveOf(held) : day - this.portfolio.window, end: day };
  }

  windowOf(held: Exposures, span: Span): PricedWindow {
    const returns = this.scenarios(held, span);
    const { schedule } = this;
    let rescaled: Float64Array | undefined;
    let eventRescaled: Float64Array | undefined;
    const column = (name: string): Float64Array | undefined => {
      if (name === EVENT_RESCALED && schedule && this.types.some(({ needsFactorMethod }) => needsFactorMethod)) {
        eventRescaled ??= this.eventRescaled(held, span, schedule);
        return eventRescaled;
      }
      if (name === EVENT_SCALED) return schedule && this.eventScaled(held, span, schedule);
      if (name !== RESCALED) return undefined;
      rescaled ??= this.rescaled(held, span);
      return rescaled;
    };
    const events = schedule && eventsWithin(schedule.eventsOf(held, span.start, span.end), span.start, Infinity);
    const window = { returns, column, events, key: this.portfolio.dates[span.end - 1], revalued: true };
    if (!this.underlyings || held.instruments.every((instrument) => this.isLinear(instrument))) return window;
    const known = new Map<Scenarios, Omit<PricedPaths, 'isExact'>>();
    return {
      ...window,
      paths: (days, ...drawing) => {
        if (schedule && eventRescaled && areSame(days, eventRescaled)) {
          const draws = drawDays(returns.length, ...drawing);
          const ends = schedule.ends(held.close, span, draws);
          return { ...this.gainsOn(held, schedule.rescaled(held.close, span), { draws, ends }), isExact: true };
        }
        const isRescaled = rescaled !== undefined && areSame(days, rescaled);
        const daily = isRescaled ? this.repricer.rescaled(held.close, span) : this.repricer.past(held.close, span);
        if (!known.has(daily)) known.set(daily, this.gainsOn(held, daily, this.repricer.paths(daily, ...drawing)));
        return { ...known.get(daily)!, isExact: isRescaled || areSame(days, returns) };
      },
    };
  }

  /** Paths are many, so no holding's gains on them are kept. */
  private gainsOn(held: Exposures, daily: Scenarios, { draws, ends }: Paths): Omit<PricedPaths, 'isExact'> {
    const priced = new Float64Array(ends.count);
    held.instruments.forEach((place, i) => {
      const moves = this.types[place].movesIn(this.portfolio.instruments[place], ends);
      for (let path = 0; path < priced.length; path++) priced[path] += held.amounts[i] * moves[path];
    });
    return { priced, summed: summedOver(draws, this.gainsIn(held, daily)) };
  }

  private historyOf(instrument: number, close: number): MoveHistory {
    const known = this.histories[instrument];
    if (known && (known.close === close || this.isLinear(instrument))) return known.history;
    const { length } = this.portfolio.dates;
    const first = this.firstMoves[instrument];
    const moves = new Float64Array(length).fill(NaN);
    if (first < length) moves.set(this.movesOver(instrument, close, { start: first, end: length }, 1), first);
    const history = new MoveHistory(moves, first);
    this.histories[instrument] = { close, history };
    return history;
  }

  /** The holdings that pass, and the others if there are any. A portfolio of linear instruments is not copied. */
  private split(held: Exposures, passes: (instrument: number) => boolean): [Exposures, Exposures?] {
    if (!this.underlyings || held.instruments.every(passes)) return [held];
    return [onlyThose(held, passes), onlyThose(held, (instrument) => !passes(instrument))];
  }

  private noiseOf({ instruments, amounts }: Exposures, day: number): number {
    let size = 0;
    for (let i = 0; i < instruments.length; i++) {
      const { price } = this.portfolio.instruments[instruments[i]].factors;
      const { hasValue, move } = this.types[instruments[i]];
      const amount = hasValue || price.shock === 'relative' ? amounts[i] : amounts[i] * price.levels[day];
      size += Math.abs(move ? amount : PRICING_NOISE * amount);
    }
    return ROUNDING * size;
  }
}

// The engine asks a source for each day's window and outcome. It does not know whether they come from a series or from scenarios.
import type { EventDay } from './events.js';

/** All that is known before one target day. The engine copies what it passes on, so these arrays may be views or be reused. */
export interface DayWindow {
  /** Oldest first. Gains are positive for the side that is held. */
  readonly returns: Float64Array;
  /** Set where `returns` is never reused or changed, so that it need not be copied to be kept. */
  readonly lasts?: boolean;
  /** A further column, a value for each of the returns, or undefined if the source has none of that name. */
  column(name: string): Float64Array | undefined;
  /** The scheduled events of its days and of the horizon after them, in order. Absent without a calendar. */
  readonly events?: readonly EventDay[];
  /** Names the window's last day, and seeds the day's random numbers. */
  readonly key: string | number;
  /** Whether the days that it shares with the window before have other values now, as revalued scenarios do. */
  readonly revalued: boolean;
}

export interface WindowSource {
  /** How many target days have an outcome. They are numbered from 0. */
  readonly days: number;
  /** Whether there is also a window for day `days`, the one after the data. */
  readonly hasNext: boolean;
  /** The length of the longest window. */
  readonly capacity: number;
  /** Called for each day in turn. */
  windowOn(day: number): DayWindow;
  /** The window so many days before that of the day after the data, for a day whose horizon has not ended. */
  windowBack?(days: number): DayWindow;
  /** The loss over the horizon that starts on this day. */
  lossOn(day: number): number;
  /** The day as an error message names it. */
  nameOf(day: number): string;
}

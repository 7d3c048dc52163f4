export const KINDS = ['prices', 'returns', 'pnl', 'losses'] as const;
export const RETURNS = ['log', 'simple', 'diff'] as const;
export const DATE_FORMATS = ['ymd', 'dmy', 'mdy', 'excel', 'unix'] as const;
export const FILE_FORMATS = ['text', 'json', 'xlsx', 'parquet'] as const;

export type Kind = (typeof KINDS)[number];
export type DateFormat = (typeof DATE_FORMATS)[number];

/** Each option overrides one decision that is otherwise taken from the file. */
export interface ReadOptions {
  readonly kind?: Kind;
  readonly column?: string;
  readonly series?: string;
  readonly seriesColumn?: string;
  readonly returns?: (typeof RETURNS)[number];
  readonly dateColumn?: string;
  readonly dateFormat?: DateFormat;
  readonly lastYear?: number;
  readonly decimal?: 'point' | 'comma';
  readonly separator?: string;
  readonly encoding?: string;
  readonly headerLine?: number;
  readonly missing?: readonly string[];
  readonly sheet?: string;
  readonly inputFormat?: (typeof FILE_FORMATS)[number];
  /**
   * Equal values on one date are merged and different ones refused, except that 'keep' takes every row of returns, P&L or
   * losses as an event of its own, and 'events' does so for losses alone.
   */
  readonly repeatedDates?: 'refuse' | 'events' | 'keep';
}

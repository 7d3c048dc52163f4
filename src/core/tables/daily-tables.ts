// The daily tables of a run, as columns. CSV and Parquet are both written from these.
import type { DatedForecasts, ModelFits } from '../data/forecasts.js';
import type { RunInfo } from '../run-info.js';

/** A string or a number stands for the same value in every row. NaN and absent columns are empty cells. */
export type DailyColumn = string | number | readonly string[] | Float64Array | undefined;
export type Block = Readonly<Record<string, DailyColumn>> & { readonly date: readonly string[] };
export type ColumnType = 'text' | 'integer' | 'number';

export interface DailyTable {
  readonly name: string;
  readonly columns: Readonly<Record<string, ColumnType>>;
  blocks(forecasts: DatedForecasts): Block[];
}

export type TableFormat = 'csv' | 'parquet';

const PARAMETERS = ['mu', 'omega', 'alpha', 'beta'];
const OTHER_PARAMETERS = ['phi', 'gamma', 'nu', 'skew', 'delta', 'rho', 'eta', 'tau', 'kappa'];
const numbers = (names: readonly string[]): Record<string, ColumnType> => Object.fromEntries(names.map((name) => [name, 'number']));
const KEYS = { series: 'text', date: 'text', method: 'text', level: 'number', horizon: 'integer' } as const;

function breachFlags(loss: Float64Array, valueAtRisk: Float64Array): Float64Array {
  const flags = new Float64Array(loss.length);
  for (let day = 0; day < loss.length; day++) {
    if (Number.isNaN(loss[day] + valueAtRisk[day])) flags[day] = NaN;
    else if (loss[day] > valueAtRisk[day]) flags[day] = 1;
  }
  return flags;
}

function breachDays(loss: Float64Array, valueAtRisk: Float64Array): number[] {
  const days: number[] = [];
  for (let day = 0; day < loss.length; day++) if (loss[day] > valueAtRisk[day]) days.push(day);
  return days;
}

/** Those of a user's filter that have no column, as theta=0.1;zeta=2. A table's columns are fixed before any series is fitted. */
function ownParameters(parameters: ModelFits['parameters']): string[] | undefined {
  const own = Object.entries(parameters).filter(([name]) => !PARAMETERS.includes(name) && !OTHER_PARAMETERS.includes(name));
  if (own.length === 0) return undefined;
  const textOn = (day: number): string =>
    own.flatMap(([name, values]) => (Number.isNaN(values[day]) ? [] : `${name}=${values[day]}`)).join(';');
  return Array.from(own[0][1].keys(), textOn);
}

export const TABLES: readonly DailyTable[] = [
  {
    name: 'forecasts',
    columns: {
      ...KEYS,
      ...numbers(['loss', 'var', 'es']),
      breach: 'integer',
      ...numbers(['sigma', 'survival', 'actual_loss', 'hypothetical_loss', 'theoretical_loss']),
      live: 'integer',
    },
    blocks: ({ name: series, dates: date, horizon, loss, methods, actualLoss, hypotheticalLoss, theoreticalLoss, live = 0 }) =>
      methods.flatMap(({ method, levels, sigma, survival }) =>
        levels.map(({ level, var: valueAtRisk, es }) => {
          const breach = breachFlags(loss, valueAtRisk);
          return {
            series,
            date,
            method,
            level,
            horizon,
            loss,
            var: valueAtRisk,
            es,
            breach,
            sigma,
            survival,
            actual_loss: actualLoss,
            hypothetical_loss: hypotheticalLoss,
            theoretical_loss: theoreticalLoss,
            live,
          };
        }),
      ),
  },
  {
    name: 'fits',
    columns: {
      series: 'text',
      date: 'text',
      model: 'text',
      status: 'text',
      ...numbers(['loglik', ...PARAMETERS, 'sigma', 'persistence', ...OTHER_PARAMETERS]),
      own_parameters: 'text',
    },
    blocks: ({ name: series, dates: date, fits }) =>
      fits.map(({ parameters, ...fit }) => ({ ...parameters, ...fit, series, date, own_parameters: ownParameters(parameters) })),
  },
  {
    name: 'breaches',
    columns: { ...KEYS, ...numbers(['loss', 'var', 'es', 'excess']) },
    blocks: ({ name: series, dates, horizon, loss, methods }) =>
      methods.flatMap(({ method, levels }) =>
        levels.map(({ level, var: valueAtRisk, es }) => {
          const days = breachDays(loss, valueAtRisk);
          const pick = (values: Float64Array): Float64Array => Float64Array.from(days, (day) => values[day]);
          const excess = Float64Array.from(days, (day) => loss[day] - valueAtRisk[day]);
          const date = days.map((day) => dates[day]);
          return { series, date, method, level, horizon, loss: pick(loss), var: pick(valueAtRisk), es: es && pick(es), excess };
        }),
      ),
  },
];

const CONTRIBUTIONS: DailyTable = {
  name: 'contributions',
  columns: {
    series: 'text',
    date: 'text',
    instrument: 'text',
    shock: 'text',
    ...numbers(['exposure', 'move', 'loss', 'sigmas', 'rarity']),
  },
  blocks: ({ name: series, portfolio }) => (portfolio ? [{ series, ...portfolio.drivers }] : []),
};

/** The tables that a run with these settings writes. */
export const tablesOf = (settings: RunInfo['settings']): readonly DailyTable[] =>
  settings.positions === undefined ? TABLES : [...TABLES, CONTRIBUTIONS];

export interface OpenTable<Rows = unknown> {
  append(rows: Rows): void;
  /** The same as appending the series' `rows`, without holding them all at once. It may reuse the bytes that it has given to `write`. */
  appendSeries(forecasts: DatedForecasts): void;
  end?(): void;
}

/** How a table becomes a file. In a book, `rows` runs on the series' own thread, and `open` on the one that writes. */
export interface TableCodec<Rows = unknown> {
  readonly format: TableFormat;
  rows(table: DailyTable, forecasts: DatedForecasts): Rows;
  open(table: DailyTable, write: (data: string | Uint8Array) => void): OpenTable<Rows>;
}

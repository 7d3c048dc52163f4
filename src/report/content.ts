// What the report says, whatever its format.
import type { DatedForecasts, LevelForecasts, MethodForecasts } from '../forecasts.js';
import { capitalOf, stressPeriod, varRange } from '../regulation/capital.js';
import { exceptionLog } from '../regulation/exception-log.js';
import { quarterEnds } from '../regulation/history.js';
import { REGULATORY_LEVEL, type Zone } from '../regulation/zones.js';
import { isSkipped, TEST_LABELS, type Amount, type SeriesResult, type TestName } from '../scoring/result.js';
import { selectRows } from '../scoring/rows.js';
import type { RunInfo } from '../store/run-info.js';
import type { ReportOptions } from './options.js';
import { isIsoDate, levelText, type Cell, type Column, type Table } from './table.js';

export interface Report {
  readonly run: RunInfo;
  readonly result: SeriesResult;
  /** Only the rows of the period that was scored. */
  readonly forecasts: DatedForecasts;
  readonly options: ReportOptions;
  readonly title: string;
  readonly byline: string;
  readonly levels: readonly number[];
  /** The level nearest 99%, which the report leads with. */
  readonly level: number;
}

function scoredPeriod(f: DatedForecasts, { from, to }: SeriesResult): DatedForecasts {
  const [start, end] = [f.dates.indexOf(from), f.dates.lastIndexOf(to) + 1];
  const period = selectRows(
    f,
    Int32Array.from({ length: end - start }, (_, i) => start + i),
  );
  return {
    ...period,
    methods: period.methods.map((method, i) => ({ ...method, tailShape: f.methods[i].tailShape?.subarray(start, end) })),
    fits: f.fits.map((fits) => ({ ...fits, persistence: fits.persistence.subarray(start, end) })),
  };
}

export function reportOf(run: RunInfo, result: SeriesResult, f: DatedForecasts, options: ReportOptions): Report {
  const levels = [...new Set(result.results.map(({ level }) => level))].sort((a, b) => a - b);
  const [level] = levels.toSorted((a, b) => Math.abs(a - REGULATORY_LEVEL) - Math.abs(b - REGULATORY_LEVEL));
  const span = `${result.days} ${f.horizon > 1 ? `periods of ${f.horizon} days` : 'days'} from ${result.from}`;
  const byline = [
    options.entity,
    options.title && result.name,
    `As at ${result.to}`,
    span,
    options.author && `Prepared by ${options.author}`,
  ];
  const title = options.title ?? `VaR and ES backtest: ${result.name}`;
  return { run, result, forecasts: scoredPeriod(f, result), options, title, byline: byline.filter(Boolean).join(' · '), levels, level };
}

/** Each method with its forecasts at each of these levels. */
export const forecastsAt = (f: DatedForecasts, levels: readonly number[]): [MethodForecasts, LevelForecasts][] =>
  f.methods.flatMap((method) =>
    method.levels.filter((at) => levels.includes(at.level)).map((at): [MethodForecasts, LevelForecasts] => [method, at]),
  );

export const zoneCell = (zone: Zone | null | undefined, prefix = ''): Cell => (zone ? { zone, text: prefix + zone } : `${prefix}no zone`);
const amount = (value: Amount | undefined): number | null => (value === 'Infinity' ? Infinity : (value ?? null));
const METHOD: Column = ['Method', 'text'];
const LEVEL: Column = ['Level', 'level'];
const columnsOf = (kind: Column[1], ...headings: string[]): Column[] => headings.map((heading) => [heading, kind]);

export function standingTable({ result, level }: Report): Table {
  return {
    title: `Standing at ${levelText(level)}`,
    note: 'Zone and exceptions cover the latest 250 days; breaches and the verdict cover the whole period. Amounts are in the unit of the input.',
    columns: [
      METHOD,
      ['Zone', 'text'],
      ['Exceptions', 'count'],
      ['Verdict', 'text'],
      ['Breaches', 'count'],
      ['Expected', 'decimal'],
      ...columnsOf('amount', 'Next VaR', 'Next ES'),
    ],
    rows: result.results
      .filter((at) => at.level === level)
      .map(({ method, basel, breaches, expected }) => {
        const next = result.next.find((at) => at.method === method && at.level === level);
        const status = result.verdict.methods.find((judged) => judged.method === method)?.status ?? null;
        return [method, zoneCell(basel?.zone), basel?.exceptions ?? null, status, breaches, expected, amount(next?.var), amount(next?.es)];
      }),
  };
}

function matrixTable({ result, forecasts, levels }: Report): Table {
  return {
    title: 'Methods by level',
    note: 'Breaches / expected over the whole period, with the binomial zone. Too few breaches also count as green.',
    columns: [METHOD, ...columnsOf('text', ...levels.map(levelText))],
    rows: forecasts.methods.map(({ method }) => [
      method,
      ...levels.map((level) => {
        const found = result.results.find((at) => at.method === method && at.level === level);
        return found ? zoneCell(found.zone, `${found.breaches} / ${found.expected.toFixed(1)} `) : null;
      }),
    ]),
  };
}

function baselTable({ result }: Report): Table {
  return {
    title: 'Traffic light and desk limits',
    note:
      'Latest 250 days. The larger of the actual and hypothetical counts applies; a missing VaR or P&L is an exception. ' +
      'Multipliers exist only for 250 days of one-day 99% VaR; other samples get binomial zones.',
    columns: [
      METHOD,
      LEVEL,
      ...columnsOf('count', 'Days', 'Actual', 'Hypothetical', 'Counted', 'Missing'),
      ['Zone', 'text'],
      ...columnsOf('decimal', 'Plus factor', 'FRTB multiplier'),
      ['Desk limit', 'text'],
    ],
    rows: result.results.flatMap(({ method, level, basel }) =>
      basel
        ? [
            [
              method,
              level,
              basel.days,
              basel.actualExceptions,
              basel.hypotheticalExceptions,
              basel.exceptions,
              basel.missing,
              zoneCell(basel.zone),
              basel.plusFactor,
              basel.frtbMultiplier,
              basel.desk && `${basel.desk.passed ? 'within' : 'over'} ${basel.desk.limit}`,
            ],
          ]
        : [],
    ),
  };
}

function attributionTable({ result: { attribution: found } }: Report): Table {
  return {
    title: 'P&L attribution',
    note: 'Risk-theoretical against hypothetical P&L, latest 250 days. Green: Spearman above 0.80 and KS below 0.09. Red: below 0.70 or above 0.12.',
    columns: [...columnsOf('count', 'Days', 'Missing'), ...columnsOf('amount', 'Spearman', 'KS'), ['Zone', 'text']],
    rows: found ? [[found.days, found.missing, found.spearman, found.ks, zoneCell(found.zone)]] : [],
  };
}

function capitalTable({ forecasts: f, level }: Report): Table {
  const stress = stressPeriod(f.hypotheticalLoss ?? f.loss);
  const rows = forecastsAt(f, [level]).map(([{ method }, at]) => {
    const capital = stress && capitalOf(f, at, stress);
    return [
      method,
      ...varRange(at),
      ...(['multiplier', 'varCharge', 'stressedCharge', 'total'] as const).map((key) => capital?.[key] ?? null),
    ];
  });
  const assumptions =
    stress && rows.some((row) => row.at(-1) !== null)
      ? 'The VaR charge is the larger of the last VaR and the multiplier times its 60-day mean, scaled to ten days by √10. The stressed charge is ' +
        `the multiplier times √10 times the empirical 99% VaR of the worst 250 days reported (${f.dates[stress.firstRow]} to ` +
        `${f.dates[stress.lastRow]}), the same for every method. The position is taken as constant. For comparing models, not for filing.`
      : 'Capital needs 250 days of one-day 99% VaR.';
  return {
    title: `VaR at ${levelText(level)} and indicative capital`,
    note: `VaR over the latest 250 days. ${assumptions}`,
    columns: [
      METHOD,
      ...columnsOf('amount', 'Maximum', 'Minimum', 'Mean', 'Last'),
      ['Multiplier', 'decimal'],
      ...columnsOf('amount', 'VaR charge', 'Stressed charge', 'Capital'),
    ],
    rows,
  };
}

function quarterTable({ forecasts: f, level }: Report): Table {
  const pairs = forecastsAt(f, [level]);
  const histories = pairs.map(([, at]) => (isIsoDate(f.dates[0]) ? quarterEnds(f, at) : []));
  return {
    title: `Quarter ends at ${levelText(level)}`,
    note: 'Exceptions in the 250 days to each quarter end, latest first.',
    columns: [['Quarter end', 'date'], ...columnsOf('text', ...pairs.map(([{ method }]) => method))],
    rows: histories[0]
      .map(({ date }, i) => [date, ...histories.map((ends) => zoneCell(ends[i].basel.zone, `${ends[i].basel.exceptions} `))])
      .reverse(),
  };
}

function rankingTable({ result }: Report): Table {
  return {
    title: 'Ranking over all levels',
    note: 'A lower score is better. The data cannot tell apart the methods in the 90% model confidence set.',
    columns: [
      ['Score', 'text'],
      METHOD,
      ['Rank', 'count'],
      ['Mean score', 'amount'],
      ['p against benchmark', 'p'],
      ['Confidence set', 'text'],
    ],
    rows: result.comparisons
      .filter(({ level }) => level === null)
      .flatMap(({ score, ranking }) =>
        ranking.map(({ method, rank, meanScore, againstBenchmark: test, inConfidenceSet }) => [
          score,
          method,
          rank,
          meanScore,
          test ? (isSkipped(test) ? null : test.pValue) : 'benchmark',
          inConfidenceSet ? 'in' : 'out',
        ]),
      ),
  };
}

function nextTable({ result }: Report): Table {
  const rows = result.next.map((at) => [at.method, at.level, amount(at.var), amount(at.es)]);
  return { title: 'Next forecast at every level', columns: [METHOD, LEVEL, ...columnsOf('amount', 'VaR', 'ES')], rows };
}

export const summaryTables = (report: Report): Table[] =>
  [matrixTable, baselTable, attributionTable, capitalTable, rankingTable, nextTable, quarterTable]
    .map((build) => build(report))
    .filter(({ rows }) => rows.length > 0);

export function exceptionTable({ forecasts: f, options: { notes = [] } }: Report, levels: readonly number[]): Table {
  const log = forecastsAt(f, levels).flatMap(([method, at]) =>
    exceptionLog(f, method, at).map((found) => ({ ...found, method: method.method, level: at.level })),
  );
  const explanations = new Map<string, string>();
  for (const { date, cause, commentary } of notes) {
    explanations.set(date, [explanations.get(date), [cause, commentary].filter(Boolean).join(': ')].filter(Boolean).join('; '));
  }
  const unexplained = log.filter(({ row }) => !explanations.get(f.dates[row])).length;
  const logged = new Set(log.map(({ row }) => f.dates[row]));
  const stray = [...explanations.keys()].filter((date) => !logged.has(date));
  return {
    title: `Exception log at ${levels.map(levelText).join(', ')}`,
    note:
      `Exceptions: ${log.length}, latest first. Unexplained: ${unexplained}.` +
      (stray.length > 0 ? ` Notes that match none of them: ${stray.join(', ')}.` : ''),
    columns: [
      ['Date', 'date'],
      METHOD,
      LEVEL,
      ['Type', 'text'],
      ...columnsOf('amount', 'Loss', 'VaR', 'ES', 'Excess'),
      ['Excess %', 'percent'],
      ['Days since', 'count'],
      ['Sigmas', 'decimal'],
      ...columnsOf('prose', 'Also breached', 'Explanation'),
    ],
    rows: log
      .sort((a, b) => b.row - a.row)
      .map((found) => [
        f.dates[found.row],
        found.method,
        found.level,
        f.hypotheticalLoss ? `${found.kind} (${found.basis})` : found.kind,
        found.loss,
        found.var,
        found.es,
        found.excess,
        found.excessShare,
        found.daysSince,
        found.sigmas,
        found.alsoBreached.join(', '),
        explanations.get(f.dates[found.row]) || 'Unexplained',
      ]),
  };
}

const TEST_NAMES = Object.keys(TEST_LABELS) as TestName[];
const VALIDATION = 'These tests, the ES tests among them, are model validation and not regulation: no rule backtests ES itself.';

/** The p-values of one level, with a column per method. */
export function testMatrix({ result }: Report, level: number): Table {
  const results = result.results.filter((at) => at.level === level);
  return {
    title: `Validation tests at ${levelText(level)}`,
    note: `P-values, exact or simulated where the test allows; a dash marks a test that could not be made. ${VALIDATION}`,
    columns: [['Test', 'text'], ...columnsOf('p', ...results.map(({ method }) => method))],
    rows: TEST_NAMES.map((name) => [
      TEST_LABELS[name],
      ...results.map(({ tests: { [name]: test } }) => (isSkipped(test) ? null : test.finiteSampleP)),
    ]),
  };
}

export function testList({ result }: Report): Table {
  return {
    title: 'Validation tests',
    note: VALIDATION,
    columns: [
      METHOD,
      LEVEL,
      ['Test', 'prose'],
      ['Statistic', 'amount'],
      ...columnsOf('p', 'p-value', 'Finite-sample p'),
      ['Basis', 'prose'],
    ],
    rows: result.results.flatMap(({ method, level, tests }) =>
      TEST_NAMES.map((name) => {
        const test = tests[name];
        const outcome = isSkipped(test)
          ? [null, null, null, `skipped: ${test.skipped}`]
          : [test.statistic, test.pValue, test.finiteSampleP, test.basis];
        return [method, level, TEST_LABELS[name], ...outcome];
      }),
    ),
  };
}

export function provenanceTable({ run, result }: Report): Table {
  const listed = (values: object): string =>
    Object.entries(values)
      .map(([name, value]) => `${name}: ${value}`)
      .join('; ');
  return {
    title: 'Sources and settings',
    note: 'This report is a statistical backtest. It implies no approval by any supervisor.',
    columns: [
      ['Item', 'text'],
      ['Detail', 'prose'],
    ],
    rows: [
      ...run.inputs.flatMap(({ file, sha256 }) => [
        ['Data', file],
        ['SHA-256', sha256],
      ]),
      ['Settings', listed({ ...run.settings, seed: run.seed })],
      ['Signs', 'A loss is minus the P&L. VaR and ES are loss amounts in the unit of the input. A breach is a loss strictly above VaR.'],
      ['Version', `tailcheck ${run.version}`],
      ...(run.warnings.length > 0 ? run.warnings : ['None']).map((warning) => ['Data warning', warning]),
      ...result.fits.map(({ model, statuses }) => [`Fits of ${model}`, listed(statuses)]),
      ...result.notes.map((note) => ['Note', note]),
      ['Command', run.command],
    ],
  };
}

/** The tables that follow the standing and the charts in the page, the PDF and the Markdown. */
export const detailTables = (report: Report): Table[] => [
  ...summaryTables(report),
  exceptionTable(report, [report.level]),
  ...report.levels.map((level) => testMatrix(report, level)),
];

import writeExcelFile, { type Cell as SheetCell } from 'write-excel-file/node';
import { rollingExceptions } from '../regulation/history.js';
import { terminalText } from '../text.js';
import { exceptionTable, forecastsAt, provenanceTable, standingTable, summaryTables, testList, type Report } from './content.js';
import { cellText, isFigure, isIsoDate, levelText, type Cell, type Column, type ColumnKind, type Table } from './table.js';

const NUMBER_FORMATS: Partial<Record<ColumnKind, string>> = { count: '0', decimal: '0.00', percent: '0.0%', level: '0.0#%', p: '0.0000' };

const textCell = (text: string) => ({ type: String, value: terminalText(text) });
const boldCell = (text: string) => ({ ...textCell(text), fontWeight: 'bold' as const });

function sheetCell(cell: Cell, kind: ColumnKind): SheetCell {
  if (cell === null || Number.isNaN(cell)) return null;
  if (typeof cell === 'number' && Number.isFinite(cell)) return { type: Number, value: cell, format: NUMBER_FORMATS[kind] };
  const text = cellText(cell, kind);
  return kind === 'date' && isIsoDate(text) ? { type: Date, value: new Date(text), format: 'yyyy-mm-dd' } : textCell(text);
}

const gridOf = ({ columns, rows }: Table): SheetCell[][] => [
  columns.map(([heading, kind]): SheetCell => ({
    ...boldCell(heading),
    backgroundColor: '#f3efe7',
    align: isFigure(kind) ? 'right' : 'left',
  })),
  ...rows.map((row) => row.map((cell, i) => sheetCell(cell, columns[i][1]))),
];

function dailyTable({ forecasts: f, levels }: Report): Table {
  const series: [string, Float64Array | undefined][] = [
    ['Loss', f.loss],
    ['Hypothetical loss', f.hypotheticalLoss],
    ['Theoretical loss', f.theoreticalLoss],
  ];
  for (const [{ method }, at] of forecastsAt(f, levels)) {
    const name = `${method} ${levelText(at.level)}`;
    series.push([`${name} VaR`, at.var], [`${name} ES`, at.es], [`${name} 250-day count`, rollingExceptions(f, at)]);
  }
  const present = series.flatMap(([heading, values]) => (values ? [{ heading, values }] : []));
  return {
    title: 'Daily data',
    columns: [['Date', 'date'], ...present.map(({ heading }): Column => [heading, 'amount'])],
    rows: f.dates.map((date, row) => [date, ...present.map(({ values }) => values[row])]),
  };
}

const sheetOf = (sheet: string, table: Table) => ({
  sheet,
  data: gridOf(table),
  stickyRowsCount: 1,
  columns: table.columns.map(([heading, kind]) => ({ width: kind === 'prose' ? 40 : Math.max(14, heading.length + 2) })),
});

export function renderReportWorkbook(report: Report): Promise<Buffer> {
  const opening = [[boldCell(report.title)], ...[report.byline, ...report.result.verdict.sentences].map((line) => [textCell(line)])];
  const blocks = [standingTable(report), ...summaryTables(report), provenanceTable(report)].flatMap((table) => [
    [null],
    [boldCell(table.title)],
    ...(table.note ? [[textCell(table.note)]] : []),
    ...gridOf(table),
  ]);
  const tests = testList(report);
  return writeExcelFile([
    { sheet: 'Summary', data: [...opening, ...blocks], columns: Array.from({ length: 12 }, () => ({ width: 18 })) },
    sheetOf('Exceptions', exceptionTable(report, report.levels)),
    { ...sheetOf('Tests', tests), data: [...gridOf(tests), [null], [textCell(tests.note ?? '')]] },
    sheetOf('Daily data', dailyTable(report)),
  ]).toBuffer();
}

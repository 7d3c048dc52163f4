// Step 2: the blocks that stand side by side in a grid, each with its own dates.
import { InputError } from '../../core/errors.js';
import type { ReadOptions } from '../../core/options/input.js';
import { indexOfName, listed, quoted, range, textOf, type Cell, type Grid } from '../bytes/grid.js';
import { countOf } from './dates.js';
import { monthStampOf } from './months.js';
import { bodyOf, firstCellOf, isMostly, type DateKind, type Survey } from './survey.js';
import { calendarPartOf, isDateName, isFixedDateName, isMainDateName, isSideDateName, wordsOf } from './vocabulary.js';

/** Where a block's dates are: one column, or three for year, month and day. */
export interface DateSource {
  readonly columns: readonly number[];
  readonly kind: DateKind;
  readonly survey: Survey;
}

export interface Block {
  /** Adjacent columns. They may include cells that turn out to lie beside the table. */
  readonly columns: readonly Survey[];
  readonly dates?: DateSource;
  /** The columns of numbers that touch the dates, or the longest such column. The header stands over these. */
  readonly core: readonly number[];
  /** From the first column that touches the dates to the last of the core. Titles and notes are looked for here. */
  readonly span: readonly number[];
}

/** Whether a second column of dates, under a header of its own, may start a block or always belongs to the same rows. */
export type Purpose = 'series' | 'columns';

/** Dates in a smaller share of the rows than this do not date the file. */
const LEAST_SHARE_DATED = 0.1;
/** A calendar has each date once, give or take a slip; an expiry repeats. */
const LEAST_SHARE_DISTINCT = 0.8;

/** With a two-digit year, only a month's name fixes the order of the parts. */
const MONTH_NAMES = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

const labelOf = ({ labels }: Survey): string => labels.at(-1) ?? '';

export function stampOf(grid: Grid, { columns, kind }: DateSource, row: number): Cell {
  if (kind === 'months') return monthStampOf(grid.cell(row, columns[0]));
  if (columns.length === 1) return grid.cell(row, columns[0]);
  const parts = columns.map((column) => textOf(grid.cell(row, column)).replace(/\.0$/, ''));
  const [year, month, day] = parts;
  if (/^\d\d?$/.test(year)) return `${day} ${MONTH_NAMES[Number(month) - 1] ?? month} ${year.padStart(2, '0')}`;
  return parts.every((part) => part === '') ? '' : parts.join('-');
}

/** Year, month and day in three columns: by their headers, or side by side in that order where there are none. */
function datesInParts(surveys: readonly Survey[]): DateSource[] {
  const within = ({ rows, cellOn }: Survey, least: number, most: number): boolean =>
    isMostly(rows, (row) => {
      const count = countOf(cellOn(row));
      return Number.isInteger(count) && count >= least && count <= most;
    });
  const nearest = (part: string, { column }: Survey): Survey | undefined =>
    surveys
      .filter((other) => calendarPartOf(labelOf(other)) === part)
      .sort((a, b) => Math.abs(a.column - column) - Math.abs(b.column - column) || b.column - a.column)[0];
  return surveys.flatMap((year): DateSource[] => {
    const named = calendarPartOf(labelOf(year)) === 'year';
    if (!within(year, named ? 0 : 1700, 2200)) return [];
    const [month, day] = named ? [nearest('month', year), nearest('day', year)] : surveys.slice(year.column + 1, year.column + 3);
    if (!month || !day || !within(day, 1, 31) || !(named || (within(month, 1, 12) && new Set(bodyOf(day)).size > 2))) return [];
    return [{ columns: [year.column, month.column, day.column], kind: 'written', survey: year }];
  });
}

function namedColumns(surveys: readonly Survey[], name: string): Survey[] {
  const named = surveys.filter(
    ({ labels, rows, cellOn }) => indexOfName([...labels, ...rows.slice(0, 30).map(cellOn).map(textOf)], name) >= 0,
  );
  const numbered = surveys[Number(/^column ([1-9]\d*)$/.exec(name)?.[1]) - 1];
  if (named.length > 0 || numbered) return named.length > 0 ? named : [numbered];
  const labels = surveys.map(labelOf).filter((label) => label !== '');
  throw new InputError((option) => `has no column ${quoted(name)}. Give ${option('dateColumn')}, one of: ${listed(labels)}.`, {
    choices: { dateColumn: [...labels, 'none'] },
    settledBy: ['dateColumn'],
  });
}

/** Every column that could date rows, from the left, and those of them that were asked for. */
function dateSources(surveys: readonly Survey[], { dateColumn, dateFormat }: ReadOptions): { sources: DateSource[]; asked: Set<Survey> } {
  if (dateColumn === 'none') return { sources: [], asked: new Set() };
  const asked = new Set(dateColumn === undefined ? [] : namedColumns(surveys, dateColumn));
  const countsAsked = dateFormat === 'excel' || dateFormat === 'unix';
  const kindOf = (survey: Survey): DateKind | undefined => {
    const numeric = survey.numbers > survey.rows.length / 2;
    if (asked.has(survey) && survey.dates === 'months' && !countsAsked) return 'months';
    if (asked.has(survey)) return survey.dates === 'written' || !numeric || (dateFormat && !countsAsked) ? 'written' : 'counted';
    // In the first column, such a label may only head the last of several rows of notes.
    if (isFixedDateName(labelOf(survey)) && (survey.column > 0 || survey.labels.length === 1)) return undefined;
    if (countsAsked && numeric && (survey.labels.some(isDateName) || survey.column === 0)) return 'counted';
    return dateFormat && survey.dates === 'unread' ? 'written' : survey.dates;
  };
  const inParts = datesInParts(surveys);
  const isPart = ({ column }: Survey): boolean => inParts.some(({ columns }) => columns.includes(column));
  const single = surveys.flatMap((survey) => {
    const kind = isPart(survey) ? undefined : kindOf(survey);
    return kind ? [{ columns: [survey.column], kind, survey }] : [];
  });
  const sources = [...single, ...inParts].sort((a, b) => a.survey.column - b.survey.column);

  const longest = Math.max(...surveys.map(({ numbers }) => numbers));
  const isLong = (survey: Survey | undefined): boolean => (survey?.rows.length ?? 0) >= LEAST_SHARE_DATED * longest;
  const datesFile = ({ survey }: DateSource): boolean =>
    isLong(survey) || asked.has(survey) || (isMainDateName(labelOf(survey)) && isLong(surveys[survey.column + 1]));
  return { sources: sources.some(datesFile) ? sources : [], asked };
}

/** The column that dates a block's rows, where it has several. Each preference narrows the choice, and the leftmost is taken. */
function chooseDates(sources: readonly DateSource[], asked: ReadonlySet<Survey>): DateSource | undefined {
  const longest = Math.max(...sources.map(({ survey }) => survey.rows.length));
  const preferences: ((source: DateSource) => boolean)[] = [
    ({ survey }) => asked.has(survey),
    ({ kind }) => kind !== 'unread',
    ({ kind }) => kind !== 'months',
    ({ survey }) => survey.rows.length >= longest / 2,
    ({ survey }) => isMainDateName(labelOf(survey)),
    ({ kind }) => kind === 'written',
    ({ survey }) => !isSideDateName(labelOf(survey)),
    ({ survey }) => survey.labels.some(isDateName),
  ];
  return preferences.reduce((left, prefers) => (left.some(prefers) ? left.filter(prefers) : left), sources)[0];
}

/** Whether `next`, with values before and after it and no empty column to part them, dates values of its own. */
function startsBlock(first: DateSource, next: DateSource, purpose: Purpose, asked: ReadonlySet<Survey>): boolean {
  const [label, body] = [labelOf(next.survey), bodyOf(next.survey)];
  const stem = (text: string): string => wordsOf(text).replace(/ ?\d+$/, '');
  if (stem(label) === stem(labelOf(first.survey))) return true;
  if (asked.size > 0 || isSideDateName(label) || new Set(body).size < LEAST_SHARE_DISTINCT * body.length) return false;
  // Beside a column that is headed as dates, numbers in order under another name are only figures.
  if (!isDateName(label)) return next.kind === 'written' || label === '' || !isDateName(labelOf(first.survey));
  const firstBody = bodyOf(first.survey);
  const repeatsFirst = body.every((cell, i) => cell === firstBody[i]);
  return purpose === 'series' && !repeatsFirst && (next.kind === first.kind || /date/i.test(label));
}

function unreadRefusal(grid: Grid, { survey }: DateSource): InputError {
  const problem = `line ${grid.lineOf(survey.rows[0])}: ${quoted(firstCellOf(survey))} is not a Gregorian date with day, month and year`;
  return new InputError(
    (option) => `${problem}. Write the dates as YYYY-MM-DD, or give ${option('dateColumn')} none if the rows run oldest first.`,
    { choices: { dateColumn: ['none'] }, settledBy: ['dateColumn'] },
  );
}

export function blocksOf(grid: Grid, surveys: readonly Survey[], options: ReadOptions, purpose: Purpose): Block[] {
  const { sources, asked } = dateSources(surveys, options);
  if (sources.length > 0 && sources.every(({ kind }) => kind === 'unread')) throw unreadRefusal(grid, sources[0]);
  const dateColumns = new Set(sources.flatMap(({ columns }) => columns));
  const holdsValues = (column: number): boolean => surveys[column].numbers > 0 && !dateColumns.has(column);
  const longest = surveys.reduce((most, survey) => (survey.numbers > most.numbers ? survey : most));
  const headerRow = ((chooseDates(sources, asked)?.survey ?? longest).rows[0] ?? 0) - 1;
  const isEmpty = (column: number): boolean => surveys[column].lastRow < Math.max(headerRow, 0);
  /** The columns round this one, up to an empty one on each side. */
  const touching = (column: number): number[] => {
    let [start, end] = [column, column + 1];
    while (start > 0 && !isEmpty(start - 1)) start--;
    while (end < surveys.length && !isEmpty(end)) end++;
    return range(start, end);
  };

  const starts = [0];
  let first = sources[0];
  sources.slice(1).forEach((next, i) => {
    const [previous, column] = [Math.max(...sources[i].columns), Math.min(...next.columns)];
    const between = range(previous + 1, column);
    const around = touching(column);
    const before = range(Math.max(starts[starts.length - 1], touching(previous)[0]), first.survey.column);
    // The dates may stand to the right of their values, as in AAA, Date, BBB, Date.
    const datesLast = before.some(holdsValues) && dateColumns.has(around[around.length - 1]);
    const gap = between.findLast(isEmpty);
    const hasOwnValues = datesLast || around.some((other) => other > column && holdsValues(other));
    const followsValues = range(starts[starts.length - 1], column).some(holdsValues);
    if (gap !== undefined && followsValues && around.some(holdsValues)) starts.push(gap + 1);
    else if (between.some(holdsValues) && hasOwnValues && startsBlock(first, next, purpose, asked)) {
      starts.push(datesLast ? previous + 1 : column);
    } else return;
    first = next;
  });

  return starts.map((start, i) => {
    const columns = surveys.slice(start, starts[i + 1]);
    const isOwn = (column: number): boolean => column >= start && column < start + columns.length;
    const own = sources.filter(({ survey }) => isOwn(survey.column));
    const dates = chooseDates(own, asked);
    const near = touching((dates?.survey ?? longest).column).filter((column) => isOwn(column) && !dates?.columns.includes(column));
    const values = (near.some(holdsValues) ? near : columns.map(({ column }) => column)).filter(holdsValues);
    const most = Math.max(...values.map((column) => surveys[column].numbers));
    const core = dates ? values.filter((column) => surveys[column].numbers >= most / 2) : values;
    const held = [...(core.length > 0 ? core : near), ...(dates?.columns ?? [])];
    return { columns, dates, core: core.length > 0 ? core : near, span: range(Math.min(...near, ...held), Math.max(...held) + 1) };
  });
}

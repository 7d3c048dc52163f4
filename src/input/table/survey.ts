// Step 1: what each column of a grid holds, judged from a sample of its rows, and so which columns hold dates.
import { DAY_MILLISECONDS } from '../../core/dates.js';
import { range, textOf, type Cell, type Cells } from '../bytes/grid.js';
import { countOf, isOtherCalendar, isSerial, looksLikeDate, unixMilliseconds } from './dates.js';
import { holdsMonths, PACKED_MONTH } from './months.js';
import { isMissing, looksLikeNumber } from './numbers.js';
import { calendarPartOf, fieldOf, isDateName, isIdentifierName, isMainDateName, isTimeName } from './vocabulary.js';
import { hasDateShape, written } from './written-date.js';

/** Dates that are written out, counted as Excel serials or Unix time, months as YYYYMM, or plainly dates but in no form that is read. */
export type DateKind = 'written' | 'counted' | 'months' | 'unread';

export interface Survey {
  readonly column: number;
  /** The text above the values, nearest last. That is empty under a title, where the header is blank. */
  readonly labels: readonly string[];
  /** The sampled rows from the first value on, but for those where it is missing. */
  readonly rows: readonly number[];
  cellOn(row: number): Cell;
  readonly numbers: number;
  /** The last sampled row in which anything is written, or -1. */
  readonly lastRow: number;
  readonly dates?: DateKind;
}

/** The cells on its rows. They are not kept, since those of a wide file would weigh more than its text. */
export const bodyOf = ({ rows, cellOn }: Survey): Cell[] => rows.map(cellOn);
export const firstCellOf = ({ rows, cellOn }: Survey): Cell | undefined => (rows.length > 0 ? cellOn(rows[0]) : undefined);

const SAMPLE = { head: 300, spread: 100 };
const MOST_LABELS = 30;
const LONGEST_NAME = 25;
/** The share of steps that go one way in a column that runs in order. A long file starts again with each instrument. */
const IN_ORDER = 0.8;
/** So many values in order, with no header to say that they are dates, are no accident. */
const LONG_RUN = 20;
const LONGEST_STEP_DAYS = 92;
const LAST_UNIX_YEAR = 2100;
/** A day, a weekend, a week and a month. */
const CALENDAR_STEPS = [1, 3, 7, 28, 29, 30, 31];
/** What a spreadsheet shows, and may save, for a date that does not fit its column. */
const TOO_NARROW = /^#{3,}$/;

/** All of the first rows, then a few from the whole length. */
export function sampleRows(start: number, end: number): number[] {
  const headEnd = Math.min(end, start + SAMPLE.head);
  const count = Math.min(SAMPLE.spread, end - headEnd);
  return [...range(start, headEnd), ...range(1, count + 1).map((i) => headEnd - 1 + Math.floor((i * (end - headEnd)) / count))];
}

export function isMostly<Item>(items: readonly Item[], holds: (item: Item) => boolean): boolean {
  let found = 0;
  for (let i = 0; i < items.length && found <= items.length / 2 && i - found < items.length / 2; i++) if (holds(items[i])) found++;
  return found > items.length / 2;
}

function isNearlyAll<Item>(items: readonly Item[], holds: (item: Item) => boolean): boolean {
  let possible = items.length;
  for (let i = 0; i < items.length && possible >= IN_ORDER * items.length; i++) if (!holds(items[i])) possible--;
  return possible >= IN_ORDER * items.length;
}

export const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** 1 if the numbers rise, -1 if they fall, and otherwise 0; with the steps between those that differ. */
function courseOf(counts: readonly number[]): { direction: number; steps: number[] } {
  const steps = counts.map((count, i) => count - counts[i - 1]).filter((step) => step !== 0 && !Number.isNaN(step));
  const rising = steps.filter((step) => step > 0).length / steps.length;
  return { direction: rising >= IN_ORDER ? 1 : rising <= 1 - IN_ORDER ? -1 : 0, steps: steps.map(Math.abs) };
}

const namesDates = (label: string): boolean => label.length < LONGEST_NAME && isDateName(label) && !fieldOf(label);
const namesValues = (label: string = ''): boolean => fieldOf(label) !== undefined || (isIdentifierName(label) && !isDateName(label));

function holdsCounts(body: readonly Cell[], labels: readonly string[], isFirst: boolean): boolean {
  const isUnix = (count: number): boolean => count >= 1e8 && count * unixMilliseconds(count) < Date.UTC(LAST_UNIX_YEAR, 0);
  const serials = isMostly(body, (cell) => isSerial(countOf(cell)));
  if (!serials && !isMostly(body, (cell) => isUnix(countOf(cell)))) return false;
  const label = labels.at(-1) ?? '';
  // "Data" heads dates in Portuguese and anything in English.
  if (labels.some((text) => namesDates(text) && !/^data$/i.test(text)) || (isTimeName(label) && !serials)) return true;
  const counts = body.map(countOf).filter(Number.isFinite);
  const { direction, steps } = courseOf(counts);
  if (direction === 0 || namesValues(label)) return false;
  const unit = serials ? DAY_MILLISECONDS : unixMilliseconds(median(counts));
  const stepDays = (median(steps) * unit) / DAY_MILLISECONDS;
  if (stepDays > LONGEST_STEP_DAYS) return false;
  if (!serials) return isFirst || steps.length >= LONG_RUN || isMostly(steps, (step) => Math.round(step * unit) % 60_000 === 0);
  if (!counts.every(Number.isInteger)) return isFirst && steps.length >= LONG_RUN && stepDays <= 1;
  const neverTurns = counts.every((count, i) => i === 0 || direction * (count - counts[i - 1]) >= 0);
  return (isFirst && neverTurns) || (steps.length > 1 && isMostly(steps, (step) => CALENDAR_STEPS.includes(step)));
}

/** Digits that spell a date in a form that is too doubtful to read: 202401, 240115, 150124, 15012024, 01152024. */
const PACKED_DATES = [
  PACKED_MONTH,
  /^\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])$/,
  /^(0?[1-9]|[12]\d|3[01])\.?(0[1-9]|1[0-2])(19|20)\d\d$/,
  /^(0?[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])(19|20)\d\d$/,
];

/** A few numbers may have such a form by chance, so more are needed where nothing else suggests dates. */
const FEWEST_PACKED = { likely: 3, anywhere: 6 };

function holdsUnreadDates(body: readonly Cell[], labels: readonly string[], isFirst: boolean): boolean {
  const label = labels.at(-1) ?? '';
  const countsRows = (): boolean => body.every((cell) => /^\d{1,7}$/.test(textOf(cell))) && courseOf(body.map(countOf)).direction > 0;
  const isPacked = (): boolean =>
    PACKED_DATES.some((shape) => isNearlyAll(body, (cell) => shape.test(textOf(cell)))) &&
    new Set(body).size >= (isFirst || labels.some(namesDates) ? FEWEST_PACKED.likely : FEWEST_PACKED.anywhere);
  if (isMainDateName(label)) return isPacked() || !countsRows();
  if (namesValues(label)) return false;
  if (isMostly(body, hasDateShape)) return true;
  const named = namesDates(label) || calendarPartOf(label) === 'year';
  // Without its dates, a file that counts its days or years down would be read backwards.
  return isPacked() || (named && courseOf(body.map(countOf)).direction < 0 && new Set(body).size > 1);
}

export function dateKindOf(body: readonly Cell[], labels: readonly string[], isFirst: boolean): DateKind | undefined {
  if (body.length === 0) return undefined;
  if (isMostly(body, looksLikeDate) && !(fieldOf(labels.at(-1) ?? '') && !isDateName(labels.at(-1) ?? '') && body.every(looksLikeNumber))) {
    const years = body.flatMap((cell) => written(cell) ?? []).map(({ fields }) => Math.max(...fields));
    return isOtherCalendar(years) ? 'unread' : 'written';
  }
  if (holdsCounts(body, labels, isFirst)) return 'counted';
  if (labels.some(namesDates) && body.filter(looksLikeDate).length >= body.length / 10) return 'written';
  const label = labels.at(-1) ?? '';
  if ((isDateName(label) || !namesValues(label)) && holdsMonths(body, label)) return 'months';
  return holdsUnreadDates(body, labels, isFirst) ? 'unread' : undefined;
}

const isValue = (cell: Cell): boolean => looksLikeNumber(cell) || hasDateShape(cell);

/** Where the values start: at the first two in a row, since a lone one may belong to a title. */
function topOf(cells: readonly Cell[]): number {
  const top = cells.findIndex((cell, i) => isValue(cell) && (i === cells.length - 1 || isValue(cells[i + 1]) || isMissing(cells[i + 1])));
  const header = cells.slice(0, MOST_LABELS).findIndex((cell) => isMainDateName(textOf(cell)));
  return top >= 0 ? top : Math.max(header, 0) + 1;
}

/** Titles stand in the first column. Where the header leaves that column blank, the last of them is nearest, and is no header. */
function endsInTitle(labels: readonly string[], labelRow: number | undefined, nextLabelRow: number | undefined): boolean {
  const label = labels.at(-1) ?? '';
  // In a header of two rows, the first may name the dates or the instruments.
  const isHeader = label.length < LONGEST_NAME && (namesDates(label) || isIdentifierName(label) || calendarPartOf(label) !== undefined);
  return labelRow !== undefined && (nextLabelRow === undefined || labelRow < nextLabelRow) && !isHeader;
}

/** What is written in a column, on the sampled rows. */
interface Filled {
  readonly rows: readonly number[];
  readonly cells: readonly Cell[];
}

function filledIn(grid: Cells, sample: readonly number[], column: number): Filled {
  const rows: number[] = [];
  const cells: Cell[] = [];
  for (const row of sample) {
    const cell = grid.cell(row, column);
    if (cell === '') continue;
    rows.push(row);
    cells.push(cell);
  }
  return { rows, cells };
}

function labelsOf({ rows, cells }: Filled, top: number, besideTitles: Filled | undefined): string[] {
  const above = cells.slice(Math.max(0, top - MOST_LABELS), top).map(textOf);
  const labels = above.filter((label) => !/^(#|n\/a$)/i.test(label));
  if (!besideTitles || besideTitles.rows.length === 0 || besideTitles.rows.length < rows.length / 2) return labels;
  const nextLabelRow = besideTitles.rows.findLast((row) => row < rows[top]);
  return endsInTitle(labels, rows[top - 1], nextLabelRow) ? [...labels, ''] : labels;
}

/** A column `isFirst` if nothing is written to its left. */
function surveyOfColumn(grid: Cells, sample: readonly number[], column: number, isFirst: boolean, headerRow: number | undefined): Survey {
  const filled = filledIn(grid, sample, column);
  const top = headerRow === undefined ? topOf(filled.cells) : Number(filled.rows[0] === headerRow);
  const labels = labelsOf(filled, top, isFirst && headerRow === undefined ? filledIn(grid, sample, column + 1) : undefined);
  const rows: number[] = [];
  const body: Cell[] = [];
  let numbers = 0;
  for (let i = top; i < filled.cells.length; i++) {
    const cell = filled.cells[i];
    if (looksLikeNumber(cell)) numbers++;
    else if (isMissing(cell) && !TOO_NARROW.test(textOf(cell))) continue;
    rows.push(filled.rows[i]);
    body.push(cell);
  }
  const cellOn = (row: number): Cell => grid.cell(row, column);
  return { column, labels, rows, cellOn, numbers, lastRow: filled.rows.at(-1) ?? -1, dates: dateKindOf(body, labels, isFirst) };
}

/** With `headerRow`, that row holds the labels and nothing above it counts. */
export function surveyOf(grid: Cells, headerRow: number | undefined): Survey[] {
  const sample = sampleRows(Math.max(headerRow ?? 0, 0), grid.height);
  let width = sample.reduce((most, row) => Math.max(most, grid.widthOf(row)), 0);
  while (width > 0 && filledIn(grid, sample, width - 1).rows.length === 0) width--;
  const surveys: Survey[] = [];
  for (let column = 0; column < width; column++) {
    surveys.push(surveyOfColumn(grid, sample, column, column === 0 || surveys[column - 1].lastRow < 0, headerRow));
  }
  // The only numbers of a file are its values, however they run.
  const numeric = surveys.filter(({ numbers }) => numbers > 0);
  const isOnlyValues = (survey: Survey): boolean => numeric.length === 1 && survey === numeric[0] && !survey.labels.some(namesDates);
  return surveys.map((survey) =>
    isOnlyValues(survey) && survey.dates !== 'written' && isMostly(bodyOf(survey), looksLikeNumber)
      ? { ...survey, dates: undefined }
      : survey,
  );
}

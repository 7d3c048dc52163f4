// Every column of a table is its dates, a column of values, or something else that can be named.
import { textOf, type Cell } from '../bytes/grid.js';
import { rememberedFor } from '../remembered.js';
import { countOf } from '../table/dates.js';
import { isMissing, looksLikeNumber } from '../table/numbers.js';
import type { FileColumn, FileTable } from '../table/table.js';
import { calendarPartOf, fieldOf, isCodeName, isKeyName, isRowNumberName, isTimeName } from '../table/vocabulary.js';
import { isSplitFactorName } from './split-factor.js';

export type Role =
  'dates' | 'values' | 'other dates or times' | 'row numbers' | 'codes' | 'attributes' | 'text' | 'empty' | 'a calculation beside the data';

const SAMPLE = 50;
/** Figures in the first few rows of a much longer table, and in none after, are a summary of it. */
const SUMMARY = { rows: 12, shorterBy: 10 };
/** So many values in order of size were sorted. */
const SORTED_RUN = 30;

/** In SDMX, as statistical offices publish, one column holds the observations. The others, in capitals too, describe them. */
const OBSERVATIONS = /^obs_value\b/i;
const SDMX_NAME = /^[A-Z][A-Z\d_]*(:|$)/;
const ATTRIBUTE = /^(unit[_ ]mult(iplier)?|powercode( code)?|decimals|base_per|obs_(status|conf|pre_break))(:|$)/i;

const hasObservations = rememberedFor(({ columns }: FileTable) => columns.some(({ header, owner }) => OBSERVATIONS.test(header) && !owner));

function isAttribute(header: string, table: FileTable): boolean {
  if (ATTRIBUTE.test(header) || isSplitFactorName(header)) return true;
  return SDMX_NAME.test(header) && !OBSERVATIONS.test(header) && hasObservations(table);
}

/** The first cells that are not missing, and the row of the last of them. */
function firstCells(table: FileTable, column: FileColumn): { cells: Cell[]; lastRow: number } {
  const cells: Cell[] = [];
  let lastRow = -1;
  for (let row = 0; row < table.height && cells.length < SAMPLE; row++) {
    const cell = table.cell(row, column);
    if (isMissing(cell)) continue;
    cells.push(cell);
    lastRow = row;
  }
  return { cells, lastRow };
}

export function roleOf(table: FileTable, column: FileColumn): Role {
  if (table.dateColumns.includes(column)) return 'dates';
  const { header, named, detached, survey, index } = column;
  const { cells, lastRow } = firstCells(table, column);
  if (cells.length === 0) return 'empty';
  const field = fieldOf(header);
  const numbers = cells.filter(looksLikeNumber).length;
  if (survey.dates !== undefined) return 'other dates or times';
  if (numbers === 0 || (numbers < cells.length / 2 && !field)) return 'text';

  const counts = cells.map(countOf);
  const whole = counts.every(Number.isInteger);
  const rises = counts.every((count, i) => i === 0 || count >= counts[i - 1]);
  const inOrder = rises || counts.every((count, i) => i === 0 || count <= counts[i - 1]);
  if (lastRow < SUMMARY.rows && table.height > SUMMARY.shorterBy * (lastRow + 1)) return 'a calculation beside the data';
  if (detached && cells.length >= SORTED_RUN && inOrder && counts.some((count) => count < 0)) return 'a calculation beside the data';
  // The same instruments again, past an empty column, are their returns or the like.
  const repeatsHeader = (other: FileColumn): boolean => !other.detached && other.header === header;
  if (detached && !field && column.owner === undefined && table.columns.some(repeatsHeader)) return 'a calculation beside the data';
  if (field?.kind) return 'values';
  if ((calendarPartOf(header) && whole) || (isTimeName(header) && (whole || inOrder)) || /^(time|timestamp|unix|year)$/.test(header)) {
    return 'other dates or times';
  }
  if (isKeyName(header) || isCodeName(header) || /^(id|gvkey|permco)$/i.test(header)) return 'codes';
  if (isAttribute(header, table)) return 'attributes';
  const countsFromOne = cells.length > 2 && /^[01]$/.test(textOf(cells[0])) && counts.every((count, i) => count === counts[0] + i);
  const isIndexName = named ? isRowNumberName(header) && !/^index$/i.test(header) : table.columns.some((other) => other.named);
  const leads = index === table.columns[0].index && table.columns.length > table.dateColumns.length + 1;
  const isIndex = whole && ((isIndexName && (named || leads)) || (/^index$/i.test(header) && leads && inOrder));
  return countsFromOne || isIndex ? 'row numbers' : 'values';
}

// A file of holdings, as a broker, an issuer or a ledger writes it, made into rows.
import { sha256Of } from '../../../core/bytes.js';
import { InputError } from '../../../core/errors.js';
import type { ReadOptions } from '../../../core/options/input.js';
import { onlyGrid } from '../../bytes/formats.js';
import type { Grid } from '../../bytes/grid.js';
import { recordsGrid } from '../../bytes/records.js';
import type { Document } from '../../document.js';
import { located } from '../../extract.js';
import { isTotal, withLayout } from '../further-file.js';
import type { Quotes } from '../names.js';
import type { PositionRows } from '../positions.js';
import { findHoldings, hasTrades, isBetter, type Found } from './choose-table.js';
import { rowsOf, type Asked } from './rows.js';

function checked(rows: PositionRows): PositionRows {
  const [total, zero] = [rows.desk?.findIndex(isTotal) ?? -1, rows.multiplier?.indexOf(0) ?? -1];
  if (total >= 0)
    throw rows.refusal(total, 'a desk cannot be named "total", which is the sum of all desks. Rename it, or remove the line.');
  if (zero >= 0) throw rows.refusal(zero, `${rows.instrument[zero]} has a multiplier of 0. Give the money per point of its price.`);
  return rows;
}

/** Expiries and maturities are read only when needed, which is too late to try the file again in the order of day and month given. */
function askOrderOfTerms(rows: PositionRows): void {
  for (const field of ['expiry', 'maturity']) {
    try {
      rows.days(field);
    } catch (error) {
      if (!(error instanceof InputError) || error.choices.dateFormat?.length === 2) throw error;
    }
  }
}

/** Of a workbook with several sheets, the one sheet that lists priced holdings, or the one that does so without being a ledger. */
async function foundIn(bytes: Uint8Array, options: ReadOptions, find: (grid: Grid) => Found, mayChoose: boolean): Promise<Found> {
  try {
    return find(await onlyGrid(bytes, options));
  } catch (error) {
    const mayBeSeparator = error instanceof InputError && error.settledBy.includes('separator') && options.separator === undefined;
    const separated = mayBeSeparator ? await separatedOtherwise(bytes, options, find) : undefined;
    if (separated) return separated;
    const sheets = error instanceof InputError && mayChoose ? (error.choices.sheet ?? []) : [];
    const priced: Found[] = [];
    for (const sheet of sheets) {
      const found = await onlyGrid(bytes, { ...options, sheet })
        .then(find)
        .catch(passOver);
      if (found && found.matched.size > 0) priced.push(found);
    }
    const held = priced.length > 1 ? priced.filter((found) => !hasTrades(found)) : priced;
    if (held.length === 1 && priced.every((other) => !isBetter(other, held[0]))) return held[0];
    throw error;
  }
}

/** Titles and disclaimers may outweigh a short table when its separator is chosen, so the usual ones are each given a try. */
async function separatedOtherwise(bytes: Uint8Array, options: ReadOptions, find: (grid: Grid) => Found): Promise<Found | undefined> {
  for (const separator of ['comma', 'semicolon', 'tab']) {
    const found = await onlyGrid(bytes, { ...options, separator })
      .then(find)
      .catch(passOver);
    if (found && found.matched.size > 0) return found;
  }
  return undefined;
}

function passOver(error: unknown): undefined {
  if (error instanceof InputError) return undefined;
  throw error;
}

export async function readPositions(document: Document, layout: ReadOptions, quotes: Quotes, asked: Asked): Promise<PositionRows> {
  const { file } = document;
  const content = 'data' in document ? document : { bytes: await document.bytes() };
  const source = { file, sha256: 'data' in content ? '' : await sha256Of(content.bytes) };
  return withLayout(layout, async (options) => {
    const find = (grid: Grid): Found => {
      const conventions = { ...options, serialOrigin: grid.serialOrigin, fieldSeparator: grid.separator };
      const found = findHoldings(grid, conventions, quotes, asked.columns, asked.layout);
      return { ...found, warnings: [...(grid.warnings ?? []), ...found.warnings] };
    };
    let rows: PositionRows;
    try {
      const found =
        'data' in content ? find(recordsGrid(content.data, [])) : await foundIn(content.bytes, options, find, layout.sheet === undefined);
      rows = rowsOf(found, source, quotes, asked, layout.dateFormat === undefined);
    } catch (error) {
      throw located(error, file);
    }
    if (layout.dateFormat === 'dmy' || layout.dateFormat === 'mdy') askOrderOfTerms(rows);
    return checked(rows);
  });
}

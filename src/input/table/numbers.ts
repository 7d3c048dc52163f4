// One cell as a number.
import type { Cell } from '../bytes/grid.js';

export type Decimal = 'point' | 'comma';

const [MINUS, POINT, ZERO] = ['-', '.', '0'].map((mark) => mark.charCodeAt(0));
/** A whole number of so many digits, and its power of ten, are exact, so their quotient is rounded once and rightly. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
const LONGEST_PLAIN = 40;
const CURRENCY =
  /(?:US|R|A|C|HK|NZ|S)?\p{Sc}|^(?:USD|EUR|GBP|CHF|JPY|INR|CAD|AUD|CNY|HKD|SEK|NOK|DKK|Rs\.?|kr\.?)|(?:USD|EUR|GBP|CHF|JPY|INR|CAD|AUD|CNY|HKD|SEK|NOK|DKK|kr\.?|zł|Kč)$/gu;
const FORMS: Record<Decimal, RegExp> = {
  point: /^(?:(?:\d+|[1-9]\d{0,2}(?:[, ]\d{2,3})*[, ]\d{3})(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  comma: /^(?:(?:\d+|[1-9]\d{0,2}(?:[. ]\d{3})+)(?:,\d*)?|,\d+)(?:e[+-]?\d+)?$/i,
};
const MISSING = /^(?:[-–—.?*]*|#[^\d]*|#DIV\/0!|[a-z]{1,2}|n[./ ]?[ad]\.?|<NA>|nan|nat|null|none|nil|missing|closed|holiday|no data|\\N)$/i;

/** Whether a cell says "no value": empty, a dash, a spreadsheet error, a word such as null, or a code of one or two letters. */
export const isMissing = (cell: Cell): boolean => typeof cell === 'string' && MISSING.test(cell);

/** The digits and marks of a number without its sign, brackets and currency. */
function undress(cell: string): { digits: string; sign: number; percent: boolean } {
  let text = cell
    .slice(0, 400)
    .replace(/^'/, '')
    .replace(CURRENCY, '')
    .replace(/[−–‒－]/g, '-')
    .replace(/[\s'’]/g, ' ')
    .trim();
  const percent = /%\)?$/.test(text);
  if (percent) text = text.replace(/ ?%/, '');
  const negative = /^\((.*)\)$|^-(.*)$|^(.*)-$/.exec(text);
  const digits = negative ? (negative[1] ?? negative[2] ?? negative[3]) : text.replace(/^\+/, '');
  return { digits: digits.trim(), sign: negative ? -1 : 1, percent };
}

/** The value of bare digits with at most a minus and a point, as nearly every cell is; NaN for anything else. */
export function plainValue(text: string): number {
  const start = text.charCodeAt(0) === MINUS ? 1 : 0;
  let whole = 0;
  let point = -1;
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= ZERO + 9) whole = 10 * whole + (code - ZERO);
    else if (code === POINT && point < 0) point = at;
    else return NaN;
  }
  const digits = text.length - start - (point < 0 ? 0 : 1);
  if (digits === 0 || digits > LONGEST_PLAIN) return NaN;
  if (digits > EXACT_DIGITS) return Number(text);
  const size = point < 0 ? whole : whole / POWERS_OF_TEN[text.length - point - 1];
  return start === 1 ? -size : size;
}

/** The currency sign or code that a cell carries. */
export const currencyOf = (cell: Cell): string | undefined => (typeof cell === 'string' ? cell.match(CURRENCY)?.[0] : undefined);

/** NaN unless the cell is a finite number in this convention. A percent sign divides by 100. */
export function parseNumber(cell: Cell, decimal: Decimal): number {
  if (typeof cell === 'number') return cell;
  const plain = decimal === 'point' || !cell.includes('.') ? plainValue(cell) : NaN;
  if (!Number.isNaN(plain) || !/\d/.test(cell)) return plain;
  const { digits, sign, percent } = undress(cell);
  if (cell.length > 400 || !FORMS[decimal].test(digits)) return NaN;
  const value = sign * Number(decimal === 'point' ? digits.replace(/[, ]/g, '') : digits.replace(/[. ]/g, '').replace(',', '.'));
  if (!Number.isFinite(value)) return NaN;
  return percent ? Number((value / 100).toPrecision(15)) : value;
}

export const looksLikeNumber = (cell: Cell): boolean =>
  !Number.isNaN(parseNumber(cell, 'point')) || !Number.isNaN(parseNumber(cell, 'comma'));

/** Fits both conventions, as 1.234 does. */
const EITHER = /^-?[1-9]\d{0,2}[.,]\d{3}$/;

/** The convention that alone can read this cell, if just one can. */
export function conventionOf(cell: Cell): Decimal | undefined {
  if (typeof cell !== 'string' || EITHER.test(cell) || !/[.,]/.test(cell)) return undefined;
  if (!Number.isNaN(plainValue(cell))) return 'point';
  const { digits } = undress(cell.replace(/(?<=\d)[KMB]$/, ''));
  const point = FORMS.point.test(digits);
  if (point === FORMS.comma.test(digits)) return undefined;
  return point ? 'point' : 'comma';
}

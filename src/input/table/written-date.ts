// One cell as a date. Which of its fields is the day may take the whole column to tell.
import { textOf, type Cell } from '../bytes/grid.js';
import { looksLikeNumber } from './numbers.js';
import { wordsOf } from './vocabulary.js';

export type Order = 'ymd' | 'dmy' | 'mdy';
/** Three fields as written, and the orders that their shape allows. */
export interface Written {
  readonly fields: readonly number[];
  readonly orders: readonly Order[];
  readonly shortYear: boolean;
}

const MONTHS = [
  'jan|ene|gen|sty|oca|янв',
  'feb|fev|lut|sub|фев',
  'mar|mrz|maer|mrt|мар',
  'apr|avr|abr|kwi|nis|апр',
  'may|mai|mag|mei|maj|ма[ия]',
  'jun|juin|giu|cze|haz|июн',
  'jul|juil|lug|lip|tem|июл',
  'aug|aou|ago|sie|agu|авг',
  'sep|set|wrz|eyl|сен',
  'oct|okt|out|ott|paz|eki|окт',
  'nov|lis|kas|ноя',
  'dec|dez|dic|gru|ara|дек',
].map((starts) => new RegExp(`^(?:${starts})`));
const TIME = /(?:T|,? +|_|(?<=\d{4}):)\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]\.?m\.?)? ?(?:Z|[A-Z]{3,4})? ?(?:[+-]\d\d(?::?\d\d)?)?$/i;
const WEEKDAY = /^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?|\p{L}+\.?,) /iu;
const ASIAN_WEEKDAY = / ?[(（][月火水木金土日월화수목금토일][)）]$/;
const LONGEST_DATE = 80;
const ISO_DATE = /^\d{4}-\d\d-\d\d$/;
const SMALL_NUMBER = /^-?\d{0,7}(\.\d+)?$/;
/** The year before each era's first. */
const ERAS: Readonly<Record<string, number>> = { S: 1925, 昭和: 1925, H: 1988, 平成: 1988, R: 2018, 令和: 2018 };
const TAIWAN_ERA = 1911;
const ORDERS = { ymd: ['ymd'], dmy: ['dmy'], mdy: ['mdy'], yearLast: ['dmy', 'mdy'], any: ['dmy', 'mdy', 'ymd'] } as const;

function namedMonth(text: string): Written | undefined {
  const parts = wordsOf(text.replace(/(?<=\d)(st|nd|rd|th)\b| de(?= )/gi, '')).match(/\d+|\p{L}+/gu) ?? [];
  const at = parts.findIndex((part) => !/^\d/.test(part));
  const month = parts.length === 3 && at >= 0 && at < 2 ? MONTHS.findIndex((pattern) => pattern.test(parts[at])) + 1 : 0;
  const [first, last] = parts.filter((_, index) => index !== at);
  if (month === 0 || !/^(\d{4} \d\d?|\d\d? \d\d|\d\d? \d{4})$/.test(`${first} ${last}`)) return undefined;
  const fields = parts.map((part, index) => (index === at ? month : Number(part)));
  if (first.length === 4) return { fields: [Number(first), month, Number(last)], orders: ORDERS.ymd, shortYear: false };
  return { fields, orders: at === 0 ? ORDERS.mdy : ORDERS.dmy, shortYear: last.length === 2 };
}

/** Japan's eras, as in R6.1.15, and Taiwan's years, as in 113/01/15. */
function eraDate(text: string): Written | undefined {
  const match = /^(?:([SHR]|昭和|平成|令和) ?(\d\d?|元)|(1[0-4]\d))[./年](\d\d?)[./月](\d\d?)日?$/.exec(text);
  if (!match) return undefined;
  const [, era, year, taiwanYear, month, day] = match;
  const fullYear = era ? ERAS[era] + (Number(year) || 1) : TAIWAN_ERA + Number(taiwanYear);
  return { fields: [fullYear, Number(month), Number(day)], orders: ORDERS.ymd, shortYear: false };
}

/** A month with its full year, as in 2024-01, 2024M01 and Jan 2024, stands for its last day. */
function wholeMonth(text: string): Written | undefined {
  const numbered = /^((?:1[89]|20)\d\d)[-/M](0[1-9]|1[0-2])$/.exec(text);
  const [, name, yearAfterName] = /^(\p{L}{3,9})\.?[ -]((?:1[89]|20)\d\d)$/u.exec(text) ?? [];
  const year = Number(numbered?.[1] ?? yearAfterName);
  const month = numbered ? Number(numbered[2]) : MONTHS.findIndex((pattern) => pattern.test(wordsOf(name ?? ''))) + 1;
  if (month === 0) return undefined;
  return { fields: [year, month, new Date(Date.UTC(year, month, 0)).getUTCDate()], orders: ORDERS.ymd, shortYear: false };
}

/** JavaScript names the zone in brackets at the end, and Java and C put the year after the time. */
const withoutTime = (text: string): string =>
  text
    .replace(/ \([\p{L} ]+\)$/u, '')
    .replace(/ \d\d:\d\d:\d\d (?:[A-Z]{3,4} )?(?=\d{4}$)/, ' ')
    .replace(TIME, '');

export function written(cell: Cell): Written | undefined {
  const whole = textOf(cell);
  if (ISO_DATE.test(whole)) return { fields: whole.split('-').map(Number), orders: ORDERS.ymd, shortYear: false };
  if (whole.length < 6 || whole.length > LONGEST_DATE || SMALL_NUMBER.test(whole)) return undefined;
  const text = (whole.includes(':') ? withoutTime(whole) : whole).replace(ASIAN_WEEKDAY, '');
  const yearFirst =
    /^'?(\d{4})(?:[-/年년]|\.) ?(\d\d?)[-/.月월] ?(\d\d?)[日일.]?$/.exec(text) ??
    /^((?:1[789]|2[01])\d\d)(0[1-9]|1[0-2])([0-3]\d)(?:\.0|[T ]?\d{4}(?:\d\d)?Z?)?$/.exec(text);
  if (yearFirst) return { fields: [+yearFirst[1], +yearFirst[2], +yearFirst[3]], orders: ORDERS.ymd, shortYear: false };
  const plain = /^'?(\d\d?)([-/]|\. ?)(\d\d?)\2(\d{4}|\d\d)\.?$/.exec(text);
  if (plain) {
    const shortYear = plain[4].length === 2;
    const orders = shortYear && plain[1].length === 2 ? ORDERS.any : ORDERS.yearLast;
    return { fields: [+plain[1], +plain[3], +plain[4]], orders, shortYear };
  }
  const other = eraDate(text) ?? wholeMonth(text);
  if (other || !/\p{L}/u.test(text)) return other;
  const bare = text.replace(WEEKDAY, '');
  return namedMonth(text) ?? (bare === text ? undefined : written(bare));
}

const DATE_SHAPES = [
  // Three groups of digits, in any script.
  /^\p{L}{0,2}\.? ?\p{Nd}{1,4}[-/.年 _]\p{Nd}{1,2}[-/.月 _]\p{Nd}{1,4}(?!\p{Nd})/u,
  // A year with a month, a quarter, a week or a day of the year.
  /^(1[89]|20)\d\d[-/:年 ]?[mqw]?\d{1,3}月?(-\d)?$|^q?\d\d?[-/ ](1[89]|20)\d\d$/i,
  // A year and a time of day.
  /(1[89]|20)\d\d.*\d:\d\d|\d:\d\d.*(1[89]|20)\d\d/,
  // A day and a month with no year.
  /^\d\d?\/\d\d?( \d\d?:\d\d.*)?$|^\d\d-\d\d$|^\d\d?月\d\d?日$/,
];

export const isMonthName = (word: string): boolean => word.length <= 9 && MONTHS.some((month) => month.test(word));

/** Whether a cell is meant as a date, readable or not. */
export function hasDateShape(cell: Cell): boolean {
  if (typeof cell === 'number' || cell.length > LONGEST_DATE || looksLikeNumber(cell) || !/\p{Nd}/u.test(cell)) return false;
  if (DATE_SHAPES.some((shape) => shape.test(cell)) || written(cell)) return true;
  // A word among the numbers of a day and a year, or a month's name and one number.
  const words = wordsOf(cell.replace(TIME, ''));
  if (/(^| )\d\d?\p{L}{0,2} (\p{L}+ ){1,3}(19|20)\d\d( |$)/u.test(words)) return true;
  const name = /^(?:\d{1,4} ?(\p{L}{3,9})|(\p{L}{3,9}) (?:\d\d?|\d{4}))$/u.exec(words);
  return name !== null && isMonthName(name[1] ?? name[2]);
}

/** The milliseconds since midnight that a cell writes, alone or after a date; NaN if it writes none. */
export function clockTimeOf(cell: Cell): number {
  const text = textOf(cell);
  const match =
    /(?<![\d+:])(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))? ?(?:([ap])\.?m)?/i.exec(text) ?? /^\d{8}[T ]?(\d\d)(\d\d)(\d\d)?Z?$/.exec(text);
  if (!match) return NaN;
  const [, hours, minutes, seconds = '0', half] = match;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
  return 1000 * (3600 * hour + 60 * Number(minutes) + Number(seconds));
}

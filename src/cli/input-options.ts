import type { Options } from 'yargs';
import { InputError } from '../errors.js';
import { DATE_FORMATS, FILE_FORMATS, KINDS, RETURNS, type ReadOptions } from '../input/options.js';

const text = { group: 'Input:', type: 'string', requiresArg: true } as const;

export const inputOptions = {
  kind: { ...text, choices: KINDS, describe: 'What the values are' },
  column: { ...text, describe: 'The field to read, such as Close' },
  series: { ...text, describe: 'The instrument, where a file holds several' },
  returns: { ...text, choices: RETURNS, describe: 'How prices become returns', defaultDescription: 'log' },
  'series-column': { ...text, describe: "The column that names each row's instrument, or none" },
  'date-column': { ...text, describe: 'The column of dates, or none' },
  'date-format': { ...text, choices: DATE_FORMATS, describe: 'How dates are written' },
  'last-year': { ...text, type: 'number', describe: 'The latest year that a two-digit year can mean' },
  decimal: { ...text, choices: ['point', 'comma'], describe: 'The decimal mark' },
  separator: { ...text, describe: 'comma, semicolon, tab, pipe, space, none or one character' },
  encoding: { ...text, describe: 'Such as utf-8, windows-1250 or gbk' },
  'header-line': { ...text, type: 'number', describe: 'The line of the header; 0 for none' },
  missing: { ...text, describe: 'More marks of a missing value, such as --missing=-99.99,halted' },
  sheet: { ...text, describe: 'The sheet of a workbook, by name or number' },
  'input-format': { ...text, choices: FILE_FORMATS, describe: "The file's format" },
} as const satisfies Record<string, Options>;

export function readOptionsOf(argv: Readonly<Record<string, unknown>>): ReadOptions {
  const entries = Object.entries(inputOptions).flatMap(([flag, { type }]) => {
    const key = flag.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    const value = argv[flag] ?? argv[key];
    if (value === undefined) return [];
    if (flag === 'missing') return [[key, String(value).split(',')]];
    if (Array.isArray(value)) throw new InputError(`--${flag} is given more than once. Give it once.`);
    const least = flag === 'last-year' ? 1100 : 0;
    if (type === 'number' && !(Number.isInteger(value) && Number(value) >= least && Number(value) < 10_000)) {
      throw new InputError(`--${flag} must be a whole number from ${least} to 9999.`);
    }
    return [[key, type === 'number' ? value : String(value)]];
  });
  return Object.fromEntries(entries);
}

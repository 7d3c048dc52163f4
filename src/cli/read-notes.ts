import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { InputError } from '../errors.js';
import type { ExceptionNote } from '../report/options.js';

export function readNotes(path: string): ExceptionNote[] {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (cause) {
    throw new InputError(`Cannot read the notes file ${path}. Check the path given to --notes.`, { cause });
  }
  const text = new TextDecoder(isUtf8(bytes) ? 'utf-8' : 'windows-1252').decode(bytes);
  const { data, meta, errors } = Papa.parse<Record<string, string | undefined>>(text, {
    header: true,
    skipEmptyLines: 'greedy',
    transformHeader: (header) => header.trim().toLowerCase(),
  });
  if (!meta.fields?.includes('date') || !meta.fields.some((field) => field === 'cause' || field === 'commentary')) {
    throw new InputError(`${path} lacks the columns of a notes file. Start it with the header date,cause,commentary.`);
  }
  const broken = errors.find(({ type, code }) => type === 'Quotes' || code === 'TooManyFields');
  if (broken) throw new InputError(`${path}: ${broken.message}. Put text that holds a comma between double quotes.`);
  return data.map(({ date = '', cause = '', commentary = '' }, row) => {
    if (!/^(\d{4}-\d\d-\d\d|\d+)$/.test(date.trim())) throw new InputError(`${path}, note ${row + 1}: write "${date}" as YYYY-MM-DD.`);
    return { date: date.trim(), cause: cause.trim(), commentary: commentary.trim() };
  });
}

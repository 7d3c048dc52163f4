// Delimited text as cells. Only the place of each field is kept, four bytes of it, so a file takes little more memory than its text.
import { InputError } from '../../core/errors.js';
import { checkLimit, type Cells } from './grid.js';

const [TAB, NEWLINE, RETURN, SPACE, QUOTE, DELETE] = ['\t', '\n', '\r', ' ', '"', '\x7f'].map((mark) => mark.charCodeAt(0));
const INVISIBLE = /[\u200b-\u200f\ufeff]/;
const RIGHT_TO_LEFT = /[\p{sc=Hebrew}\p{sc=Arabic}]/u;
/** A joiner after a letter or an emoji is part of its spelling. */
const IDLE_MARKS = /[\u200b\ufeff]|(?<![\p{L}\p{M}\p{So}\p{Sk}])[\u200c-\u200d]/gu;
const DIRECTION_MARKS = /[\u200e\u200f]/g;
/** Excel's way to keep text as it is, and a number or a date that was quoted twice. */
const WRAPPED = /^="(.*)"$|^"([^"\p{L}]*)"$/u;

/** A character of ASCII that is neither a space nor a quote. A field with one at each end needs no trimming. */
const isBare = (code: number): boolean => code > QUOTE && code < DELETE;

/** This share of a text tells how much room all of it needs, give or take the margin. Room that doubles leaves as much again behind. */
const FORESIGHT = { share: 1 / 16, margin: 1.1 };

class Offsets {
  values = new Uint32Array(1024);
  length = 0;

  push(offset: number): void {
    if (this.length === this.values.length) this.makeRoom(2);
    this.values[this.length++] = offset;
  }

  /** For so many times the offsets that it has. */
  makeRoom(times: number): void {
    const room = Math.ceil(times * this.length);
    if (room <= this.values.length) return;
    const longer = new Uint32Array(room);
    longer.set(this.values);
    this.values = longer;
  }
}

/** The place of the quote that closes the one at `opening`, or -1. */
function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at >= 0 && text.charCodeAt(at + 1) === QUOTE) at = text.indexOf('"', at + 2);
  return at;
}

function afterPadding(text: string, start: number, separator: number): number {
  for (let at = start; ; at++) {
    const code = text.charCodeAt(at);
    if (code === separator || (code !== SPACE && code !== TAB && code !== RETURN)) return at;
  }
}

function endsField(text: string, at: number, separator: number): boolean {
  if (at >= text.length) return true;
  const code = text.charCodeAt(at);
  return code === separator || code === NEWLINE;
}

function fieldEnd(text: string, start: number, separator: number): number {
  let at = start;
  while (!endsField(text, at, separator)) at++;
  return at;
}

function withoutInvisible(field: string): string {
  const text = field.replace(IDLE_MARKS, '');
  return RIGHT_TO_LEFT.test(text) ? text : text.replace(DIRECTION_MARKS, '');
}

function unquoted(field: string): string {
  const whole = field.charCodeAt(0) === QUOTE && closingQuote(field, 0) === field.length - 1;
  const text = whole ? field.slice(1, -1).trim().replaceAll('\r\n', '\n') : field;
  if (!text.includes('"')) return text;
  return (whole ? text.replaceAll('""', '"') : text).replace(WRAPPED, '$1$2').trim();
}

/**
 * Splits text whose lines end in a line feed. A field is quoted only if its quotes enclose all of it, so `Trader said, "sell" twice`
 * keeps its own. With `sampleRows` it stops early and refuses nothing.
 */
export function splitText(text: string, separator: string, sampleRows: number = Infinity): Cells {
  const mark = separator.charCodeAt(0);
  const sampling = Number.isFinite(sampleRows);
  // Where each field starts. A last entry for each row stands one past the row's end.
  const starts = new Offsets();
  const firstFields = new Offsets();
  const lines = new Offsets();
  const hasInvisible = INVISIBLE.test(text);
  const fieldAt = (index: number): string => {
    const start = starts.values[index];
    const end = starts.values[index + 1] - 1;
    const raw = text.slice(start, end);
    if (!hasInvisible && start < end && isBare(text.charCodeAt(start)) && isBare(text.charCodeAt(end - 1))) return raw;
    const field = (hasInvisible ? withoutInvisible(raw) : raw).trim();
    return field.charCodeAt(field.length - 1) === QUOTE ? unquoted(field) : field;
  };
  let line = 1;
  let hasRoom = sampling;

  const afterQuoted = (opening: number): number => {
    const closing = closingQuote(text, opening);
    const end = closing < 0 ? text.length : afterPadding(text, closing + 1, mark);
    let breaks = 0;
    for (let at = opening; at < end; at++) if (text.charCodeAt(at) === NEWLINE) breaks++;
    if (closing >= 0 && endsField(text, end, mark)) {
      line += breaks;
      return end;
    }
    if (breaks > 0 && !sampling) throw new InputError(`line ${line} has a quote that is not closed. Close or remove it.`);
    return opening;
  };

  for (let at = 0; at < text.length && lines.length < sampleRows; line++) {
    if (!hasRoom && at > FORESIGHT.share * text.length) {
      for (const offsets of [starts, firstFields, lines]) offsets.makeRoom((FORESIGHT.margin * text.length) / at);
      hasRoom = true;
    }
    const first = starts.length;
    const firstLine = line;
    do {
      starts.push(at);
      at = afterPadding(text, at, mark);
      if (text.charCodeAt(at) === QUOTE) at = afterQuoted(at);
      at = fieldEnd(text, at, mark);
    } while (text.charCodeAt(at++) === mark);
    starts.push(at);

    let filled = first;
    while (filled < starts.length - 1 && fieldAt(filled) === '') filled++;
    if (filled === starts.length - 1) {
      starts.length = first;
      continue;
    }
    firstFields.push(first);
    lines.push(firstLine);
    if (sampling) continue;
    checkLimit('rows', lines.length);
    checkLimit('columns', starts.length - first - 1);
    checkLimit('cells', starts.length - lines.length);
  }
  firstFields.push(starts.length);

  const widthOf = (row: number): number => firstFields.values[row + 1] - firstFields.values[row] - 1;
  return {
    height: lines.length,
    lacksPercentSigns: !text.includes('%'),
    cell: (row, column) => (column < widthOf(row) ? fieldAt(firstFields.values[row] + column) : ''),
    widthOf,
    lineOf: (row) => lines.values[row],
  };
}

// One scored series in one file, exactly: a line of JSON, then the bytes of its arrays in the order they are mentioned.
// The JSON opens with the SHA-256 of all that follows it. Format 1 has none, and the formats from 3 on give their number.
import { createHash } from 'node:crypto';
import { closeSync, existsSync, openSync, readFileSync, readSync } from 'node:fs';
import type { Memory } from '../core/data/record.js';
import { InputError } from '../core/errors.js';
import type { ScoredSeries, SeriesResult } from '../scoring/result.js';
import { writeWhole } from './atomic.js';
import { reading } from './disk-error.js';
import { SAVED_FORMAT, upgradedSeries } from './upgrades/chain.js';

export interface SavedSeries extends ScoredSeries {
  /** Identifies the data and settings behind the numbers. */
  readonly fingerprint?: string;
  /** From format 3 on. */
  readonly memory?: Memory;
}

/** The line of JSON, then each array. Functions, such as `tailQuantile`, are left out. */
function exactPieces(content: unknown): Uint8Array[] {
  const arrays: Uint8Array[] = [];
  const header = JSON.stringify(content, (_key, value: unknown) => {
    if (typeof value === 'number' && !Number.isFinite(value)) return { $number: String(value) };
    if (!(value instanceof Float64Array || value instanceof Uint8Array)) return value;
    arrays.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    return value instanceof Float64Array ? { $doubles: value.length } : { $bytes: value.length };
  });
  return [Buffer.from(`${header}\n`), ...arrays];
}

function digestOf(pieces: readonly Uint8Array[]): string {
  const hash = createHash('sha256');
  for (const piece of pieces) hash.update(piece);
  return hash.digest('hex');
}

/** Changes with any bit of any number in the content. */
export const exactDigest = (content: unknown): string => digestOf(exactPieces(content));

const CHECKSUM_KEY = '{"sha256":"';
const openingOf = (rest: readonly Uint8Array[]): Buffer => Buffer.from(`${CHECKSUM_KEY}${digestOf(rest)}",`);
const OPENING_LENGTH = openingOf([]).length;

/** Gives the checksum of the whole file. */
export function writeSeriesFile(path: string, { fingerprint, result, forecasts, memory }: SavedSeries): string {
  const [header, ...arrays] = exactPieces({ format: SAVED_FORMAT, fingerprint, result, forecasts, memory });
  const rest = [header.subarray('{'.length), ...arrays];
  const pieces = [openingOf(rest), ...rest];
  writeWhole(path, pieces);
  return digestOf(pieces);
}

/** What stands in the JSON for a value that it cannot hold. */
interface StandIn {
  readonly $number?: string;
  readonly $doubles?: number;
  readonly $bytes?: number;
}

/** Puts back what `exactPieces` took out, in its order. A reviver would do, but is called for every number and date, and is slow. */
function restored(value: object, takeBytes: (count: number) => Uint8Array): unknown {
  const { $number, $doubles, $bytes }: StandIn = value;
  if ($number !== undefined) return Number($number);
  if ($bytes !== undefined) return takeBytes($bytes);
  if ($doubles !== undefined) return new Float64Array(takeBytes($doubles * Float64Array.BYTES_PER_ELEMENT).buffer);
  const parts = value as Record<string | number, unknown>;
  for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
    const part = parts[key];
    if (typeof part === 'object' && part !== null) parts[key] = restored(part, takeBytes);
  }
  return value;
}

function parseSeries(bytes: Buffer): SavedSeries {
  const isSigned = bytes.toString('latin1', 0, CHECKSUM_KEY.length) === CHECKSUM_KEY;
  if (isSigned && !openingOf([bytes.subarray(OPENING_LENGTH)]).equals(bytes.subarray(0, OPENING_LENGTH))) {
    throw new RangeError('wrong checksum');
  }
  let offset = bytes.indexOf('\n') + 1;
  const header = JSON.parse(bytes.toString('utf8', 0, offset));
  function takeBytes(count: number): Uint8Array {
    offset += count;
    return new Uint8Array(bytes.subarray(offset - count, offset));
  }
  const { format, fingerprint, result, forecasts, memory } = restored(header, takeBytes) as SavedSeries & { format?: number };
  if (offset !== bytes.length) throw new RangeError('wrong length');
  // What cannot be checked is never taken as finished by `--resume`.
  return {
    fingerprint: isSigned ? fingerprint : undefined,
    memory,
    ...upgradedSeries({ result, forecasts }, format ?? (isSigned ? 2 : 1)),
  };
}

export function readSeriesFile(path: string): SavedSeries {
  const bytes = reading(path, () => (existsSync(path) ? readFileSync(path) : Buffer.alloc(0)));
  try {
    return parseSeries(bytes);
  } catch (cause) {
    throw new InputError((option) => `${path} is missing or damaged. Run the command that made it again, with ${option('resume')}.`, {
      cause,
    });
  }
}

const CHUNK_BYTES = 2 ** 18;

function firstLineOf(path: string): string {
  const chunks: Buffer[] = [];
  const descriptor = openSync(path, 'r');
  try {
    for (;;) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const size = readSync(descriptor, chunk);
      const end = chunk.subarray(0, size).indexOf('\n');
      chunks.push(chunk.subarray(0, end < 0 ? size : end));
      if (end >= 0 || size === 0) return Buffer.concat(chunks).toString();
    }
  } finally {
    closeSync(descriptor);
  }
}

/** The result alone, of a file that this run has just written. It is neither checked nor upgraded, and the arrays are not read. */
export function readFreshResult(path: string): SeriesResult {
  const { result } = JSON.parse(reading(path, firstLineOf));
  return restored(result, () => {
    throw new RangeError('A result holds no typed arrays.');
  }) as SeriesResult;
}

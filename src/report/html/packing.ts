// Carries data with long typed arrays to a page's script. The arrays travel as one stretch of base64, after a line of JSON.

const DIGITS = new TextEncoder().encode('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/');
const ARRAY_TYPES = { Float64Array, Float32Array, Uint8Array };
/** Every array starts at a multiple of this, as a Float64Array must. It is a multiple of 3 too, so base64 needs no padding. */
const ALIGNMENT = 24;

interface Reference {
  readonly $array: readonly [type: keyof typeof ARRAY_TYPES, offset: number, length: number];
}

/** Text, or the bytes of some. A page is written piece by piece, since its data can be far larger than its words. */
export type Piece = string | Uint8Array;

export const textOf = (pieces: Iterable<Piece>): string =>
  Array.from(pieces, (piece) => (typeof piece === 'string' ? piece : new TextDecoder().decode(piece))).join('');

const alignedSize = (bytes: Uint8Array): number => ALIGNMENT * Math.ceil(bytes.length / ALIGNMENT);

/** Of the bytes, and of zeros up to their aligned size. It is several times as fast as btoa on a string, and every run pays for it. */
function base64Of(bytes: Uint8Array): Uint8Array {
  const text = new Uint8Array((alignedSize(bytes) / 3) * 4).fill(DIGITS[0]);
  const byteAt = (at: number): number => (at < bytes.length ? bytes[at] : 0);
  for (let from = 0, to = 0; from < bytes.length; from += 3, to += 4) {
    const bits = (bytes[from] << 16) | (byteAt(from + 1) << 8) | byteAt(from + 2);
    text[to] = DIGITS[bits >> 18];
    text[to + 1] = DIGITS[(bits >> 12) & 63];
    text[to + 2] = DIGITS[(bits >> 6) & 63];
    text[to + 3] = DIGITS[bits & 63];
  }
  return text;
}

/** Text that may stand in a script element. Infinite numbers survive it. */
export function* packed(data: unknown): Generator<Piece> {
  const arrays: Uint8Array[] = [];
  let size = 0;
  const json = JSON.stringify(data, (_key, value: unknown) => {
    if (value === Infinity || value === -Infinity) return { $number: String(value) };
    if (!ArrayBuffer.isView(value)) return value;
    const [offset, bytes] = [size, new Uint8Array(value.buffer, value.byteOffset, value.byteLength)];
    arrays.push(bytes);
    size += alignedSize(bytes);
    return { $array: [value.constructor.name, offset, (value as Uint8Array).length] };
  });
  yield `${json.replaceAll('<', '\\u003c')}\n`;
  for (const bytes of arrays) yield base64Of(bytes);
}

export function unpacked<Data>(text: string): Data {
  const [json, base64] = text.split('\n');
  const characters = atob(base64);
  const bytes = new Uint8Array(characters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = characters.charCodeAt(i);
  return JSON.parse(json, (_key, value: Partial<Reference & { $number: string }> | null) => {
    if (value?.$number !== undefined) return Number(value.$number);
    if (value?.$array === undefined) return value;
    const [type, offset, length] = value.$array;
    return new ARRAY_TYPES[type](bytes.buffer, offset, length);
  });
}

/** An element that holds the data for `unpacked`. */
export function* dataScript(data: unknown, id?: string): Generator<Piece> {
  yield `<script type="text/plain"${id ? ` id="${id}"` : ''}>`;
  yield* packed(data);
  yield '</script>';
}

import { expect, it } from 'vitest';
import { rowOf } from '../../src/input/bytes/grid.js';
import { splitText } from '../../src/input/bytes/split.js';

it.each([
  ['a space after it', 'ALFA '],
  ['a space before it', ' ALFA'],
  ['a no-break space after it', 'ALFA\u00a0'],
  ['a carriage return after it', 'ALFA\r'],
  ['quotes', '"ALFA"'],
  ["Excel's wrapping", '="ALFA"'],
  ['a mark of no width within it', 'AL\u200bFA'],
])('a field is read without %s', (_, field) => {
  expect(rowOf(splitText(`1,${field}\n`, ','), 0)).toEqual(['1', 'ALFA']);
});

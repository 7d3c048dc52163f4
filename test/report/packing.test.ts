import { expect, test } from 'vitest';
import { packed, textOf, unpacked } from '../../src/report/html/packing.js';

test('arrays of every type and length, infinities and markup come back as they were', () => {
  const data = {
    bytes: Uint8Array.of(0, 255, 7, 128, 1),
    doubles: Float64Array.of(9, 0.1, NaN, -1e300).subarray(1),
    nested: [{ singles: Float32Array.of(1.5), none: new Float32Array() }],
    es: [Infinity, -Infinity, null],
    name: '</script>\n<!--',
  };
  expect(textOf(packed(data))).not.toContain('<');
  expect(unpacked(textOf(packed(data)))).toEqual(data);
});

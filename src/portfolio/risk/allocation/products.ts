// Two rows of one length, multiplied place by place. These run for every holding, where a typed array's own `map` is several times slower.
import { dot } from '../../../numerics/matrix.js';

export function products(one: Float64Array, other: Float64Array): Float64Array {
  const all = new Float64Array(one.length);
  for (let k = 0; k < all.length; k++) all[k] = one[k] * other[k];
  return all;
}

export const meanProduct = (one: Float64Array, other: Float64Array): number => dot(one, other, one.length) / one.length;

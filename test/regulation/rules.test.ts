// Expected values are the tables of Basel 1996 and MAR32.
import { expect, it } from 'vitest';
import { attributionOf } from '../../src/regulation/attribution.js';
import { baselOf } from '../../src/regulation/zones.js';

const days = (value) => Float64Array.from({ length: 250 }, (_, day) => value(day));
const limit = { level: 0.99, var: days(() => 1) };

it.each([
  [4, 'green', 0, 1.5],
  [5, 'amber', 0.4, 1.7],
  [9, 'amber', 0.85, 1.92],
  [10, 'red', 1, 2],
])('%i exceptions are %s', (exceptions, zone, plusFactor, frtbMultiplier) => {
  const loss = days((day) => (day < exceptions ? 2 : 1));
  expect(baselOf({ horizon: 1, loss }, limit)).toMatchObject({ exceptions, zone, plusFactor, frtbMultiplier });
});

it('takes the larger of the two counts, and counts a missing VaR in both', () => {
  const losses = { horizon: 1, loss: days((day) => (day < 3 ? 2 : 0)), hypotheticalLoss: days((day) => (day >= 245 ? 2 : 0)) };
  expect(baselOf(losses, { ...limit, var: limit.var.with(100, NaN) }).exceptions).toBe(6);
});

it.each([[22, 'green'], [23, 'amber'], [30, 'amber'], [31, 'red']])('a KS distance of %i days is %s', (shift, zone) => {
  const loss = days((day) => day);
  expect(attributionOf({ horizon: 1, loss, hypotheticalLoss: loss, theoreticalLoss: days((day) => day + shift) }).zone).toBe(zone);
});

import { expect, it } from 'vitest';
import { asRead } from '../../../src/portfolio/holdings/as-read.js';
import { marketOf } from '../../../src/portfolio/market/market.js';
import { readAll } from '../../../src/portfolio/read.js';
import { inputsOf } from '../../../src/run/files.js';
import { csv } from '../market.js';
import { prices } from './held.js';

it("what is kept of a file does not go back to its rows, which would hold the file's text in memory", async () => {
  const positions = csv('instrument,quantity', 'ALFA,100');
  const { written, data } = await readAll(inputsOf(prices), { positions, unpriced: 'skip' }, 'forecast');
  const { proxy, revoke } = Proxy.revocable(written, {});
  const file = asRead(proxy, marketOf(data), data.terms);
  revoke();
  expect(file.checkedFor()).toEqual({ coverage: 1, doubts: [] });
});

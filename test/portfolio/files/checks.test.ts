// What a file of holdings gives away. ALFA's last price is 50, and BRVO's 120.
import { describe, expect, it } from 'vitest';
import { backtest, forecast } from '../../../src/api/index.js';
import { inspectHoldings } from '../../../src/pipeline/inspect-holdings.js';
import { renderHoldings } from '../../../src/report/terminal/holdings.js';
import { inputsOf } from '../../../src/run/files.js';
import { csv, QUICK, QUICK_BACKTEST } from '../market.js';
import { date, doubtsOf, prices, totalOf } from './held.js';

describe("a statement's own value", () => {
  it.each([
    ['a bond per 100', '10000,120,12000', /per 100/],
    ['a missing multiplier', '2,120,12000', /multiplier of 50/],
    ['a split', '10,480,4800', /split of 4 for 1/],
    ['another currency', '40,120,4150', /another currency/],
    ['a short without its sign', '40,120,-4800', /held short/],
  ])('shows %s', async (_, row, cause) => {
    const doubts = await doubtsOf(['Symbol,Quantity,Price,Market Value', 'ALFA,100,50,5000', `BRVO,${row}`]);
    expect(doubts).toMatchObject([{ code: 'mismatch', grave: true, column: 'BRVO', message: expect.stringMatching(cause) }]);
  });

  it('may be some days old, or in thousands', async () => {
    expect(await doubtsOf(['Symbol,Quantity,Market Value', 'ALFA,100,5400', 'BRVO,40,4500'])).toEqual([]);
    expect(await doubtsOf(['Symbol,Quantity,Value', 'ALFA,100000,5000', 'BRVO,40000,4800'])).toEqual([]);
  });
});

it.each([
  [200, ['2 for 1']],
  [20, ['1 for 5']],
  [190, []],
  [25, []],
])('the least splits are seen, and no lesser change: from 100 shares to %d', async (quantity, splits) => {
  const positions = csv('date,instrument,quantity', `${date[0]},ALFA,100`, `${date[150]},ALFA,${quantity}`);
  const { doubts } = (await backtest(prices, { ...QUICK_BACKTEST, positions })).result.series[0];
  expect(doubts.flatMap(({ message }) => /\d+ for \d+/.exec(message) ?? [])).toEqual(splits);
});

it('a quantity that jumps by the ratio of a split is doubted up to that day', async () => {
  const positions = csv(
    'date,instrument,quantity',
    `${date[0]},ALFA,100`,
    `${date[0]},BRVO,40`,
    `${date[150]},ALFA,400`,
    `${date[150]},BRVO,40`,
  );
  const { doubts } = (await backtest(prices, { ...QUICK_BACKTEST, positions })).result.series[0];
  expect(doubts.find(({ code }) => code === 'mismatch')).toMatchObject({ column: 'ALFA', grave: true, to: date[150] });
});

it('a desk that has not reported is doubted gravely, and one desk may be spelt in several ways', async () => {
  const rows = [`${date[190]},Crédit,ALFA,1`, `${date[190]},rates,BRVO,1`, `${date[199]},RATES,BRVO,1`];
  const { series } = await forecast(prices, { ...QUICK, positions: csv('date,desk,instrument,quantity', ...rows) });
  const silent = series.map(({ name, doubts }) => [name, doubts.some(({ code, grave }) => code === 'holdings' && grave)]);
  expect(Object.fromEntries(silent)).toEqual({ total: true, Crédit: true, rates: false });
  expect(await doubtsOf(['date,desk,instrument,quantity', ...rows, `${date[199]},Cre\u0301dit,ALFA,0`])).toEqual([]);
});

it('a ledger that ends short, or has rows of no direction, says so', async () => {
  const header = 'Date,Action,Symbol,Qty';
  expect(await doubtsOf([header, `${date[9]},Sell,ALFA,5`, `${date[9]},Deposit,,`])).toMatchObject([
    { grave: true, message: expect.stringMatching(/sells more/) },
  ]);
  expect(await doubtsOf([header, `${date[9]},Buy,ALFA,5`, `${date[19]},,ALFA,5`])).toMatchObject([
    { grave: true, message: expect.stringMatching(/line 3/) },
  ]);
});

it.each([
  ['ZZZ,7,250', /Only 95.2%/, false],
  ['ZZZ,7,1250', /Only 80%/, true],
  ['ZZZ,7,', /unknown share/, true],
])('what is left out on request is measured: %s', async (row, share, grave) => {
  const lines = ['Symbol,Quantity,Market Value', 'ALFA,100,5000', row, 'Cash,,9000'];
  await expect(totalOf(lines)).rejects.toThrow(/ZZZ has no prices/);
  const { result } = await backtest(prices, { ...QUICK_BACKTEST, positions: csv(...lines), unpriced: 'skip' });
  expect(result.series[0].assessments[0].reasons.join(' ')).toMatch(share);
  expect(await doubtsOf(lines, { unpriced: 'skip' })).toMatchObject([{ grave, message: expect.stringMatching(share) }]);
});

it("inspect shows our value beside the file's, and what was set aside", async () => {
  const positions = csv('Symbol,Quantity,Market Value', 'ALFA,100,5100', 'ZZZ,7,250', 'Cash,,310', 'Total,,5660');
  const inspection = await inspectHoldings(inputsOf(prices), { positions });
  expect(inspection.positions.setAside.map(({ line, reason }) => `${line} ${reason}`)).toEqual(['4 cash', '5 total']);
  expect(renderHoldings(inspection)).toMatch(/a statement[^]*ZZZ +7 +no prices +250[^]*ALFA +100 +5,000(\.0*)? +5,100/);
});

it('inspect sizes a holding in points by its money per point', async () => {
  const positions = csv('instrument,quantity,multiplier,shock', 'ALFA,3,-200,absolute', 'BRVO,10,1,relative');
  const screen = renderHoldings(await inspectHoldings(inputsOf(prices), { positions }));
  expect(screen).toMatch(/ALFA +3 +-600\.00 per point\nBRVO +10 +1,200\.00\n/);
});

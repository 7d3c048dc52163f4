// Expected values are quantity x last price, worked out by hand: 100 ALFA at 50, and 40 BRVO at 120.
import { describe, expect, it } from 'vitest';
import { SeriesNames } from '../../../src/input/holdings/names.js';
import { meaningOfAmounts } from '../../../src/input/holdings/positions/amounts.js';
import { expectRelative } from '../../series.js';
import { backtested, csv, QUICK_BACKTEST, walk } from '../market.js';
import { date, DAYS, doubtsOf, prices, totalOf, valuesOf } from './held.js';

const BOTH = { ALFA: 5000, BRVO: 4800 };
const [d1, d2, d3] = [date[110], date[130], date[150]];

it('snapshots may be written in any order of dates', async () => {
  const rows = [`${d2},ALFA,70`, `${d2},BRVO,10`, `${d3},ALFA,100`, `${d3},BRVO,40`, `${d1},ALFA,20`, `${d1},BRVO,90`];
  expect(await valuesOf(['date,instrument,quantity', ...rows])).toEqual(BOTH);
});

describe('the same holdings', () => {
  it.each(
    Object.entries({
      'with cash, totals and a disclaimer': [
        'Positions for account 7',
        'Symbol,Description,Qty (Quantity),Price,Mkt Val (Market Value),Type',
        'ALFA,Alfa,100,$50.00,"$5,000.00",Cash',
        'BRVO,Bravo,40,$120.00,"$4,800.00",Margin',
        'ZZZXX**,HELD IN MONEY MARKET,,,$310.00,Cash',
        'Account Total,--,--,--,"$10,110.00",--',
        '"Not advice, nor an offer."',
      ],
      'under a title that outweighs them': ['As of 2015-06-01 at 16:00', 'Page 1 of 1 2015-06-02', 'Symbol,Qty', 'ALFA,100', 'BRVO,40'],
      'in German': [
        'Depot;1',
        'Bezeichnung;Kürzel;Stück;Kurs;Kurswert in EUR',
        'Alfa;ALFA.DE;100;50,00;5.000,00',
        'Bravo;BRVO.DE;40;120,00;4.800,00',
        'Summe;;;;9.800,00',
      ],
      'in Japanese': ['銘柄コード,銘柄名,保有数量,評価額', 'ALFA,アルファ,100株,"5,000"', 'BRVO,ブラボー,40株,"4,800"', '合計,,,"9,800.0"'],
      'under unknown headers, by arithmetic': ['a,b,c', 'ALFA,5000,100', 'BRVO,4800,40'],
      'with a quantity called amount': [
        'Product,Symbol/ISIN,Amount,Closing,Local value',
        'Alfa,ALFA,100,50,5000',
        'Bravo,BRVO,40,120,4800',
      ],
      'as lots with their purchase dates': ['Acquired,Ticker,Shares', `${d1},ALFA,60`, `${d2},ALFA,40`, `${d3},BRVO,40`],
      'with the dates of their quotes': ['Symbol,Current Price,Date,Quantity', `ALFA,50,${d2},100`, `BRVO,120,${d3},40`],
      "beside an analyst's opinion": ['Date,Symbol,Shares,Rating', `${d1},ALFA,100,Sell`, `${d1},BRVO,40,Buy`],
      'in two accounts': ['Account 1', 'Symbol,Quantity', 'ALFA,70', 'Account 2', 'Symbol,Quantity', 'ALFA,30', 'BRVO,40'],
      'in two tables with their own headers': ['Symbol,Shares', 'ALFA,100', 'Fund name,Ticker,Units', 'Bravo,BRVO,40'],
      'listed twice by an issuer': [1, 2].flatMap(() => ['Alfa ETF', 'Ticker,Quantity,Weight (%)', 'ALFA,100,51', 'BRVO,40,49']),
      'summed, and lot by lot': [
        'Open Positions,Header,DataDiscriminator,Symbol,Quantity',
        ...['Summary,ALFA,100', 'Lot,ALFA,100', 'Summary,BRVO,40'].map((row) => `Open Positions,Data,${row}`),
      ],
      'above their trades': ['Symbol,Shares', 'ALFA,100', 'BRVO,40', 'Trade Date,Action,Symbol,Shares', `${d1},Buy,ALFA,7`],
      'as a ledger': [
        'Date,Action,Symbol,Shares',
        `${d3},Sell,ALFA,50`,
        `${d2},Dividend,ALFA,150`,
        `${d2},Buy,BRVO,40`,
        `${d1},Buy,ALFA,150`,
        `${d1},Deposit,,`,
      ],
      'as a signed ledger': ['Date,Symbol,Quantity,Commission', `${d1},ALFA,150,1`, `${d2},BRVO,40,1`, `${d3},ALFA,-50,1`],
      'as a ledger in Swedish': ['Datum;Typ;ISIN;Antal', `${d1};Köp;ALFA;150,5`, `${d2};Köp;BRVO;40`, `${d3};Sälj;ALFA;-50.5`],
      'as a ledger whose dividends have no side': [
        'Type,Timestamp,Buy / Sell,Ticker,Quantity',
        `ORDER,${d1},BUY,ALFA,100`,
        `ORDER,${d1},BUY,BRVO,40`,
        `DIVIDEND,${d2},,ALFA,100`,
      ],
      'as a ledger of descriptions': [
        'Date,Description,Quantity,Symbol',
        `${d1},Bought 150 ALFA,150,ALFA`,
        `${d1},Bought 40 BRVO,40,BRVO`,
        `${d2},Sold 50 ALFA,50,ALFA`,
      ],
      'as a ledger with a cancelled order, and a holding that is gone': [
        'Date,Side,Symbol,Qty,Status',
        `${d1},Buy,ALFA,100,Filled`,
        `${d1},Buy,OLD,5,Filled`,
        `${d2},Sell,OLD,5,Filled`,
        `${d2},Buy,BRVO,40,Filled`,
        `${d3},Sell,BRVO,40,Cancelled`,
      ],
      'as snapshots with a side': [
        'Date,Symbol,Side,Qty',
        `${d1},ALFA,Long,5`,
        `${d1},BRVO,Short,5`,
        `${d2},ALFA,Long,100`,
        `${d2},BRVO,Long,40`,
      ],
      'under "Holdings"': ['ticker,holdings', 'ALFA,100', 'BRVO,40', 'CASH,14.5'],
      'with a bond fund called a bond': ['instrument,quantity,type', 'ALFA,100,Stock', 'BRVO,40,Bond'],
      'under "Titres"': ['Client;Titres;Quantite', 'X;ALFA;100', 'X;BRVO;40'],
      'as amounts too small for money': ['symbol,amount', 'ALFA,100', 'BRVO,40'],
      'as amounts in dollars': ['symbol,amount', 'ALFA,$5000', 'BRVO,$4800'],
      'as an allocation of money': ['ticker,allocation', 'ALFA,5000', 'BRVO,4800'],
      'without headers, beside their cost': ['ALFA,400,45', 'ALFA,-300,44', 'BRVO,40,110'],
      'beside advice under an unknown header': [
        'Datum;ISIN;Bestand;Einstandskurs;Kurs;Urteil',
        `${d1};ALFA;100;41;50;Verkauf`,
        `${d2};BRVO;40;99;120;Kauf`,
      ],
      'beside a lot that was sold': ['ticker,shares,buy_date,sell_date', `ALFA,100,${d1},`, `ALFA,7,${d1},${d2}`, `BRVO,40,${d1},`],
      'beside a lot that is closed': ['ticker,shares,status', 'ALFA,100,OPEN', 'ALFA,7,CLOSED', 'BRVO,40,OPEN'],
      'as what remains of lots': ['ticker,quantity,remaining_quantity', 'ALFA,150,100', 'BRVO,40,40'],
      'as lots with the dates on which they were added': ['ticker,shares,date_added', `ALFA,60,${d1}`, `BRVO,40,${d1}`, `ALFA,40,${d2}`],
      'as regular purchases': [
        'date,ticker,shares,entry_price',
        `${d1},ALFA,50,41`,
        `${d1},BRVO,20,99`,
        `${d2},ALFA,50,43`,
        `${d2},BRVO,20,98`,
      ],
      'as snapshots of one day': [
        'timestamp,ticker,shares',
        ...['1:00 PM,ALFA,100', '1:00 PM,BRVO,40', '9:00 AM,ALFA,5', '9:00 AM,BRVO,5'].map((row) => `${d1} ${row}`),
      ],
      'as snapshots that share nothing': ['as_of,ticker,quantity', `${d1},BRK-B,5`, `${d2},ALFA,100`, `${d2},BRVO,40`],
      'as a ledger with an undated purchase': ['Symbol,Trade Date,Quantity,Type', 'ALFA,,100,BUY', `BRVO,${d1},40,BUY`],
      'as a ledger with an order filled in part': [
        'Symbol,Side,Status,Filled,Total Qty,Time',
        `ALFA,Buy,Cancelled,100,500,${d1}`,
        `BRVO,Buy,Filled,40,40,${d2}`,
      ],
      'as a ledger with a dividend that was reinvested': [
        'Date,Type,Symbol,Quantity,Amount,Description',
        `${d1},Bought,ALFA,98,-4000,`,
        `${d1},Bought,BRVO,40,-4000,`,
        `${d2},Dividend,ALFA,2,-90,ALFA REINVEST PRICE 45`,
        `${d2},Dividend,BRVO,40,12,NOT REINVESTED`,
      ],
      'as a wide table of values': [',ALFA,BRVO,cash', `${date[DAYS - 2]},4000,,300`, `${date[DAYS - 1]},5000,4800,100`],
      'as a wide table of quantities': ['date,ALFA,BRVO', `${d1},100,30`, `${d2},100,30`, `${d3},100,40`],
    }),
  )('%s', async (_, lines) => {
    expect(await valuesOf(lines)).toEqual(BOTH);
    expect(await doubtsOf(lines)).toEqual([]);
  });
});

describe('what is unclear', () => {
  const repeated = ['trade_date,instrument,quantity', `${d1},ALFA,60`, `${d1},BRVO,40`, `${d2},ALFA,100`, `${d2},BRVO,40`];

  it('is asked, and the answer is followed', async () => {
    await expect(totalOf(repeated)).rejects.toThrow(/`positionsLayout` snapshots/);
    expect(await valuesOf(repeated, { positionsLayout: 'snapshots' })).toEqual(BOTH);
    expect(await valuesOf(repeated, { positionsLayout: 'ledger' })).toEqual({ ALFA: 8000, BRVO: 9600 });
    const amounts = ['Symbol,Amount', 'ALFA,5000', 'BRVO,4800'];
    await expect(totalOf(amounts)).rejects.toThrow(/quantity=Amount.*value=Amount/);
    expect(await valuesOf(amounts, { positionsColumns: ['value=Amount'] })).toEqual(BOTH);
  });

  it.each([
    [['Date,Action,Symbol,Qty', `${d1},Buy,ALFA,9`, `${d2},Frobnicate,ALFA,4`], /line 3: 4 cannot be held on the side "Frobnicate"/],
    [['coin_name,amount', 'ALFA,60', 'BRVO,40'], /quantity=amount/],
    [['Symbol,Amount,Price', 'ALFA,5000,50', 'BRVO,4800,120'], /quantity=Amount/],
    [['quarter,ticker,shares', '2015Q1,ALFA,5', '2015Q2,ALFA,6'], /again for each "quarter"/],
    [['ticker,shares_bought,shares_sold', 'ALFA,5,2'], /purchases and sales in two columns/],
    [['Symbol,Quantity', 'ALFA,1,000'], /line 2: has more fields/],
    [['As of,2015-06-01', 'Symbol,Qty', 'ALFA,1', 'As of,2015-07-01', 'Symbol,Qty', 'ALFA,2'], /a table for each of the dates/],
    [['Symbol,Shares,Put/Call', 'ALFA,1,', 'BRVO,1,Put'], /BRVO Put has no prices/],
    [
      ['Ticker,Name,Shares,Price', 'ALFA,Alfa,1,50', 'CCV,Cash Converters,9,0.22', 'TTE,Total SA,2,60'],
      /CCV has no prices.*TTE.*`unpriced` skip/,
    ],
  ])('is refused in %j', async (lines, message) => {
    await expect(totalOf(lines)).rejects.toThrow(message);
  });
});

it.each([
  ['with prices', ['date,ticker,quantity,price', `${d1},ALFA,5,50`, `${d1},BRVO,5,120`, `${d2},ALFA,100,50`, `${d2},BRVO,40,120`]],
  ['that come and go', ['date,ticker,quantity', `${d1},ALFA,5`, `${d2},BRVO,5`, `${date[140]},BRK-B,5`, `${d3},ALFA,100`, `${d3},BRVO,40`]],
])('rows %s under a plain date are snapshots, and doubted', async (_, lines) => {
  expect(await valuesOf(lines)).toEqual(BOTH);
  expect(await doubtsOf(lines)).toMatchObject([{ grave: true, message: expect.stringContaining('could be trades') }]);
  expect(await doubtsOf(lines, { positionsLayout: 'snapshots' })).toEqual([]);
});

it.each([
  ['offset their prices', [4000, 300, 25, 2], [1, 10, 100, 1000], 'quantity'],
  ['are alike', [4000, 3000, 2500, 2000], [1, 10, 100, 1000], undefined],
  ['are the worth of whole units', [3 * 71.13, 20 * 12.57], [71.13, 12.57], 'value'],
])('amounts that %s', (_, amounts, latest, meaning) => {
  expect(meaningOfAmounts({ amounts, prices: latest, areMarkedAsMoney: false, hasUnitPrices: false, areOfCoins: false })).toBe(meaning);
});

it('coins and rates are matched, and a currency is not taken for its rate', () => {
  const names = new SeriesNames(['BTC-USD', 'ADA-CAD', 'EUR/USD', 'USDTRY=X']);
  expect(['BTCUSDT', 'ADA', 'EUR', 'USDTRY'].map((name) => names.match(name))).toEqual(['BTC-USD', 'ADA-CAD', undefined, 'USDTRY=X']);
});

it('a bond is quoted per 100 unless it is counted in shares', async () => {
  expect(await valuesOf(['ticker,quantity,type', 'BRVO,4000,Bond'])).toEqual({ BRVO: 4800 });
  expect(await valuesOf(['ticker,shares,type', 'BRVO,4000,Bond'])).toEqual({ BRVO: 480_000 });
  expect(await valuesOf(['ticker,quantity,price,value,type', 'BRVO,4000,120,480000,Bond'])).toEqual({ BRVO: 480_000 });
});

it.each([
  [2, true],
  [70, false],
  [35, false],
])('a split of %d on 70 shares is gravely doubted: %s', async (written, grave) => {
  expect(await doubtsOf(['Date,Action,Symbol,Qty', `${d1},Buy,ALFA,70`, `${d2},Split,ALFA,${written}`])).toMatchObject([{ grave }]);
});

it('a backtest of one date says how to hold it throughout', async () => {
  const of = (day) => backtested(prices, { ...QUICK_BACKTEST, positions: csv('Date,Ticker,Shares', `${day},ALFA,10`) });
  await expect(of(date.at(-1))).rejects.toMatchObject({ choices: { positionsLayout: ['statement'] } });
  expect(JSON.stringify((await of(d3)).result)).toContain(`one date, so the backtest starts on ${date[151]}`);
});

it('a ledger is backtested on what was held each day', async () => {
  const positions = csv('Date,Ticker,Action,Shares', `${date[0]},ALFA,Buy,10`, `${d2},ALFA,Sell,4`);
  const { forecasts } = await backtested(prices, { ...QUICK_BACKTEST, positions });
  for (const [day, held] of [
    [130, 10],
    [131, 6],
  ]) {
    expectRelative(forecasts[0].loss[forecasts[0].dates.indexOf(date[day])], held * (prices.ALFA[day - 1] - prices.ALFA[day]), 1e-9);
  }
});

it('weights are shares of the position, whose backtest is in money', async () => {
  expect(await valuesOf(['Ticker,Weight', 'ALFA,0.6', 'BRVO,0.4'])).toEqual({ ALFA: 0.6, BRVO: 0.4 });
  const lines = ['Ticker,Shares,Weight', 'ALFA,1,60', 'BRVO,1,30', 'Cash,,10'];
  expect(await valuesOf(lines, { position: 1000 })).toEqual({ ALFA: 600, BRVO: 300 });
  const positions = csv('Ticker,Weight', 'ALFA,100%');
  const { forecasts } = await backtested(prices, { ...QUICK_BACKTEST, positions, position: 1000 });
  expectRelative(forecasts[0].loss.at(-1), 1000 * (1 - prices.ALFA[DAYS - 1] / prices.ALFA[DAYS - 2]), 1e-9);
  await expect(totalOf(['Ticker,Shares', 'ALFA,1'], { position: 1000 })).rejects.toThrow(/has no weights/);
});

it('values need only returns', async () => {
  const returnsOf = (closes) => closes.slice(1).map((close, day) => close / closes[day] - 1);
  const returns = { date: date.slice(1), ALFA: returnsOf(prices.ALFA), BRVO: returnsOf(prices.BRVO) };
  const lines = ['instrument,value', 'ALFA,5000', 'BRVO,4800'];
  expectRelative((await totalOf(lines, { returns: 'simple' }, returns)).next[0].es, (await totalOf(lines)).next[0].es, 1e-9);
  await expect(totalOf(['instrument,quantity', 'ALFA,1'], { returns: 'simple' }, returns)).rejects.toThrow(/held as a quantity/);
});

it('foreign cash keeps its currency risk', async () => {
  const lines = ['Ticker,Quantity,Currency', 'ALFA,100,USD', 'USD CASH,900,USD', 'EUR CASH,500,EUR'];
  const fx = { date, EURUSD: walk(DAYS, 4, 1.1, 0.005) };
  expect(await valuesOf(lines, { currency: 'USD', fx })).toEqual({ ALFA: 5000, EUR: Number((500 * fx.EURUSD.at(-1)).toPrecision(10)) });
});

it('a forecast is stopped neither by an old negative price nor by a year one day short', async () => {
  const lines = ['instrument,value', 'ALFA,1'];
  expect((await totalOf(lines, {}, { ...prices, ALFA: prices.ALFA.with(30, -1) })).next).toEqual((await totalOf(lines)).next);
  const year = { date: walk(250, 1).map((_, day) => new Date(Date.UTC(2020, 0, day + 1)).toISOString()), ALFA: walk(250, 1) };
  expect((await totalOf(lines, { window: undefined }, year)).window).toBe(249);
});

it('names match where only one series can be meant', () => {
  const names = new SeriesNames(['BRK-B', 'BRK', 'VOD.L', 'RIO', 'BHP.AX', 'BHP.L', '0700.HK', 'BAC']);
  const asked = ['brk.b', 'VOD LN Equity', 'VOD', '700', 'Vodafone (VOD)', 'VOD.DE', 'BHP', 'BAC-PL'];
  expect(asked.map((name) => names.match(name))).toEqual(['BRK-B', 'VOD.L', 'VOD.L', '0700.HK', 'VOD.L', undefined, undefined, undefined]);
  expect([...names.matchAll(['RIO.L', 'RIO.AX'])]).toEqual([]);
});

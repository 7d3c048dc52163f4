import { expect, it } from 'vitest';
import { attempt, bmwCsv, put, QUICK, read, rowsOf, succeed } from './program.js';

const MODELS = QUICK.slice(0, 6);
const known = put('known.csv', bmwCsv(0, 400));

it('gives the forecast that a backtest makes for the same day', () => {
  succeed('backtest', put('later.csv', bmwCsv(0, 401)), ...QUICK, '--out', 'later');
  const rows = rowsOf(read('later/forecasts.csv'));
  const expected = rows.filter(({ date }) => date === rows.at(-1)?.date);
  const [{ next, intervals }] = JSON.parse(succeed('forecast', known, ...MODELS, '--position', '1e6', '--json')).series;
  expect(next).toMatchObject(
    expected.map((row) => ({
      method: row.method,
      var: expect.closeTo(+row.var, 7),
      varAmount: expect.closeTo(-1e6 * Math.expm1(-row.var), 1),
    })),
  );
  expect(intervals.levels[1].varInterval[0]).toBeLessThan(next[1].var);
  expect(intervals.levels[1].varInterval[1]).toBeGreaterThan(next[1].var);
});

it('forecasts the good series of several, and exits 2 for a bad one', () => {
  const { status, stdout, stderr } = attempt(['forecast', known, put('short.csv', bmwCsv(0, 60)), ...MODELS, '--position', '1e6']);
  expect(stdout).toContain('on a position of 1,000,000');
  expect(stderr).toContain('Failed: short');
  expect(status).toBe(2);
});

it('lists the methods and marks the defaults', () => {
  expect(succeed('methods')).toMatch(/^\* garch-evt [^]*^ {2}gjr-evt /m);
});

it('says when the forecast rests on a fallback', () => {
  const halted = put(
    'halted.csv',
    bmwCsv(0, 400)
      .split('\n')
      .map((line, row) => (row > 100 ? line.replace(/,.*/, ',0') : line))
      .join('\n'),
  );
  const [{ notes }] = JSON.parse(succeed('forecast', halted, ...MODELS, '--json')).series;
  expect(notes).toEqual(expect.arrayContaining(['garch-evt: fallback:constant-window', 'The garch fit: fallback:constant-window']));
});

it('gives in its JSON the warnings that it prints, by series in a book', () => {
  const [header, ...rows] = bmwCsv(0, 400).trim().split('\n');
  rows[200] = `${rows[200].split(',')[0]},`;
  const holed = put('holed.csv', [header, ...rows].join('\n'));
  const alone = attempt(['forecast', holed, ...MODELS, '--json']);
  const { warnings } = JSON.parse(alone.stdout);
  expect(warnings).not.toEqual([]);
  expect(alone.stderr.match(/(?<=^Warning: holed: ).*/gm)).toEqual(warnings);
  const book = JSON.parse(succeed('forecast', known, holed, ...MODELS, '--json'));
  expect(book.warnings).toEqual(expect.arrayContaining(warnings.map((text: string) => `holed: ${text}`)));
});

// Each format is read back and compared with result.json.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import readWorkbook from 'read-excel-file/node';
import { extractText } from 'unpdf';
import { beforeAll, expect, it } from 'vitest';
import { bmwCsv, put, QUICK, read, scratch, succeed } from '../cli/program.js';

const TITLE = '=Société <b>Москва</b>';
let results;
let firstBreach;

beforeAll(() => {
  succeed('backtest', put('bmw.csv', bmwCsv(3000, 700)), ...QUICK, '--out', 'run');
  results = JSON.parse(read('run/result.json')).series[0].results.filter(({ level }) => level === 0.99);
  [firstBreach] = /\d{4}-\d\d-\d\d(?=,garch-evt,0\.99,)/.exec(read('run/breaches.csv'));
  const notes = put('notes.csv', `date,cause,commentary\n${firstBreach},market move,Rates\n`);
  succeed('report', 'run', '--format', 'html,pdf,xlsx,md', '--title', TITLE, '--notes', notes);
});

it('the PDF states each standing, the title and the note', async () => {
  const { text } = await extractText(new Uint8Array(readFileSync(join(scratch, 'run/report.pdf'))), { mergePages: true });
  for (const { method, basel, breaches } of results) {
    expect(text).toMatch(new RegExp(`${method}\\s+${basel.zone}\\s+${basel.exceptions}\\s+\\w+\\s+${breaches}\\s`));
  }
  expect(text).toContain(TITLE);
  expect(text).toContain('Rates');
});

it('the workbook has typed cells, and the counts of result.json', async () => {
  const sheets = await readWorkbook(join(scratch, 'run/report.xlsx'));
  expect(sheets.map(({ sheet }) => sheet)).toEqual(['Summary', 'Exceptions', 'Tests', 'Daily data']);
  const [summary, , , [header, ...days]] = sheets.map(({ data }) => data);
  expect([summary[0][0], days.length, days[0][0]]).toEqual([TITLE, 450, expect.any(Date)]);
  for (const { method, breaches } of results) {
    expect(days.filter((day) => day[1] > day[header.indexOf(`${method} 99% VaR`)])).toHaveLength(breaches);
  }
});

it('Markdown states each standing, and the page keeps the title as text', () => {
  for (const { method, basel } of results) expect(read('run/report.md')).toContain(`| ${method} | ${basel.zone} | ${basel.exceptions} |`);
  expect(read('run/report.html')).not.toContain('<b>Москва');
});

it('a report as of a past date ends there', () => {
  const date = bmwCsv(3600, 1).split(/[\n,]/)[2];
  succeed('report', 'run', '--format', 'md', '--as-of', date);
  expect(read('run/report.md')).toContain(`As at ${date} · 351 days`);
});

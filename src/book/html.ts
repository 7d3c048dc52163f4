import type { ReportOptions } from '../report/options.js';
import { escapeHtml, renderPage, tableHtml } from '../report/page.js';
import { cellText, type Table } from '../report/table.js';
import { reportFileOf } from '../store/layout.js';
import type { RunInfo } from '../store/run-info.js';
import { levelText } from '../levels.js';
import type { BookSummary, MethodCell, MethodStanding, SeriesSummary } from './summary.js';

const STATUS_COLOURS = { adequate: 'green', rejected: 'red', untested: '' };

const passText = ({ passRate }: MethodStanding): string => cellText(passRate, 'percent');

function cellHtml(cell: MethodCell | undefined): string {
  if (!cell) return '<td>–';
  const { status, finding, breaches, expected, level, zone, rank } = cell;
  const details = [`${breaches} / ${expected.toFixed(1)} at ${levelText(level)}${zone ? `, ${zone}` : ''}`, finding].filter(
    (line) => line !== undefined,
  );
  const label = `<span class="zone ${STATUS_COLOURS[status]}">${status}</span>${rank === null ? '' : ` #${rank}`}`;
  return `<td>${label}<div class="note">${details.map(escapeHtml).join('<br>')}</div>`;
}

function rowHtml({ name, from, to, cells, fallbacks }: SeriesSummary, methods: readonly MethodStanding[]): string {
  const link = `<a href="${escapeHtml(reportFileOf(name))}">${escapeHtml(name)}</a>`;
  const about = [`${from} to ${to}`, ...(fallbacks > 0 ? [`${fallbacks} fits fell back`] : [])].map(escapeHtml).join('<br>');
  const verdicts = methods.map(({ method }) => cellHtml(cells.find((cell) => cell.method === method)));
  return `<tr><td>${link}<div class="note">${about}</div>${verdicts.join('')}`;
}

function matrixHtml({ series, methods }: BookSummary): string {
  const headings = methods.map((standing) => {
    const figures = `${passText(standing)} pass, mean rank ${cellText(standing.meanRank, 'decimal')}`;
    return `<th scope="col">${escapeHtml(standing.method)}<br>${figures}`;
  });
  return `<section><h2>Series by method, worst first</h2>
<p class="note">Each cell gives the verdict over all levels, the rank by score (#1 is best), and breaches seen / expected with their zone.
A name opens the series' own report.</p>
<div class="scroll" tabindex="0" role="region" aria-label="Series by method"><table><thead><tr><th scope="col">Series${headings.join('')}
<tbody>${series.map((summary) => rowHtml(summary, methods)).join('\n')}</table></div></section>`;
}

const standingsTable = ({ methods }: BookSummary): Table => ({
  title: 'Methods over the book',
  note: 'Even a right model is rejected on a few series in a hundred.',
  columns: [
    ['Method', 'text'],
    ['Series tested', 'count'],
    ['Adequate', 'count'],
    ['Pass rate', 'percent'],
    ['Mean rank', 'decimal'],
  ],
  rows: methods.map(({ method, tested, passed, passRate, meanRank }) => [method, tested, passed, passRate, meanRank]),
});

const failuresTable = ({ failures }: BookSummary): Table => ({
  title: 'Series that did not finish',
  columns: [
    ['Series', 'text'],
    ['Why', 'prose'],
  ],
  rows: failures.map(({ name, error }) => [name, error]),
});

const sourcesTable = ({ command, version, inputs, warnings }: RunInfo): Table => ({
  title: 'Sources and settings',
  columns: [
    ['Item', 'text'],
    ['Value', 'prose'],
  ],
  rows: [
    ['Command', command],
    ['Version', `tailcheck ${version}`],
    ...warnings.map((warning) => ['Warning', warning]),
    ...inputs.map(({ file, sha256 }) => [file, `SHA-256 ${sha256}`]),
  ],
});

/** The front page of a book. It links to the reports under series/. */
export function renderBookHtml(
  run: RunInfo,
  summary: BookSummary,
  { title = 'VaR backtest of a book', entity, author }: ReportOptions,
): string {
  const { series, methods, failures } = summary;
  const uncovered = series.filter(({ cells }) => cells.every(({ status }) => status === 'rejected')).length;
  const verdict = [
    `${series.length} series scored${failures.length > 0 ? `; ${failures.length} did not finish` : ''}.`,
    methods[0]?.passed > 0 && `Most often adequate: ${methods[0].method}, on ${methods[0].passed} of ${methods[0].tested}.`,
    uncovered > 0 && `Every method is rejected on ${uncovered} series.`,
  ];
  const body = [
    `<header><h1>${escapeHtml(title)}</h1><p class="note">${escapeHtml([entity, author].filter(Boolean).join(' · '))}</p>`,
    `<p class="verdict">${escapeHtml(verdict.filter(Boolean).join(' '))}</p></header>`,
    matrixHtml(summary),
    ...[...(failures.length > 0 ? [failuresTable(summary)] : []), standingsTable(summary), sourcesTable(run)].map(tableHtml),
  ];
  return renderPage({ title, body: body.join('\n') });
}

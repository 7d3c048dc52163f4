import type { DatedForecasts } from '../forecasts.js';
import type { SeriesResult } from '../scoring/result.js';
import type { RunInfo } from '../store/run-info.js';
import { chartDataOf, type ChartData } from './chart-data.js';
import { detailTables, provenanceTable, reportOf, standingTable } from './content.js';
import type { ReportOptions } from './options.js';
import { escapeHtml, renderPage, tableHtml } from './page.js';
import { levelText } from './table.js';

function chartSection({ methods, levels, leading, dated }: ChartData): string {
  const methodOptions = methods.map(({ method }) => `<option value="${escapeHtml(method)}">${escapeHtml(method)}</option>`);
  const levelOptions = levels.map(
    ({ level }) => `<option value="${level}"${level === leading ? ' selected' : ''}>${levelText(level)}</option>`,
  );
  const type = dated ? 'date' : 'number';
  return `<section><h2>The record, day by day</h2>
<p class="note">Point at a chart to read its values. Drag across it, or set the dates, to zoom.</p>
<div class="controls"><label>Method <select id="method">${methodOptions.join('')}</select></label>
<label>Level <select id="level">${levelOptions.join('')}</select></label>
<label>From <input id="from" type="${type}"></label><label>To <input id="to" type="${type}"></label>
<button id="latest">Latest 250 days</button><button id="whole">Whole period</button></div>
<div id="charts"><noscript>The charts need JavaScript. The PDF has them too.</noscript></div></section>`;
}

export function renderReportHtml(run: RunInfo, result: SeriesResult, f: DatedForecasts, options: ReportOptions = {}): string {
  const report = reportOf(run, result, f, options);
  const data = chartDataOf(report);
  const body = [
    `<header><h1>${escapeHtml(report.title)}</h1><p class="note">${escapeHtml(report.byline)}</p>`,
    `<p class="verdict">${escapeHtml(result.verdict.headline)}</p><p>${escapeHtml(result.verdict.sentences.join(' '))}</p></header>`,
    tableHtml(standingTable(report)),
    chartSection(data),
    ...[...detailTables(report), provenanceTable(report)].map(tableHtml),
  ];
  return renderPage({ title: report.title, body: body.join('\n'), script: 'report', data });
}

import { levelText } from '../../core/writing/levels.js';
import { textBlock, type Section } from '../blocks.js';
import type { Report } from '../report.js';
import { appendicesOf, sectionsOf } from '../sections/index.js';
import { escapeHtml } from './markup.js';
import { blocksHtml, renderPage, titleHtml, type Page } from './page.js';

const HINT =
  'Point at a chart, or focus it and use the arrow keys, to read its values. Drag across it to zoom. Click in its key to hide a line.';

/** The script draws the history's charts here, once they are unfolded. */
function explorerHtml({ methods, levels, level: leading, daily }: Report): string {
  const methodOptions = methods.map(({ name }) => `<option value="${escapeHtml(name)}">${escapeHtml(name)}</option>`);
  const levelOptions = levels.map(
    (level) => `<option value="${level}"${level === leading ? ' selected' : ''}>${levelText(level)}</option>`,
  );
  const type = daily.axis.format === 'date' ? 'date' : 'number';
  return `<p class="note hint">${HINT}</p><div class="controls"><label>Method <select id="method">${methodOptions.join('')}</select></label>
<label>Level <select id="level">${levelOptions.join('')}</select></label>
<label>From <input id="from" type="${type}"></label><label>To <input id="to" type="${type}"></label>
<button id="latest">Latest 250</button><button id="whole">Whole period</button></div>
<div id="charts"><noscript>These charts need JavaScript. The full PDF has them too.</noscript></div>`;
}

export function reportPageOf(report: Report): Page {
  const sections = sectionsOf(report);
  const appendices = appendicesOf(report, textBlock(HINT));
  const links = [...sections, ...appendices.slice(0, 1).map(({ id }) => ({ id, title: 'Appendices' }))];
  const contents = `<nav aria-label="Contents">${links.map(({ id, title }) => `<a href="#to-${id}">${escapeHtml(title)}</a>`).join('')}</nav>`;
  const open = ({ id, title, blocks }: Section): string =>
    `<section id="to-${id}"><h2>${escapeHtml(title)}</h2>${blocksHtml(blocks)}</section>`;
  const folded = ({ id, title, blocks }: Section): string =>
    `<details id="to-${id}"><summary><h2>${escapeHtml(title)}</h2></summary>${id === 'history' ? explorerHtml(report) : blocksHtml(blocks)}</details>`;
  const body = [titleHtml(report.heading), contents, ...sections.map(open), ...appendices.map(folded)];
  return { title: report.heading.title, body: body.join('\n'), script: 'report', data: report.daily };
}

export const renderReportHtml = (report: Report): string => renderPage(reportPageOf(report));

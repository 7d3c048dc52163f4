// The shell of a self-contained page, and the markup of each kind of block.
import type { Zone } from '../../regulation/zones.js';
import { openingBlocks, type Block, type KeyFigure } from '../blocks.js';
import type { Chart } from '../charts/chart.js';
import { drawingOf } from '../charts/draw.js';
import { hasRows, isFigure, standsOut, textRows, type Cell, type ColumnKind, type Heading, type Table, type Title } from '../table.js';
import { ASSETS } from './assets.generated.js';
import { drawingSvg, figureContent } from './figure.js';
import { escapeHtml } from './markup.js';
import { dataScript, textOf, type Piece } from './packing.js';

export interface Page {
  readonly title: string;
  /** Markup. */
  readonly body: string;
  /** NAME of a src/report/…/NAME.browser.ts. It finds `data`, packed, in the element #data. */
  readonly script?: string;
  readonly data?: unknown;
}

export function* pagePieces({ title, body, script, data = null }: Page): Generator<Piece> {
  yield `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:">
<title>${escapeHtml(title)}</title><style>${ASSETS['page.css']}${ASSETS[`${script}.css`] ?? ''}</style></head>
<body><main>${body}</main>`;
  if (script) {
    yield* dataScript(data, 'data');
    yield `<script>${ASSETS[`${script}.js`]}</script>`;
  }
  yield '</body></html>\n';
}

export const renderPage = (page: Page): string => textOf(pagePieces(page));

/** Charts are drawn for this width, in pixels, until the page's script fits them to the screen. */
const CHART_WIDTH = 960;

const paragraph = (text: string | undefined, className?: string): string =>
  text ? `<p${className ? ` class="${className}"` : ''}>${escapeHtml(text)}</p>` : '';
const zoneHtml = (zone: Zone, text: string): string => `<span class="zone ${zone}">${escapeHtml(text)}</span>`;
const classOf = (kind: ColumnKind): string => (isFigure(kind) ? ' class=n' : kind === 'prose' ? ' class=prose' : '');

function cellHtml(cell: Cell, text: string, kind: ColumnKind): string {
  if (standsOut(cell, kind)) return `<td class=n><b>${escapeHtml(text)}</b>`;
  if (cell === null || typeof cell !== 'object') return `<td${classOf(kind)}${kind === 'prose' ? ' dir=auto' : ''}>${escapeHtml(text)}`;
  return `<td>${zoneHtml(cell.zone, text)}`;
}

export function tableHtml(table: Table): string {
  const { title, note, columns, rows, leads } = table;
  const head = columns.map(([heading, kind]) => `<th scope="col"${classOf(kind)}>${escapeHtml(heading)}`).join('');
  const body = textRows(table).map((texts, row) => `<tr>${texts.map((text, i) => cellHtml(rows[row][i], text, columns[i][1])).join('')}`);
  const grid = `<div class="scroll" tabindex="0" role="region" aria-label="${escapeHtml(title)}">
<table${leads ? ' class="leads"' : ''}><thead><tr>${head}<tbody>${body.join('\n')}</table></div>`;
  return `<div class="table"><h3>${escapeHtml(title)}</h3>${paragraph(note, 'note')}${hasRows(table) ? grid : ''}</div>`;
}

const keyFigureHtml = ({ label, value, detail, zone }: KeyFigure): string =>
  `<div><dt>${escapeHtml(label)}<dd><strong>${zone ? zoneHtml(zone, value) : escapeHtml(value)}</strong>${paragraph(detail, 'note')}</div>`;

/** The picture, and beside it the description from which the script draws it again. */
const figureHtml = (chart: Chart, width: number): string =>
  `<figure>${figureContent(chart, drawingSvg(drawingOf(chart, width)))}${textOf(dataScript(chart))}</figure>`;

function blockHtml(block: Block): string {
  switch (block.kind) {
    case 'text':
      return paragraph(block.text);
    case 'note':
      return paragraph(block.text, 'note');
    case 'callout':
      return `<div class="callout ${block.zone ?? ''}">${paragraph(block.title, 'verdict')}${paragraph(block.text)}</div>`;
    case 'list':
      return `${block.title && `<h3>${escapeHtml(block.title)}</h3>`}<ul>${block.items.map((item) => `<li>${escapeHtml(item)}`).join('')}</ul>`;
    case 'figures':
      return `<dl class="figures">${block.figures.map(keyFigureHtml).join('')}</dl>`;
    case 'table':
      return tableHtml(block.table);
    case 'charts':
      return `<div class="charts">${block.charts.map((chart) => figureHtml(chart, CHART_WIDTH / block.charts.length)).join('')}</div>`;
  }
}

export const blocksHtml = (blocks: readonly Block[]): string => blocks.map(blockHtml).join('\n');
export const titleHtml = ({ title, byline }: Title): string => `<header><h1>${escapeHtml(title)}</h1>${paragraph(byline, 'note')}</header>`;
export const headingHtml = (heading: Heading): string => titleHtml(heading) + blocksHtml(openingBlocks(heading, []));

// The shell of a self-contained page, and the markup of a table.
import { readFileSync } from 'node:fs';
import { cellText, isFigure, type Cell, type ColumnKind, type Table } from './table.js';

export const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

// Run from its source, as in the tests, this module finds the bundles in dist/.
const BUNDLES = new URL(import.meta.url.endsWith('.ts') ? '../../dist/src/report/' : './', import.meta.url);
const bundles = new Map<string, string>();

function bundle(name: string): string {
  const text = bundles.get(name) ?? readFileSync(new URL(name, BUNDLES), 'utf8');
  bundles.set(name, text);
  return text;
}

export interface Page {
  readonly title: string;
  /** Markup. */
  readonly body: string;
  /** NAME of a src/report/NAME.browser.ts that imports a stylesheet. It finds `data` as JSON in the element #data. */
  readonly script?: string;
  readonly data?: unknown;
}

export function renderPage({ title, body, script, data = null }: Page): string {
  const json = JSON.stringify(data).replaceAll('<', '\\u003c');
  const scripts = script
    ? `<script type="application/json" id="data">${json}</script><script>${bundle(`${script}.bundle.js`)}</script>`
    : '';
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:">
<title>${escapeHtml(title)}</title><style>${script ? bundle(`${script}.bundle.css`) : ''}${bundle('page.bundle.css')}</style></head>
<body><main>${body}</main>${scripts}</body></html>
`;
}

// A shape as well as a colour for each zone.
const ZONE_SHAPES = { green: '<circle cx="5" cy="5" r="5"/>', amber: '<path d="M5 0l5 10H0z"/>', red: '<path d="M0 0h10v10H0z"/>' };

const classOf = (kind: ColumnKind): string => (isFigure(kind) ? ' class=n' : kind === 'prose' ? ' class=prose' : '');

function cellHtml(cell: Cell, kind: ColumnKind): string {
  const text = escapeHtml(cellText(cell, kind));
  if (cell === null || typeof cell !== 'object') return `<td${classOf(kind)}>${text}`;
  return `<td><span class="zone ${cell.zone}"><svg viewBox="0 0 10 10" aria-hidden="true">${ZONE_SHAPES[cell.zone]}</svg>${text}</span>`;
}

export function tableHtml({ title, note, columns, rows }: Table): string {
  const head = columns.map(([heading, kind]) => `<th scope="col"${classOf(kind)}>${escapeHtml(heading)}`).join('');
  const body = rows.map((row) => `<tr>${row.map((cell, i) => cellHtml(cell, columns[i][1])).join('')}`).join('\n');
  return `<section><h2>${escapeHtml(title)}</h2>${note ? `<p class="note">${escapeHtml(note)}</p>` : ''}
<div class="scroll" tabindex="0" role="region" aria-label="${escapeHtml(title)}"><table><thead><tr>${head}<tbody>${body}</table></div></section>`;
}

import { detailTables, provenanceTable, standingTable, type Report } from './content.js';
import { cellText, isFigure, type Table } from './table.js';

const escape = (text: string): string => text.replace(/\s+/g, ' ').replace(/[\\`*_[\]<>|&~#$]/g, '\\$&');

function tableMarkdown({ title, note, columns, rows }: Table): string {
  const lines = [
    columns.map(([heading]) => escape(heading)),
    columns.map(([, kind]) => (isFigure(kind) ? '---:' : '---')),
    ...rows.map((row) => row.map((cell, i) => escape(cellText(cell, columns[i][1])))),
  ];
  return [`## ${escape(title)}`, note && escape(note), lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n')]
    .filter(Boolean)
    .join('\n\n');
}

export function renderReportMarkdown(report: Report): string {
  const tables = [standingTable(report), ...detailTables(report), provenanceTable(report)].map(tableMarkdown);
  return `${[`# ${escape(report.title)}`, escape(report.byline), escape(report.result.verdict.sentences.join(' ')), ...tables].join('\n\n')}\n`;
}

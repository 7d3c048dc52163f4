import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { buffer } from 'node:stream/consumers';
import { create, type Font } from 'fontkit';
import PDFDocument from 'pdfkit';
import { InputError } from '../errors.js';
import { chartDataOf } from './chart-data.js';
import { chartsOf } from './charts.js';
import { detailTables, provenanceTable, standingTable, type Report } from './content.js';
import { CHART_HEIGHT, drawChart } from './pdf-chart.js';
import { drawTable, makeRoom } from './pdf-table.js';

const MARGIN = 40;
const dejaVu = (name: string): Buffer => readFileSync(createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`));

function openFont(bytes: Buffer): Font {
  const remedy = 'The file given to --font is not a single font. Give a .ttf or .otf file.';
  let font: ReturnType<typeof create>;
  try {
    font = create(bytes);
  } catch (cause) {
    throw new InputError(remedy, { cause });
  }
  if ('fonts' in font) throw new InputError(remedy);
  return font;
}

/** Replaces each character that the font cannot draw, in every string of `value`, by its code point. */
function spellOut<T>(value: T, font: Font, lacking: Set<string>): T {
  const replace = (character: string): string => {
    const code = character.codePointAt(0) ?? 0;
    if (font.hasGlyphForCodePoint(code)) return character;
    lacking.add(character);
    return `[U+${code.toString(16).toUpperCase()}]`;
  };
  const walk = (item: unknown): unknown => {
    if (typeof item === 'string') return item.replace(/\s/g, ' ').replace(/[^ -~]/gu, replace);
    if (item === null || typeof item !== 'object') return item;
    return Array.isArray(item) ? item.map(walk) : Object.fromEntries(Object.entries(item).map(([key, inner]) => [key, walk(inner)]));
  };
  return walk(value) as T;
}

function drawFooters(doc: PDFKit.PDFDocument, title: string): void {
  const { count } = doc.bufferedPageRange();
  for (let page = 0; page < count; page++) {
    doc.switchToPage(page);
    const box = { width: doc.page.width - 2 * MARGIN, height: 9, ellipsis: true };
    doc.font('regular').fontSize(7).fillColor('#58616b');
    doc.text(title, MARGIN, doc.page.height - 28, { ...box, width: box.width - 80 });
    doc.text(`Page ${page + 1} of ${count}`, MARGIN, doc.page.height - 28, { ...box, align: 'right' });
  }
}

/** `lacking` lists the characters that the font could not draw. */
export async function renderReportPdf(report: Report, fontFile?: Buffer): Promise<{ bytes: Buffer; lacking: string[] }> {
  const regular = fontFile ?? dejaVu('DejaVuSansCondensed');
  const data = chartDataOf(report);
  const [leading, ...others] = data.levels.flatMap(({ level, methods }) => (level === report.level ? methods : []));
  const [firstChart, ...comparisons] = chartsOf(data, leading.method, report.level);
  const lacking = new Set<string>();
  const { title, byline, verdict, standing, charts, tables, provenance } = spellOut(
    {
      title: report.title,
      byline: report.byline,
      verdict: report.result.verdict,
      standing: standingTable(report),
      charts: [firstChart, ...others.map(({ method }) => chartsOf(data, method, report.level)[0]), ...comparisons].filter(Boolean),
      tables: detailTables(report),
      provenance: provenanceTable(report),
    },
    openFont(regular),
    lacking,
  );

  const info = { Title: report.title, Author: report.options.author ?? '', Creator: 'tailcheck' };
  const doc = new PDFDocument({ size: 'A4', margin: MARGIN, bufferPages: true, info });
  doc.registerFont('regular', regular).registerFont('bold', fontFile ?? dejaVu('DejaVuSansCondensed-Bold'));
  doc.rect(MARGIN, MARGIN, doc.page.width - 2 * MARGIN, 3).fill('#12344d');
  doc
    .font('bold')
    .fontSize(19)
    .text(title, MARGIN, MARGIN + 12);
  doc.font('regular').fontSize(8.5).fillColor('#58616b').text(byline).moveDown();
  doc.fontSize(13).fillColor('#1d232a').text(verdict.headline).moveDown(0.5);
  doc.fontSize(9).text(verdict.sentences.join(' '), { lineGap: 2 }).moveDown(1.5);
  drawTable(doc, standing);
  for (const chart of charts) {
    makeRoom(doc, CHART_HEIGHT);
    drawChart(doc, chart, data);
  }
  for (const table of tables) drawTable(doc, table);
  doc.addPage();
  drawTable(doc, provenance);
  drawFooters(doc, title);
  doc.end();
  return { bytes: await buffer(doc), lacking: [...lacking] };
}

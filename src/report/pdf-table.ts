import { ZONE_TINTS } from './charts.js';
import { cellText, isFigure, type Cell, type Table } from './table.js';

const PADDING = 3;
const WIDEST_COLUMN = 130;
const MOST_COLUMNS = 13;
const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

export function makeRoom(doc: PDFKit.PDFDocument, height: number): void {
  if (doc.y + height > doc.page.maxY()) doc.addPage();
}

/** Figures never wrap: prose gives way first, and then the type shrinks. */
function layoutOf(doc: PDFKit.PDFDocument, { columns, rows }: Table, available: number): { widths: number[]; size: number } {
  const size = columns.length > 11 ? 6 : 7.5;
  doc.fontSize(size);
  const wanted = columns.map(([heading, kind], i) => {
    const headingWidth = Math.max(...heading.split(' ').map((word) => doc.font('bold').widthOfString(word)));
    doc.font('regular');
    const widest = rows.reduce((most, row) => Math.max(most, doc.widthOfString(cellText(row[i], kind))), headingWidth);
    return Math.min(widest, kind === 'prose' ? WIDEST_COLUMN * (columns.length > 2 ? 0.6 : 3) : WIDEST_COLUMN) + 2 * PADDING + 2;
  });
  const stretch = available / total(wanted);
  return { widths: wanted.map((width) => width * stretch), size: size * Math.min(1, stretch * 0.98) };
}

/** Draws below the cursor, and repeats the headings on each page. A table with many columns is drawn in parts. */
export function drawTable(doc: PDFKit.PDFDocument, table: Table): void {
  const { title, note, columns, rows } = table;
  if (columns.length > MOST_COLUMNS) {
    for (let start = 1; start < columns.length; start += MOST_COLUMNS - 1) {
      const part = <T>(cells: readonly T[]): T[] => [cells[0], ...cells.slice(start, start + MOST_COLUMNS - 1)];
      drawTable(doc, { ...table, columns: part(columns), rows: rows.map(part) });
    }
    return;
  }
  const left = doc.page.margins.left;
  const available = doc.page.width - 2 * left;
  makeRoom(doc, 75 + 14 * (rows.length > 30 ? 5 : rows.length));
  doc.font('bold').fontSize(11).fillColor('#12344d').text(title, left, doc.y);
  if (note) doc.font('regular').fontSize(7.5).fillColor('#58616b').text(note);
  doc.y += 5;
  const { widths, size } = layoutOf(doc, table, available);
  const headings = columns.map(([heading]) => heading);
  const drawRow = (cells: readonly Cell[]): void => {
    const font = cells === headings ? 'bold' : 'regular';
    const texts = cells.map((cell, i) => cellText(cell, columns[i][1]));
    const boxOf = (i: number) =>
      ({ width: widths[i] - 2 * PADDING * Math.min(1, size / 6), align: isFigure(columns[i][1]) ? 'right' : 'left' }) as const;
    doc.font(font).fontSize(size);
    const height = Math.max(...texts.map((text, i) => doc.heightOfString(text, boxOf(i)))) + 5;
    if (cells !== headings && doc.y + height > doc.page.maxY()) {
      doc.addPage();
      drawRow(headings);
    }
    const top = doc.y;
    if (cells === headings) doc.rect(left, top, available, height).fill('#f3efe7');
    cells.forEach((cell, i) => {
      const x = left + total(widths.slice(0, i));
      if (cell !== null && typeof cell === 'object') doc.rect(x, top + 1, widths[i] - 2, height - 2).fill(ZONE_TINTS[cell.zone]);
      doc
        .font(font)
        .fillColor('#1d232a')
        .text(texts[i], x + PADDING, top + 2.5, boxOf(i));
    });
    doc
      .moveTo(left, top + height)
      .lineTo(left + available, top + height)
      .lineWidth(0.3)
      .stroke('#d5d1c8');
    doc.y = top + height;
  };
  for (const row of [headings, ...rows]) drawRow(row);
  doc.y += 18;
}

import { scaleLinear, scaleUtc } from 'd3-scale';
import type { ChartData } from './chart-data.js';
import { ZONE_TINTS, type Chart, type Trace } from './charts.js';

export const CHART_HEIGHT = 240;
const AXIS_WIDTH = 58;

function extent(values: readonly (number | null)[], padding: number): [number, number] {
  const known = values.filter((value) => value !== null);
  const [low, high] = [known.reduce((a, b) => Math.min(a, b)), known.reduce((a, b) => Math.max(a, b))];
  const margin = high > low ? padding * (high - low) : Math.abs(high) / 100 || 1;
  return [low - margin, high + margin];
}

function drawTrace(doc: PDFKit.PDFDocument, { colour, mark }: Trace, points: readonly ([number, number] | null)[]): void {
  if (mark === 'dots' || mark === 'both') for (const point of points) if (point) doc.circle(...point, 1.7).fill(colour);
  if (mark === 'dots') return;
  points.forEach((point, i) => point && (points[i - 1] ? doc.lineTo(...point) : doc.moveTo(...point)));
  if (mark === 'dashed') doc.dash(3, {});
  doc
    .lineJoin('round')
    .lineWidth(mark === 'faint' ? 0.3 : 0.8)
    .stroke(colour)
    .undash();
}

/** Draws below the cursor, and leaves the cursor under the chart. */
export function drawChart(doc: PDFKit.PDFDocument, chart: Chart, data: ChartData): void {
  const [margin, start] = [doc.page.margins.left, doc.y];
  const [left, right] = [margin + AXIS_WIDTH, doc.page.width - margin];
  doc.font('bold').fontSize(9).fillColor('#1d232a').text(chart.title, margin, start);
  doc.font('regular').fontSize(7);
  const label = (text: string, x: number, y: number, anchor = 0): void => {
    doc.fillColor('#444444').text(text, x - anchor * doc.widthOfString(text), y, { lineBreak: false });
  };
  let [keyX, keyY] = [margin, doc.y + 4];
  for (const trace of chart.rowNames ? [] : chart.traces) {
    const width = doc.widthOfString(trace.label) + 22;
    if (keyX + width > right) [keyX, keyY] = [margin, keyY + 10];
    doc.rect(keyX, keyY + 3, 9, 2.5).fill(trace.colour);
    label(trace.label, keyX + 12, keyY);
    keyX += width;
  }
  const [top, bottom] = [keyY + 16, start + CHART_HEIGHT - 38];
  const xs = chart.x ?? data.x;
  const x = scaleLinear(extent(xs, 0.01), [left, right]);
  const y = scaleLinear(
    chart.yRange ??
      extent(
        chart.traces.flatMap(({ values }) => values),
        0.04,
      ),
    [bottom, top],
  );
  for (const { from, to, zone } of chart.bands ?? []) {
    doc.rect(left, y(to), right - left, y(from) - y(to)).fill(ZONE_TINTS[zone]);
    label(zone, left + 3, y(to) + 2);
  }
  for (const tick of chart.rowNames?.keys() ?? y.ticks(5)) {
    doc.moveTo(left, y(tick)).lineTo(right, y(tick)).lineWidth(0.3).stroke('#cccccc');
    label(chart.rowNames?.[tick] ?? y.tickFormat(5)(tick), left - 4, y(tick) - 4, 1);
  }
  const time = scaleUtc(
    x.domain().map((seconds) => 1000 * seconds),
    [left, right],
  );
  const ticks =
    !chart.x && data.dated
      ? time.ticks(8).map((date) => ({ at: time(date), text: time.tickFormat()(date) }))
      : x.ticks(8).map((tick) => ({ at: x(tick), text: x.tickFormat(8)(tick) }));
  for (const { at, text } of ticks) {
    doc
      .moveTo(at, bottom)
      .lineTo(at, bottom + 3)
      .stroke('#777777');
    label(text, at, bottom + 5, 0.5);
  }
  label(chart.xLabel ?? '', (left + right) / 2, bottom + 16, 0.5);
  doc.save().rotate(-90, { origin: [margin, (top + bottom) / 2] });
  label(chart.yLabel, margin, (top + bottom) / 2, 0.5);
  doc.restore();
  for (const trace of chart.traces) {
    const points = trace.values.map((value, i): [number, number] | null => (value === null ? null : [x(xs[i]), y(value)]));
    drawTrace(doc, trace, chart.bands ? points.filter(Boolean) : points);
  }
  doc.y = start + CHART_HEIGHT;
}

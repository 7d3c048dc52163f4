import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import type { ChartData } from './chart-data.js';
import { chartsOf, ZONE_TINTS, type Chart } from './charts.js';
import { amountText } from './table.js';

const byId = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;
const data: ChartData = JSON.parse(byId('data').textContent ?? '');
const [method, level] = ['method', 'level'].map(byId<HTMLSelectElement>);
const [from, to] = ['from', 'to'].map(byId<HTMLInputElement>);
const [first, last] = [data.x[0], data.x[data.x.length - 1]];
const xText = (x: number): string => (data.dated ? new Date(x * 1000).toISOString().slice(0, 10) : String(Math.round(x)));
const xOf = (input: HTMLInputElement): number => input.valueAsNumber / (data.dated ? 1000 : 1);
let period = { min: first, max: last };
let plots: uPlot[] = [];
let timePlots: uPlot[] = [];

function zoom(min: number, max: number): void {
  if (!(min < max)) return;
  period = { min, max };
  [from.value, to.value] = [xText(min), xText(max)];
  for (const plot of timePlots) plot.setScale('x', period);
}

function drawBands(plot: uPlot, { bands = [] }: Chart): void {
  const { ctx, bbox } = plot;
  ctx.save();
  Object.assign(ctx, { font: `${12 * devicePixelRatio}px sans-serif`, textAlign: 'left', textBaseline: 'top' });
  for (const band of bands) {
    const [top, bottom] = [band.to, band.from].map((value) => plot.valToPos(value, 'y', true));
    ctx.fillStyle = ZONE_TINTS[band.zone];
    ctx.fillRect(bbox.left, top, bbox.width, bottom - top);
    ctx.fillStyle = '#444';
    ctx.fillText(band.zone, bbox.left + 6, top + 4);
  }
  ctx.restore();
}

function drawChart(chart: Chart, figure: HTMLElement): uPlot {
  const { rowNames, x } = chart;
  const axis = { stroke: '#555', grid: { stroke: '#0000000f', width: 1 }, ticks: { show: false }, labelFont: '12px sans-serif' };
  const heights: uPlot.Axis = rowNames
    ? { size: 96, splits: () => [...rowNames.keys()], values: () => [...rowNames] }
    : { size: 76, label: chart.yLabel, labelSize: 20, values: (_, ticks) => ticks.map((tick) => String(Number(tick.toPrecision(8)))) };
  const reading = (value: number | null): string =>
    value === null ? '' : rowNames ? 'exception' : chart.bands ? `${value}` : amountText(value);
  const onSelect = (plot: uPlot): void => {
    const { left, width } = plot.select;
    plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
    if (width > 0) zoom(plot.posToVal(left, 'x'), plot.posToVal(left + width, 'x'));
  };
  const options: uPlot.Options = {
    width: figure.clientWidth,
    height: rowNames ? 60 + 26 * rowNames.length : 290,
    tzDate: (seconds) => uPlot.tzDate(new Date(seconds * 1000), 'Etc/UTC'),
    scales: { x: { time: !x && data.dated }, y: chart.yRange ? { range: chart.yRange } : {} },
    cursor: { y: false, drag: { x: !x, setScale: false }, bind: { dblclick: () => () => (zoom(first, last), null) } },
    axes: [
      { ...axis, label: chart.xLabel, ...(x && { values: heights.values }) },
      { ...axis, ...heights },
    ],
    series: [
      {
        label: chart.xLabel ?? (data.dated ? 'Date' : 'Row'),
        value: (_, value) => (value === null ? '' : (x ? amountText : xText)(value)),
      },
      ...chart.traces.map(({ label, colour, mark }): uPlot.Series => ({
        label,
        stroke: colour,
        width: mark === 'faint' ? 0.7 : 1.4,
        dash: mark === 'dashed' ? [5, 4] : undefined,
        spanGaps: Boolean(chart.bands),
        points: { show: mark === 'dots' || mark === 'both', size: 6, fill: colour },
        value: (_, value) => reading(value),
        ...(mark === 'dots' && { paths: () => null }),
      })),
    ],
    hooks: { drawClear: [(plot) => drawBands(plot, chart)], setSelect: [onSelect] },
  };
  return new uPlot(options, [[...(x ?? data.x)], ...chart.traces.map(({ values }) => values)], figure);
}

function draw(): void {
  const available = data.levels.find((at) => at.level === Number(level.value))?.methods.map((at) => at.method) ?? [];
  for (const option of method.options) option.disabled = !available.includes(option.value);
  if (!available.includes(method.value)) method.value = available[0];
  for (const plot of plots) plot.destroy();
  const charts = chartsOf(data, method.value, Number(level.value));
  const figures = charts.map(({ title, x }) => {
    const figure = Object.assign(document.createElement('figure'), { className: x ? 'half' : '' });
    figure.append(Object.assign(document.createElement('figcaption'), { textContent: title }));
    return figure;
  });
  byId('charts').replaceChildren(...figures);
  plots = charts.map((chart, i) => drawChart(chart, figures[i]));
  timePlots = plots.filter((_, i) => !charts[i].x);
  zoom(period.min, period.max);
}

for (const select of [method, level]) select.addEventListener('change', draw);
for (const input of [from, to]) input.addEventListener('change', () => xOf(input) >= first && zoom(xOf(from), xOf(to)));
byId('latest').addEventListener('click', () => zoom(data.x.at(-250) ?? first, last));
byId('whole').addEventListener('click', () => zoom(first, last));
addEventListener('resize', () => {
  for (const plot of plots) plot.setSize({ width: plot.root.parentElement?.clientWidth ?? plot.width, height: plot.height });
});
draw();

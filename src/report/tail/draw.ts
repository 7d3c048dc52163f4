// uPlot supplies the scales and axes. The layers are drawn here, because they do not share one ascending x.
import uPlot from 'uplot';
import type { Layer, Plot } from './plots.js';

const HEIGHT = 230;
const FONT = '11px system-ui, sans-serif';

export const colourOf = (index: number): string => getComputedStyle(document.body).getPropertyValue(`--tail-${index}`);

const isDrawable = (value: number | null | undefined, log?: boolean): value is number => Number.isFinite(value) && (!log || value! > 0);

function extent(values: readonly (number | null)[], log?: boolean): [number, number] {
  const shown = values.filter((value) => isDrawable(value, log)).map((value) => (log ? Math.log(value) : value));
  const [low, high] = shown.length > 0 ? [Math.min(...shown), Math.max(...shown)] : [0, 1];
  const margin = 0.03 * (high - low) || 1;
  return log ? [Math.exp(low - margin), Math.exp(high + margin)] : [low - margin, high + margin];
}

/** Powers of ten over a wide range; 1, 2, 5 or every digit over a narrower one. */
function logTicks([low, high]: [number, number]): number[] {
  const decades = Math.log10(high / low);
  const digits = decades > 2.5 ? [1] : decades > 0.8 ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 5, 6, 8];
  const powers = Array.from({ length: Math.ceil(decades) + 1 }, (_, i) => 10 ** (Math.floor(Math.log10(low)) + i));
  const stride = Math.ceil(decades / 7);
  return powers
    .filter((_, i) => i % stride === 0)
    .flatMap((power) => digits.map((digit) => digit * power))
    .filter((x) => x >= low && x <= high);
}

function tickText(value: number, years?: boolean): string {
  const rounded = Number(value.toPrecision(10));
  const size = Math.abs(rounded);
  if (size >= 1e6 || (size > 0 && size < 1e-3)) return rounded.toExponential().replace('+', '');
  return rounded.toLocaleString('en-US', { useGrouping: !years, maximumFractionDigits: 8 });
}

function axisOf(label: string, range: [number, number], log?: boolean, years?: boolean): uPlot.Axis {
  const rule = { stroke: '#8883', width: 1 };
  return {
    label,
    labelFont: FONT,
    labelSize: 16,
    font: FONT,
    stroke: colourOf(0),
    grid: rule,
    ticks: { ...rule, size: 4 },
    filter: (_chart, ticks) => ticks,
    values: (_chart, ticks) => ticks.map((tick) => tickText(tick, years)),
    ...(log && { splits: () => logTicks(range) }),
  };
}

function drawLayer(chart: uPlot, plot: Plot, { kind, colour, x, y, base }: Layer): void {
  const { ctx } = chart;
  const across = (i: number): number => chart.valToPos(x[i], 'x', true);
  const up = (value: number | null): number => chart.valToPos(value!, 'y', true);
  const has = (i: number): boolean =>
    isDrawable(x[i], plot.logX) && isDrawable(y[i], plot.logY) && (!base || isDrawable(base[i], plot.logY));
  ctx.strokeStyle = ctx.fillStyle = colourOf(colour);
  ctx.globalAlpha = { band: 0.18, points: 0.7, bars: 0.7, line: 1, dashes: 1 }[kind];
  ctx.lineWidth = (x.length > 1000 ? 0.6 : 1.6) * devicePixelRatio;
  ctx.setLineDash(kind === 'dashes' ? [5 * devicePixelRatio, 4 * devicePixelRatio] : []);
  ctx.beginPath();
  for (let i = 0; i < x.length; i++) {
    if (!has(i)) continue;
    if (kind === 'points') {
      ctx.moveTo(across(i), up(y[i]));
      ctx.arc(across(i), up(y[i]), 2 * devicePixelRatio, 0, 2 * Math.PI);
    } else if (kind === 'bars') ctx.rect(across(i), up(y[i]), across(i + 1) - across(i), up(base![i]) - up(y[i]));
    else if (has(i - 1)) {
      ctx.moveTo(across(i - 1), up(y[i - 1]));
      ctx.lineTo(across(i), up(y[i]));
      if (base) for (const j of [i, i - 1]) ctx.lineTo(across(j), up(base[j]));
    }
  }
  if (kind === 'line' || kind === 'dashes') ctx.stroke();
  else ctx.fill();
}

function drawMarker({ ctx, bbox }: uPlot, at: number, label: string): void {
  ctx.strokeStyle = ctx.fillStyle = colourOf(0);
  ctx.globalAlpha = 1;
  ctx.lineWidth = devicePixelRatio;
  ctx.setLineDash([2 * devicePixelRatio, 3 * devicePixelRatio]);
  ctx.strokeRect(at, bbox.top, 0, bbox.height);
  const onRight = at > bbox.left + bbox.width / 2;
  ctx.font = `${11 * devicePixelRatio}px system-ui, sans-serif`;
  ctx.textAlign = onRight ? 'right' : 'left';
  ctx.textBaseline = 'bottom';
  ctx.fillText(label, at + (onRight ? -4 : 4) * devicePixelRatio, bbox.top);
}

export function drawPlot(holder: HTMLElement, plot: Plot): uPlot {
  const { layers, logX, logY, marker } = plot;
  const xRange = extent(
    layers.flatMap((layer) => layer.x),
    logX,
  );
  const everything = extent(
    layers.flatMap((layer) => [...layer.y, ...(layer.base ?? [])]),
    logY,
  );
  // A band that explodes is cut off, so that the lines stay readable.
  const [, linesTop] = extent(
    layers.filter((layer) => layer.kind !== 'band').flatMap((layer) => layer.y),
    logY,
  );
  const yRange: [number, number] = [everything[0], logY ? Math.min(everything[1], 20 * linesTop) : everything[1]];
  const draw = (chart: uPlot): void => {
    const { ctx, bbox } = chart;
    ctx.save();
    ctx.beginPath();
    ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
    ctx.clip();
    for (const layer of layers) drawLayer(chart, plot, layer);
    ctx.restore();
    ctx.save();
    if (marker && marker.x >= xRange[0] && marker.x <= xRange[1]) drawMarker(chart, chart.valToPos(marker.x, 'x', true), marker.label);
    ctx.restore();
  };
  const options: uPlot.Options = {
    width: holder.clientWidth,
    height: HEIGHT,
    padding: [16, 14, 0, null],
    legend: { show: false },
    cursor: { show: false },
    scales: { x: { time: false, distr: logX ? 3 : 1, range: () => xRange }, y: { distr: logY ? 3 : 1, range: () => yRange } },
    axes: [
      { ...axisOf(plot.xLabel, xRange, logX, plot.years), size: 26 },
      { ...axisOf(plot.yLabel, yRange, logY), show: plot.yLabel !== '' },
    ],
    series: [{}, { paths: () => null, points: { show: false } }],
    hooks: { draw: [draw] },
  };
  return new uPlot(options, [xRange, yRange], holder);
}

// Each chart as data, drawn by uPlot in the page and as vectors in the PDF.
import type { ChartData } from './chart-data.js';
import { levelText } from './table.js';

type Values = (number | null)[];

export interface Trace {
  readonly label: string;
  readonly colour: string;
  readonly values: Values;
  readonly mark?: 'dots' | 'both' | 'dashed' | 'faint';
}

export interface Chart {
  readonly title: string;
  readonly xLabel?: string;
  readonly yLabel: string;
  /** Absent for a chart through time. */
  readonly x?: readonly number[];
  readonly traces: readonly Trace[];
  readonly yRange?: [number, number];
  /** Names for the heights 0, 1, 2 and so on. */
  readonly rowNames?: readonly string[];
  readonly bands?: readonly { readonly from: number; readonly to: number; readonly zone: 'green' | 'amber' | 'red' }[];
}

export const ZONE_TINTS = { green: '#dff1ea', amber: '#fcefcf', red: '#f9ddd3' };
// Okabe and Ito's colour-blind safe hues, then three dark ones.
const PALETTE = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#222222', '#56b4e9', '#d55e00', '#332288', '#882255', '#777711'];

function unpack(packed: string, sign = 1): Values {
  const bytes = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
  return Array.from(new Float32Array(bytes.buffer), (value) => (Number.isFinite(value) ? sign * value : null));
}

export function chartsOf(data: ChartData, method: string, level: number): Chart[] {
  const { methods, limits, murphy, benchmark } = data.levels.find((at) => at.level === level) ?? data.levels[0];
  const chosen = methods.find((at) => at.method === method) ?? methods[0];
  const trace = (label: string, values: Values, mark?: Trace['mark']): Trace => ({
    label,
    values,
    mark,
    colour: PALETTE[data.methods.findIndex((at) => at.method === label) % PALETTE.length],
  });
  const onRows = (rows: readonly number[], valueAt: (row: number) => number): Values => {
    const values: Values = data.x.map(() => null);
    for (const row of rows) values[row] = valueAt(row);
    return values;
  };
  const pnl = unpack(data.loss, -1);
  const hypothetical = data.hypothetical ? unpack(data.hypothetical, -1) : undefined;
  const worstPnl = (row: number): number => Math.min(pnl[row] ?? 0, hypothetical?.[row] ?? Infinity);
  const counts = methods.map((at) => trace(at.method, unpack(at.counts)));
  const top =
    counts.flatMap(({ values }) => values).reduce<number>((most, count) => Math.max(most, count ?? 0), limits?.red ?? 0) * 1.1 + 1;
  const ratios = (name: string): Values => data.levels.map((at) => at.methods.find((found) => found.method === name)?.ratio ?? null);
  const at = `at ${levelText(level)}`;
  const charts: Chart[] = [
    {
      title: `P&L against the VaR and ES of ${chosen.method} ${at}`,
      yLabel: 'P&L, input units',
      traces: [
        { label: 'P&L', colour: '#9aa1a9', values: pnl, mark: 'faint' },
        { label: 'Hypothetical P&L', colour: '#e69f00', values: hypothetical ?? [], mark: 'faint' },
        { label: '−VaR', colour: '#0072b2', values: unpack(chosen.var, -1) },
        { label: '−ES', colour: '#332288', values: unpack(chosen.es ?? '', -1), mark: 'faint' },
        { label: 'Exception', colour: '#d55e00', values: onRows(chosen.exceptions, worstPnl), mark: 'dots' },
      ],
    },
    {
      title: `When each method was breached ${at}`,
      yLabel: '',
      yRange: [-0.6, methods.length - 0.4],
      rowNames: methods.map((own) => own.method).reverse(),
      traces: methods.map((own, i) =>
        trace(
          own.method,
          onRows(own.exceptions, () => methods.length - 1 - i),
          'dots',
        ),
      ),
    },
    {
      title: `Exceptions in the trailing 250 days ${at}`,
      yLabel: 'Exceptions',
      yRange: [0, top],
      traces: counts,
      bands: limits
        ? [
            { zone: 'green', from: 0, to: limits.amber - 0.5 },
            { zone: 'amber', from: limits.amber - 0.5, to: limits.red - 0.5 },
            { zone: 'red', from: limits.red - 0.5, to: top },
          ]
        : [],
    },
    {
      title: 'Observed against expected breaches',
      xLabel: 'Level, %',
      yLabel: 'Observed / expected',
      x: data.levels.map((own) => 100 * own.level),
      traces: [
        ...data.methods.map((own) => trace(own.method, ratios(own.method), 'both')),
        { label: 'As expected', colour: '#777777', values: data.levels.map(() => 1), mark: 'dashed' },
      ],
    },
    {
      title: `Murphy diagram ${at}: lower is better`,
      xLabel: 'Loss threshold, input units',
      yLabel: 'Mean elementary score',
      x: murphy?.thresholds ?? [],
      traces: murphy?.curves.map((curve) => trace(curve.method, [...curve.scores])) ?? [],
    },
    {
      title: `Cumulative pinball loss less that of ${benchmark} ${at}: falling is better`,
      yLabel: 'Input units',
      traces: methods.filter((own) => own.method !== benchmark).map((own) => trace(own.method, unpack(own.scoreGap))),
    },
    {
      title: `Forecast volatility of ${chosen.method}`,
      yLabel: 'Daily sigma, input units',
      traces: [trace(chosen.method, unpack(data.methods.find((own) => own.method === chosen.method)?.sigma ?? ''))],
    },
    {
      title: 'Persistence of volatility',
      yLabel: 'Persistence',
      traces: data.fits.map((fits, i) => ({ label: fits.model, colour: PALETTE[i % PALETTE.length], values: unpack(fits.persistence) })),
    },
    {
      title: 'Tail shape: above zero is heavy',
      yLabel: 'GPD shape ξ',
      traces: data.methods.map((own) => trace(own.method, unpack(own.shape ?? ''))),
    },
  ];
  return charts
    .map((chart) => ({ ...chart, traces: chart.traces.filter(({ values }) => values.some((value) => value !== null)) }))
    .filter(({ traces }) => traces.length > 0);
}

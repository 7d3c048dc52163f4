import type { TailAnalysis, Workbench } from '../../workbench/analyse.js';
import { checkPlots, lookPlots, riskPlots, thresholdPlots, type Plot } from './plots.js';
import * as text from './tables.js';

/** What the page carries for its script. */
export interface PageData extends Omit<Workbench, 'values'> {
  /** The fitted values in time order, as the base64 of their bytes. */
  readonly values: string;
  readonly years?: Readonly<Record<number, number>>;
}

export interface Section {
  readonly id: string;
  readonly title: string;
  tables(analysis: TailAnalysis): text.TextTable[];
  plots(analysis: TailAnalysis, years: PageData['years']): Plot[];
}

export const SECTIONS: readonly Section[] = [
  { id: 'look', title: 'Look first', plots: lookPlots, tables: (analysis) => [text.dependenceTable(analysis)] },
  { id: 'choice', title: 'Choose the threshold', plots: thresholdPlots, tables: (analysis) => [text.thresholdTable(analysis)] },
  { id: 'fit', title: 'Check the fit', plots: checkPlots, tables: (analysis) => [text.fitTable(analysis)] },
  {
    id: 'risk',
    title: 'Risk',
    plots: riskPlots,
    tables: (analysis) => [text.riskTable(analysis), text.comparisonTable(analysis), ...text.chanceTables(analysis)],
  },
  {
    id: 'time',
    title: 'Maxima and time',
    plots: () => [],
    tables: (analysis) => [text.maximaTable(analysis), text.arrivalTable(analysis)],
  },
];

// The typed tables that every format draws, and how their cells read as text.
import type { Zone } from '../regulation/zones.js';

/** Null and NaN are unavailable. */
export type Cell = string | number | null | { readonly text: string; readonly zone: Zone };
export type ColumnKind = 'text' | 'prose' | 'date' | 'count' | 'amount' | 'decimal' | 'percent' | 'level' | 'p';
export type Column = readonly [heading: string, kind: ColumnKind];

export interface Table {
  readonly title: string;
  readonly note?: string;
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly Cell[])[];
}

export const isIsoDate = (text: string): boolean => /^\d{4}-\d\d-\d\d$/.test(text);
export const isFigure = (kind: ColumnKind): boolean => !['text', 'prose', 'date'].includes(kind);
export const levelText = (level: number): string => `${Number((100 * level).toPrecision(10))}%`;

const grouped = new Intl.NumberFormat('en-US', { maximumFractionDigits: 0 });

export function amountText(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? '–' : 'infinite';
  return Math.abs(value) >= 999.95 ? grouped.format(value) : value.toPrecision(4);
}

export function cellText(cell: Cell, kind: ColumnKind): string {
  if (cell === null) return '–';
  if (typeof cell !== 'number') return typeof cell === 'string' ? cell : cell.text;
  if (kind === 'amount' || !Number.isFinite(cell)) return amountText(cell);
  if (kind === 'level') return levelText(cell);
  if (kind === 'percent') return `${(100 * cell).toFixed(1)}%`;
  if (kind === 'p') return cell < 0.001 ? '<0.001' : cell.toFixed(3);
  return kind === 'decimal' ? cell.toFixed(2) : grouped.format(cell);
}

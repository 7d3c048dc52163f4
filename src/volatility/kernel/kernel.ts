import { instancesOf } from '../../numerics/kernel/compiled.js';
import { KERNEL_BASE64 } from './kernel-bytes.generated.js';
import type { Aparch, PathStep } from './slots.js';

export type LoopName = 'gjr' | 'gas' | 'tgarch' | 'egarch';
type Loop = (m: number, first: number, omega: number, alpha: number, beta: number, gamma: number) => void;
type Place = 'Y' | 'X' | 'E' | 'H' | 'BY_H' | 'RUNS' | 'SLOPES' | 'COLUMN' | 'TERMS' | 'OUT' | 'LANES' | 'room';
type PathPlace = 'SHOCKS' | 'ORDER' | 'PATH_H' | 'PATH_E' | 'TOTAL' | 'CARRIED' | 'pathRoom';
type Address = { readonly value: number };

/** The exports of assembly/, which documents them. */
export interface Kernel extends Readonly<Record<LoopName, Loop>>, Readonly<Record<Place | PathPlace, Address>> {
  readonly memory: WebAssembly.Memory;
  layOut(capacity: number, slopesADay: number): void;
  setLength(days: number): void;
  standardise(days: number, centred: number, lagged: number): void;
  fillResiduals(m: number): void;
  residualLosses(m: number): void;
  normal(): number;
  student(nu: number): number;
  skewedStudent(nu: number, skew: number, a: number, b: number): number;
  backward(): number;
  information(): void;
  anchoredTerms(m: number, firstLevel: number, decay: number, trendScale: number, gauged: number, held: number): void;
  anchoredForward(first: number, least: number): void;
  anchoredBackward(beta: number): void;
  aparch(m: number, first: number, omega: number, alpha: number, beta: number, gamma: number, delta: number): number;
  aparchBackward(alpha: number, beta: number, gamma: number, delta: number): number;
  aparchSlopes(parameter: Aparch, first: number, beta: number, delta: number): void;
  cgarch(): void;
  cgarchWithSlopes(): void;
  throughSlopes(): void;
  takeVariances(width: number): void;
  differenceRuns(width: number, run: number, nudge: number, nextNudge: number): void;
  crossSlopes(width: number, a: number, b: number, c: number, d: number): void;
  meanInformation(): number;
  caviar(omega: number, byLoss: number, byGain: number, beta: number): number;
  ratiosAbove(cut: number): number;
  tailSum(count: number, whole: number, fraction: number): number;
  square(m: number): number;
  scan(h0: number): void;
  garchLosses(m: number, omega: number, alpha: number, beta: number, h0: number): void;
  garchGradient(m: number, omega: number, alpha: number, beta: number, h0: number, h0m: number): number;
  garchCurvature(m: number, omega: number, alpha: number, beta: number, h0: number, h0m: number, h0mm: number): number;
  layOutPaths(count: number): void;
  steadyDay(deviation: number, weight: number): void;
  pathDay(step: PathStep, cap: number, weight: number): void;
  scaleTotals(factor: number): void;
}

/** A kernel with memory of its own, to be laid out for a window or for paths. */
export const newKernel: () => Kernel = instancesOf(KERNEL_BASE64);

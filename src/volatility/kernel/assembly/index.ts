// AssemblyScript: the passes over a window, in 128-bit SIMD. test/volatility/ checks them against plain loops.
export { anchoredBackward, anchoredForward, anchoredTerms } from './anchored';
export { aparch, aparchBackward, aparchSlopes } from './aparch';
export { backward } from './backward';
export { caviar, ratiosAbove, tailSum } from './caviar';
export { cgarch, cgarchWithSlopes } from './cgarch';
export { normal, skewedStudent, student } from './densities';
export { egarch } from './egarch';
export { garchCurvature, garchGradient, garchLosses } from './garch';
export { gas } from './gas';
export { gjr } from './gjr';
export { information } from './information';
export { BY_H, COLUMN, E, H, LANES, layOut, OUT, room, RUNS, setLength, SLOPES, TERMS, X, Y } from './memory';
export { CARRIED, layOutPaths, ORDER, PATH_E, PATH_H, pathDay, pathRoom, scaleTotals, SHOCKS, steadyDay, TOTAL } from './paths';
export { scan, square } from './scan';
export { crossSlopes, differenceRuns, meanInformation, takeVariances, throughSlopes } from './slopes';
export { tgarch } from './tgarch';
export { fillResiduals, residualLosses, standardise } from './window';

import { expect, test } from 'vitest';
import { seededRandom } from '../../src/numerics/random.js';
import { mean } from '../../src/numerics/summary.js';
import { comparisonsOf } from '../../src/scoring/comparison/compare.js';
import { confidenceSetPValues } from '../../src/scoring/comparison/confidence-set.js';
import { murphyDiagrams } from '../../src/scoring/comparison/murphy.js';
import { normalDesk, referenceDesk, SIMULATION } from './fixtures.js';
import reference from './reference.json' with { type: 'json' };

const plan = { benchmark: 'wide', simulation: SIMULATION, byLevel: true };

test('scores and Diebold-Mariano match NumPy and the HAC errors of statsmodels (reference.py)', () => {
  const [pinball, fz0] = comparisonsOf(referenceDesk(), plan)
    .filter(({ level }) => level === 0.95)
    .map(({ ranking }) => ranking.find(({ method }) => method === 'model')!);
  expect(pinball.meanScore).toBeCloseTo(reference.scores.pinball, 10);
  expect(fz0.meanScore).toBeCloseTo(reference.scores.fz0, 10);
  const { statistic, pValue } = reference.dieboldMariano;
  expect(pinball.againstBenchmark).toMatchObject({ statistic: expect.closeTo(statistic, 9), pValue: expect.closeTo(pValue, 9) });
});

test('identical models tie, and a poor one leaves the confidence set', () => {
  const [{ ranking }] = comparisonsOf(normalDesk(1500, { wide: 1.6, a: 1, b: 1, awful: 3, alike: 3 }, [0.95, 0.99]), plan);
  expect(ranking.map(({ method, rank, inConfidenceSet }) => [method, rank, inConfidenceSet])).toEqual([
    ['a', 1, true],
    ['b', 1, true],
    ['wide', 3, false],
    ['awful', 4, false],
    ['alike', 4, false],
  ]);
  expect(ranking[1]).toMatchObject({ confidenceSetP: 1, againstBenchmark: { zone: 'green' } });
  expect(ranking[3].againstBenchmark).toMatchObject({ zone: 'red' });
});

test('equally good models all stay in the 90% set about 90% of the time', () => {
  const random = seededRandom(1, 'equal models');
  const kept = Array.from({ length: 300 }, () => {
    const scores = Array.from({ length: 4 }, () => Float64Array.from({ length: 500 }, random));
    return Number(Math.min(...confidenceSetPValues(scores, { seed: 1, draws: 199 })) > 0.1);
  });
  expect(Math.abs(mean(kept) - 0.9)).toBeLessThan(0.06);
});

test('methods are compared on their common days', () => {
  const desk = normalDesk(300, { a: 1, b: 1 }, [0.99]);
  desk.methods[1].levels[0].var.fill(NaN, 0, 100);
  for (const { days, ranking } of comparisonsOf(desk, plan)) expect([days, ranking[0].meanScore]).toEqual([200, ranking[1].meanScore]);
});

test('the area between two Murphy curves is the difference of their pinball scores', () => {
  const desk = normalDesk(1500, { a: 1, wide: 1.6 }, [0.95]);
  const [{ thresholds, curves }] = murphyDiagrams(desk);
  const area = curves[1].scores.reduce((sum, score, i) => sum + (score - curves[0].scores[i]) * (thresholds[1] - thresholds[0]), 0);
  const [{ ranking }] = comparisonsOf(desk, plan);
  expect(area / (ranking[1].meanScore - ranking[0].meanScore)).toBeCloseTo(1, 1);
});

// Two builds of one version may give different figures, so their results are never mixed.
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { backtestStudy } from '../../src/pipeline/study.js';
import { inputsOf } from '../../src/run/files.js';
import { runTask } from '../../src/run/study/task.js';
import { ownPlanOf } from '../../src/store/manifest.js';
import { attempt, bmwCsv, put, QUICK, read, scratch, succeed } from '../cli/program.js';

const files = [put('a.csv', bmwCsv(0, 300)), put('b.csv', bmwCsv(300, 300))];

it('merge refuses shards of two builds', () => {
  for (const shard of [1, 2]) succeed('backtest', ...files, ...QUICK, '--shard', `${shard}/2`, '--out', `shard${shard}`);
  succeed('merge', 'shard1', 'shard2', '--out', 'merged');
  put('shard2/saved/manifest.json', JSON.stringify({ ...JSON.parse(read('shard2/saved/manifest.json')), build: '0.2.0+other' }));
  const { status, stderr } = attempt(['merge', 'shard1', 'shard2', '--out', 'mixed']);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/different builds.*0\.2\.0\+other/s)]);
});

it("merge names the book's first failure, in whatever order the shards come", () => {
  const short = [put('c.csv', bmwCsv(0, 40)), put('d.csv', bmwCsv(40, 40))];
  for (const shard of [1, 2]) attempt(['backtest', ...short, ...QUICK, '--shard', `${shard}/2`, '--out', `failed${shard}`]);
  expect(attempt(['merge', 'failed2', 'failed1', '--out', 'nothing']).stderr).toContain('The first, c:');
});

it('a series is resumed only by the build that made it', async () => {
  const study = backtestStudy(inputsOf(join(scratch, files[0])), { window: 250, methods: ['hs'], levels: [0.95], simulations: 199 });
  const subject = (await study.subjects.next()).value.read();
  const plan = ownPlanOf({ run: study.run, reportOptions: {}, format: 'csv', book: true });
  const entry = { name: 'a', index: 0, inputs: [], warnings: [] };
  const task = { dir: join(scratch, 'resumed'), entry, subject, recipe: study.recipe, modules: [], resume: true };
  const resumed = [];
  for (const build of [plan.build, plan.build, 'another']) resumed.push((await runTask({ ...task, plan: { ...plan, build } })).resumed);
  expect(resumed).toEqual([false, true, false]);
});

// One long series on several threads, the calling one among them.
import type { DatedForecasts } from '../../core/data/forecasts.js';
import { runStepsInTurns, unlessCancelled, type Step } from '../../core/steps.js';
import { forecastDoubts } from '../../pipeline/score-subject.js';
import { seriesResultOf } from '../../scoring/score.js';
import type { TableRequest } from '../../store/codecs.js';
import type { TablePart } from '../../store/table-files.js';
import { runTask, scoreOnThisThread, type Scorer, type ScoringTask, type Success } from '../study/task.js';
import { openPool, type Pool } from '../workers.js';
import { withMemoryRemedy } from './machine.js';
import { scored, shareOf, takeGroups, threadsThatPay, type Share, type TakenGroup } from './method-groups.js';
import { valueOf } from './replies.js';

const POLL_MILLISECONDS = 100;
/** Days times methods. A worker needs a copy of the forecasts to write their tables, and beyond this the copy is some 20 MB. */
export const MOST_COPIED_FORECASTS = 150_000;

const helpWith = async (share: Share, pool: Pool): Promise<TakenGroup[]> => valueOf(await pool.run(share, { name: 'helpWithGroups' }));

/** A worker writes the daily tables while this thread tests and compares the methods and draws the report. */
function tablesFrom(pool: Pool, request: TableRequest): Promise<TablePart> {
  const tables = pool.run(request, { name: 'writeTables' }).then(valueOf<TablePart>);
  // It is not waited for if this thread fails first.
  tables.catch(() => undefined);
  return tables;
}

/** Every group, in order. */
async function workThroughGroups(
  share: Share,
  pool: Pool,
  threads: number,
  signal: AbortSignal,
  onStep: (step: Step) => void,
): Promise<TakenGroup[]> {
  const { groups, daysDone } = share;
  const helpers = Array.from({ length: Math.min(threads, threadsThatPay(groups)) - 1 }, () => helpWith(share, pool));
  const help = Promise.all(helpers);
  help.catch(() => undefined);
  let total = 0;
  const report = (): void => {
    if (total > 0) onStep({ done: Math.floor(daysDone.reduce((sum, days) => sum + days) / groups.length), total });
  };
  const done = await runStepsInTurns(takeGroups(share, 'calling'), signal, (step) => {
    total = step.total;
    report();
  });
  // A worker that came too late to take a group is not waited for.
  if (done.length < groups.length) {
    const pause = (): Promise<undefined> => new Promise((resume) => setTimeout(resume, POLL_MILLISECONDS, undefined).unref());
    while (!(await unlessCancelled(Promise.race([help, pause()]), signal))) report();
    done.push(...(await help).flat());
  }
  total = done[0].forecasts.loss.length;
  report();
  return done.sort((a, b) => a.index - b.index);
}

function joinForecasts({ subject, recipe }: Share, groups: readonly TakenGroup[]): DatedForecasts {
  const parts = groups.map(({ forecasts }) => forecasts);
  const fits = new Map(parts.flatMap((part) => part.fits).map((fit) => [fit.model, fit]));
  const doubts = forecastDoubts(subject.history, recipe);
  return { ...parts[0], methods: parts.flatMap((part) => part.methods), fits: [...fits.values()], doubts };
}

/** Gives the same bytes for any number of threads. */
export async function runLoneTask(
  task: ScoringTask,
  threads: number,
  signal: AbortSignal | undefined,
  onStep: (step: Step) => void,
): Promise<Success> {
  const { subject, recipe, modules, plan, dir } = task;
  // A user's strategy may fit a shared model on some days only, so its results can depend on its company.
  const share = threads > 1 && subject.type === 'history' && modules.length === 0 && !task.earlier ? shareOf(subject, recipe) : undefined;
  if (!share) return runTask(task, () => scoreOnThisThread(task, signal, onStep));

  const pool = await openPool(threads);
  // With a signal the work pauses now and then, and the pool can hand tasks to workers that have started since.
  const pausing = signal ?? new AbortController().signal;
  const score: Scorer = async () => {
    const groups = await workThroughGroups(share, pool, threads, pausing, onStep);
    const forecasts = joinForecasts(share, groups);
    const isWorkerNeeded = dir !== undefined && forecasts.loss.length * forecasts.methods.length <= MOST_COPIED_FORECASTS;
    const tables = isWorkerNeeded ? tablesFrom(pool, { dir, plan, forecasts }) : undefined;
    // Their memory is freed for the tests and the report.
    if (!isWorkerNeeded) await pool.destroy();
    const results = groups.flatMap((group) => scored(group, recipe).results);
    return {
      result: seriesResultOf(forecasts, recipe.scoring, results),
      forecasts,
      memory: { laws: groups.flatMap(({ laws }) => laws) },
      tables,
    };
  };
  try {
    return await runTask(task, score);
  } catch (error) {
    throw withMemoryRemedy(error);
  } finally {
    await pool.destroy();
  }
}

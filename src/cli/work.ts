// All that the commands load only once they run. It is one import because the build cuts its chunks wherever two imports differ in
// what they need, and Node takes longer to find a hundred small files than to read the code that a command leaves unused.
export { OpenQuestions } from '../input/forecasts/questions.js';
export { publishedInspection, seriesRows } from '../input/inspection.js';
export { renderChanges } from '../report/terminal/changes.js';
export { renderForecasts } from '../report/terminal/forecast.js';
export { renderHoldings } from '../report/terminal/holdings.js';
export { renderInspection } from '../report/terminal/inspection.js';
export { renderTail } from '../report/terminal/tail.js';
export { runBacktest, runEvaluation } from '../run/backtest.js';
export { runForecast } from '../run/forecast.js';
export { publishedHoldings, runHoldingsInspection, runSeriesInspection } from '../run/inspect.js';
export { mergeShards } from '../run/merge.js';
export { writeReports } from '../run/report.js';
export { runTail } from '../run/tail.js';
export { runUpdate, updatedRunOf } from '../run/update/update.js';
export { conclude, warnAboutStale } from './conclude.js';
export { showRun } from './show-run.js';

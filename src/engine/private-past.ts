// Built-in methods share the window's buffers and the day's fits. A user's strategy gets copies, which it may sort, change or keep.
import { Sample } from '../laws/sample.js';
import { fastPasses } from '../numerics/kernel/fast-passes.js';
import type { RollingWindow } from './rolling-window.js';
import { StrategyFault, type Past, type ResidualLaw } from './strategy.js';
import { withCopiesOf } from './window-copies.js';

export function privatePast(shared: RollingWindow): Past {
  const { day, horizon, asker, draws, tailFraction, estimator, side } = shared;
  shared.isLent = true;

  function today(): RollingWindow {
    if (shared.day !== day) throw new StrategyFault("it asked an earlier day's `past` for a fit or a column. Keep the answer instead.");
    shared.serve(asker, horizon);
    return shared;
  }

  function onCopies(law: ResidualLaw): ResidualLaw {
    return (residuals, fitted) => law(Sample.of(residuals.values, fastPasses), Object.freeze(fitted), past);
  }

  const past: Past = withCopiesOf<Omit<Past, 'returns' | 'losses'>>(shared.lastingReturns, {
    horizon,
    draws,
    tailFraction,
    estimator,
    side,
    quantileRule: shared.quantileRule && { ...shared.quantileRule },
    events: shared.events?.map((event) => ({ ...event })),
    scaled: (scales, returns) => privatePast(today().scaled(scales, returns)),
    column: (name) => today().column(name),
    random: () => today().random(),
    kept: (estimate) => today().kept(estimate),
    fit(model) {
      const fit = today().fit(model);
      return {
        ...fit,
        parameters: { ...fit.parameters },
        residuals: Sample.of(fit.residuals.values, fastPasses),
        fittedLaw: { ...fit.fittedLaw },
      };
    },
    filtered: (model, law) => today().filtered(model, onCopies(law)),
    unfiltered: (law, returns) => today().unfiltered(onCopies(law), returns),
  });
  return past;
}

import { Fitter, type Estimation, type WindowFit } from '../volatility/fitting/fitter.js';
import type { ScaledWindow } from '../volatility/fitting/scaled-window.js';
import { hasBuiltInName, isBuiltIn, modelName, type VolatilityModel } from '../volatility/model.js';

export class SharedFit implements VolatilityModel {
  readonly recursion: VolatilityModel['recursion'];
  readonly density: VolatilityModel['density'];
  readonly fitter: Fitter;
  /** The target day of `fit`. */
  day: number = -1;
  fit: WindowFit | undefined;

  /** `name` is as results record it, and `asker` the method that first asked for it. */
  constructor(
    model: VolatilityModel,
    window: ScaledWindow,
    readonly name: string,
    readonly asker: string,
  ) {
    this.recursion = model.recursion;
    this.density = model.density;
    this.fitter = new Fitter(model, window);
  }
}

/** Each model is fitted once a day, however many methods ask. Models are told apart by identity, for a changed one may keep its name. */
export class SharedFits {
  private known: SharedFit[] = [];

  /** `window` is that of `day`. */
  fit(model: VolatilityModel, window: ScaledWindow, day: number, estimation: Estimation, asker: string): SharedFit {
    const shared =
      this.known.find(({ recursion, density }) => recursion === model.recursion && density === model.density) ??
      this.add(model, window, day, asker);
    if (shared.day !== day) {
      // A strategy may ask for a model on some days only.
      const skipped = estimation === 'follow' && shared.day !== day - 1;
      shared.fit = shared.fitter.fit(skipped ? 'fresh' : estimation);
      shared.day = day;
    }
    return shared;
  }

  get isEmpty(): boolean {
    return this.known.length === 0;
  }

  madeOn(day: number): SharedFit[] {
    return this.known.filter((shared) => shared.day === day);
  }

  private add({ recursion, density }: VolatilityModel, window: ScaledWindow, day: number, asker: string): SharedFit {
    const model = { recursion, density };
    const name = this.nameFor(model, day, asker);
    const shared = new SharedFit(model, window, name, asker);
    // A model that its strategy builds anew each day takes the place of the last.
    this.known = [...this.known.filter((other) => other.name !== name), shared];
    return shared;
  }

  private nameFor(model: VolatilityModel, day: number, asker: string): string {
    const own = modelName(model);
    if (isBuiltIn(model)) return own;
    const taken = hasBuiltInName(model) || this.known.some((other) => other.name === own && other.asker !== asker);
    const stem = taken ? `${asker}/${own}` : own;
    const inUse = new Set(this.madeOn(day).map(({ name }) => name));
    let name = stem;
    for (let count = 2; inUse.has(name); count++) name = `${stem}#${count}`;
    return name;
  }
}

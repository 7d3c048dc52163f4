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
  /** By name, in the order in which they were first fitted. */
  private readonly known: Map<string, SharedFit> = new Map();

  /** `window` is that of `day`. */
  fit(model: VolatilityModel, window: ScaledWindow, day: number, estimation: Estimation, asker: string): SharedFit {
    const shared = this.find(model) ?? this.add(model, window, day, asker);
    if (shared.day !== day) {
      // A strategy may ask for a model on some days only.
      const skipped = estimation === 'follow' && shared.day !== day - 1;
      shared.fit = shared.fitter.fit(skipped ? 'fresh' : estimation);
      shared.day = day;
    }
    return shared;
  }

  get isEmpty(): boolean {
    return this.known.size === 0;
  }

  forEachOn(day: number, visit: (name: string, fit: WindowFit) => void): void {
    for (const shared of this.known.values()) if (shared.day === day) visit(shared.name, shared.fit!);
  }

  private find({ recursion, density }: VolatilityModel): SharedFit | undefined {
    for (const shared of this.known.values()) if (shared.recursion === recursion && shared.density === density) return shared;
    return undefined;
  }

  private add({ recursion, density }: VolatilityModel, window: ScaledWindow, day: number, asker: string): SharedFit {
    const model = { recursion, density };
    const name = this.nameFor(model, day, asker);
    const shared = new SharedFit(model, window, name, asker);
    // A model that its strategy builds anew each day takes the place of the last.
    this.known.delete(name);
    this.known.set(name, shared);
    return shared;
  }

  private nameFor(model: VolatilityModel, day: number, asker: string): string {
    const own = modelName(model);
    if (isBuiltIn(model)) return own;
    const taken = hasBuiltInName(model) || (this.known.has(own) && this.known.get(own)!.asker !== asker);
    const stem = taken ? `${asker}/${own}` : own;
    let name = stem;
    for (let count = 2; this.known.get(name)?.day === day; count++) name = `${stem}#${count}`;
    return name;
  }
}

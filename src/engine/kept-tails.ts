// Every day's tail, kept until the days are scored. The commonest laws are written as numbers in one array, since thousands of the
// closures that `keepTail` gives would keep the garbage collector busy. Those are the plain twin, and serve for every other law.
import type { MethodForecasts } from '../core/data/forecasts.js';
import { EvtLaw } from '../extremes/evt-law.js';
import { membersOf } from '../laws/average-law.js';
import { keptTail, ScaledLaw } from '../laws/derived-laws.js';
import { reach } from '../laws/empirical-law.js';
import { empiricalQuantile } from '../laws/empirical.js';
import { tailVar } from '../laws/gpd.js';
import type { LossLaw } from '../laws/loss-law.js';
import { tailFromTable, tailTable } from '../laws/tabulated-tail.js';

/** A record is its kind, and then what is named here. Runs save these records, so a kind keeps its number and its layout. */
enum Kind {
  /** Its place among the closures. */
  Closure,
  /** Shape, scale, threshold, rate. */
  Gpd,
  /** Location, scale, a record. */
  Scaled,
  /** The sample's size, a count, and that many of its largest values. */
  Empirical,
  /** A count, and that many records. */
  Average,
  /** The level that it begins at, a count, and that many quantiles of `tailTable`. */
  Table,
}

/** Room is made for this many times what the days so far suggest. */
const SPARE = 1.1;

type TailQuantile = NonNullable<MethodForecasts['tailQuantile']>;

/** Tails as they can be sent to another thread. */
export interface SentTails {
  readonly starts: number[];
  readonly numbers: Float64Array;
}

/** Enough for the first days, from which the room for all of them is judged. */
const FIRST_ROOM = 256;

const keptFor = new WeakMap<TailQuantile, KeptTails>();

function tableRecord(valueAtRisk: (level: number) => number, level: number): number[] {
  const table = tailTable(valueAtRisk, level);
  return [Kind.Table, level, table.length, ...table];
}

export class KeptTails {
  private starts: number[] = [];
  private readonly closures: ((level: number) => number)[] = [];
  /** Those closures that have been written out. Many days may share one. */
  private readonly tables = new Map<number, number[]>();
  private numbers: Float64Array = new Float64Array(FIRST_ROOM);
  /** Where the next number is written, and where the next is read. */
  private end: number = 0;
  private at: number = 0;

  /** For about this many days, each from this level up. */
  constructor(
    private readonly days: number,
    private readonly level: number,
  ) {}

  /** Undefined unless the function is a `tailQuantile` of this class, and none of its days needs a closure. */
  static sent(tailQuantile: TailQuantile | undefined): SentTails | undefined {
    const kept = tailQuantile && keptFor.get(tailQuantile);
    return kept?.closures.length === 0 ? { starts: kept.starts, numbers: kept.numbers } : undefined;
  }

  static received({ starts, numbers }: SentTails): TailQuantile {
    const kept = new KeptTails(starts.length, NaN);
    kept.starts = starts;
    kept.numbers = numbers;
    return kept.tailQuantile();
  }

  tailQuantile(): TailQuantile {
    const tailQuantile: TailQuantile = (day, p) => this.quantile(day, 1 - p);
    keptFor.set(tailQuantile, this);
    return tailQuantile;
  }

  get length(): number {
    return this.starts.length;
  }

  add(law: LossLaw): void {
    this.starts.push(this.end);
    this.write(law);
  }

  quantile(day: number, level: number): number {
    if (this.starts[day] === undefined) throw new RangeError(`There is no day ${day} among ${this.length}.`);
    this.at = this.starts[day];
    return this.read(level);
  }

  /** One day's record by itself, with a table in the place of each closure. */
  numbersOf(day: number): Float64Array {
    if (this.closures.length === 0) return this.numbers.subarray(this.starts[day], this.starts[day + 1] ?? this.end);
    this.at = this.starts[day];
    return new Float64Array(this.copy());
  }

  /** The record that begins where reading stands. */
  private copy(): number[] {
    const take = (count: number): number[] => Array.from({ length: count }, () => this.next());
    const kind = this.next();
    if (kind === Kind.Closure) return this.tableOf(this.next());
    if (kind === Kind.Scaled) return [kind, ...take(2), ...this.copy()];
    if (kind === Kind.Gpd) return [kind, ...take(4)];
    if (kind === Kind.Average) {
      const count = this.next();
      return [kind, count, ...Array.from({ length: count }, () => this.copy()).flat()];
    }
    const [first, count] = take(2);
    return [kind, first, count, ...take(count)];
  }

  private tableOf(closure: number): number[] {
    if (!this.tables.has(closure)) this.tables.set(closure, tableRecord(this.closures[closure], this.level));
    return this.tables.get(closure)!;
  }

  private write(law: LossLaw): void {
    const members = membersOf(law);
    if (law instanceof ScaledLaw) {
      this.put(Kind.Scaled).put(law.location).put(law.scale).write(law.law);
    } else if (law instanceof EvtLaw && !law.inBody(this.level)) {
      const { shape, scale, threshold, rate } = law.tail;
      this.put(Kind.Gpd).put(shape).put(scale).put(threshold).put(rate);
    } else if (law.outcomes) {
      const count = reach(law.outcomes, this.level);
      this.put(Kind.Empirical).put(law.outcomes.size).put(count).makeRoom(count);
      this.numbers.set(law.outcomes.largest(count).subarray(-count), this.end);
      this.end += count;
    } else if (members) {
      this.put(Kind.Average).put(members.length);
      for (const member of members) this.write(member);
    } else {
      const closure = keptTail(law, this.level);
      if (closure !== this.closures.at(-1)) this.closures.push(closure);
      this.put(Kind.Closure).put(this.closures.length - 1);
    }
  }

  /** VaR at this level of the law that begins where reading stands. It takes the numbers in the order that `write` put them. */
  private read(level: number): number {
    switch (this.next()) {
      case Kind.Scaled: {
        const location = this.next();
        const scale = this.next();
        return location + scale * this.read(level);
      }
      case Kind.Gpd: {
        const shape = this.next();
        const scale = this.next();
        const threshold = this.next();
        const rate = this.next();
        return tailVar({ shape, scale, threshold, rate }, level);
      }
      case Kind.Empirical: {
        const [size, count] = [this.next(), this.next()];
        this.at += count;
        return empiricalQuantile(this.numbers.subarray(this.at - count, this.at), level, size);
      }
      case Kind.Average: {
        const count = this.next();
        let sum = 0;
        for (let member = 0; member < count; member++) sum += this.read(level);
        return sum / count;
      }
      case Kind.Table: {
        const [from, count] = [this.next(), this.next()];
        this.at += count;
        return tailFromTable(this.numbers.subarray(this.at - count, this.at), from)(level);
      }
      default:
        return this.closures[this.next()](level);
    }
  }

  private next(): number {
    return this.numbers[this.at++];
  }

  private put(value: number): this {
    this.makeRoom(1);
    this.numbers[this.end++] = value;
    return this;
  }

  private makeRoom(count: number): void {
    const needed = this.end + count;
    if (needed <= this.numbers.length) return;
    const larger = new Float64Array(Math.ceil(SPARE * needed * Math.max(1, this.days / this.length)));
    larger.set(this.numbers.subarray(0, this.end));
    this.numbers = larger;
  }
}

/** One day's tail from this level up, as numbers that `KeptTails.received` reads. */
export function lawNumbers(tailQuantile: TailQuantile, day: number, level: number): Float64Array {
  return keptFor.get(tailQuantile)?.numbersOf(day) ?? Float64Array.from(tableRecord((at) => tailQuantile(day, 1 - at), level));
}

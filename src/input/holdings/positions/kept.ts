// The lines of a table that are holdings or trades.

/** An entry for each line in every list. */
export interface Kept {
  /** Their places in the table. */
  readonly rows: readonly number[];
  readonly instrument: readonly string[];
  /** Signed. */
  readonly size: Float64Array;
  readonly isValue: Uint8Array;
}

/** Room is made at once for the `most` lines that there can be, since lists that grow to a million entries are copied many times. */
export class KeptLines {
  private readonly rows: number[];
  private readonly instrument: string[];
  private readonly size: Float64Array;
  private readonly isValue: Uint8Array;
  private count = 0;

  constructor(most: number) {
    this.rows = new Array<number>(most);
    this.instrument = new Array<string>(most);
    this.size = new Float64Array(most);
    this.isValue = new Uint8Array(most);
  }

  add(row: number, instrument: string, size: number, isValue: boolean): void {
    const place = this.count++;
    this.rows[place] = row;
    this.instrument[place] = instrument;
    this.size[place] = size;
    this.isValue[place] = Number(isValue);
  }

  /** Those so far, without a copy. Ask again after adding more. */
  get all(): Kept {
    const { rows, instrument, count } = this;
    rows.length = count;
    instrument.length = count;
    return { rows, instrument, size: this.size.subarray(0, count), isValue: this.isValue.subarray(0, count) };
  }
}

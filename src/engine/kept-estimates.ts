/** What one strategy has asked to have kept between refits. Its first call of a day stands for the same thing every day, and so on. */
export class KeptEstimates {
  private readonly known: { readonly madeOn: number; readonly value: unknown }[] = [];
  private askedOn: number = -1;
  private calls: number = 0;
  private isEstimating: boolean = false;

  take<T>(estimate: () => T, day: number, refitDay: number): T {
    // A call within an estimate is made on the days of a refit alone, so it takes no place in the order.
    if (this.isEstimating) return estimate();
    if (this.askedOn !== day) this.calls = 0;
    this.askedOn = day;
    const place = this.calls++;
    if (!(this.known[place]?.madeOn >= refitDay)) this.known[place] = { madeOn: day, value: this.make(estimate) };
    return this.known[place].value as T;
  }

  private make<T>(estimate: () => T): T {
    this.isEstimating = true;
    try {
      return estimate();
    } finally {
      this.isEstimating = false;
    }
  }
}

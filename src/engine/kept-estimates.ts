/** What one strategy has asked to have kept between refits. Its first call of a day stands for the same thing every day, and so on. */
export class KeptEstimates {
  private readonly known: { readonly madeOn: number; readonly value: unknown }[] = [];
  private askedOn: number = -1;
  private calls: number = 0;

  take<T>(estimate: () => T, day: number, refitDay: number): T {
    if (this.askedOn !== day) this.calls = 0;
    this.askedOn = day;
    const place = this.calls++;
    if (!(this.known[place]?.madeOn >= refitDay)) this.known[place] = { madeOn: day, value: estimate() };
    return this.known[place].value as T;
  }
}

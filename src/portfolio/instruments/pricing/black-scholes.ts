// European options by Black, Scholes and Merton. With a yield equal to the rate it is Black's formula for an option on a future.
import { rememberedFor } from '../../../input/remembered.js';
import { tabledNormalCdf } from '../../../numerics/tabled-normal.js';

/** A value for each scenario. All but the spot are in percent a year, and the rate and the yield compound continuously. */
export interface OptionMarket {
  readonly spot: Float64Array;
  readonly volatility: Float64Array;
  readonly interest: Float64Array;
  readonly payout: Float64Array;
}

/** The options on one underlying share its array of spots, whose logarithms would be a third of their cost. */
const logarithmsOf = rememberedFor((spots: Float64Array) => spots.map(Math.log));

const isSteady = rememberedFor((rates: Float64Array) => rates.every((rate) => rate === rates[0]));

/** Where the run of scenarios that have the same rate and yield as `first` ends. */
function endOfRun({ interest, payout }: OptionMarket, first: number, count: number): number {
  if (first === 0 && count > 1 && isSteady(interest) && isSteady(payout)) return count;
  let end = first + 1;
  while (end < count && interest[end] === interest[first] && payout[end] === payout[first]) end++;
  return end;
}

/** `sign` is 1 for a call and -1 for a put. The market's arrays must not be changed afterwards. */
export function optionValues(sign: number, strike: number, years: number, market: OptionMarket): Float64Array {
  const { spot, volatility, interest, payout } = market;
  const cdf = tabledNormalCdf();
  const logSpot = logarithmsOf(spot);
  const values = new Float64Array(spot.length);
  const spreadPerPoint = (sign * Math.sqrt(years)) / 100;
  // Rates are mostly the same in every scenario, so each run of equal rates is discounted once.
  for (let k = 0; k < values.length;) {
    const rate = interest[k];
    const paid = payout[k];
    const presentStrike = sign * strike * Math.exp((-rate * years) / 100);
    const kept = sign * Math.exp((-paid * years) / 100);
    const shift = ((rate - paid) * years) / 100 - Math.log(strike);
    for (const end = endOfRun(market, k, values.length); k < end; k++) {
      const spread = volatility[k] * spreadPerPoint;
      const d = (logSpot[k] + shift) / spread + spread / 2;
      values[k] = spot[k] * kept * cdf(d) - presentStrike * cdf(d - spread);
    }
  }
  return values;
}

// The expected days are counted by hand: 2024-01-01 is day 19,723 since 1970.
import { describe, expect, it } from 'vitest';
import { calendarOf } from '../../src/input/quality/calendar.js';

describe('the spacing of dates', () => {
  it('is worked out anew for dates that differ in one row, even in the same list', () => {
    const dates = ['2024-01-01', '2024-01-02', '2024-01-03', '2024-01-04'];
    expect(calendarOf(dates)).toMatchObject({ days: Int32Array.of(19723, 19724, 19725, 19726), gaps: [] });
    dates[3] = '2024-01-31';
    expect(calendarOf(dates)?.gaps).toEqual([{ row: 3, days: 28 }]);
    expect(calendarOf(dates.slice(0, 3))?.gaps).toEqual([]);
  });
});

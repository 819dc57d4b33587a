import * as fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { joinDate, localIso, splitDate, utcOffsets } from '@/lib/post/dates';

afterEach(() => void vi.unstubAllEnvs());

const zones = {
  UTC: '2030-01-02T02:00:00+00:00',
  'Europe/Helsinki': '2030-01-02T04:00:00+02:00',
  'Asia/Kathmandu': '2030-01-02T07:45:00+05:45',
  'America/St_Johns': '2030-01-01T22:30:00-03:30',
};

test.each(Object.entries(zones))(
  'in %s, a moment is written %s and any reads back the same',
  async (zone, iso) => {
    vi.stubEnv('TZ', zone);
    expect(localIso(Date.UTC(2030, 0, 2, 2))).toBe(iso);
    await fc.assert(
      fc.property(fc.integer({ min: -4e9, max: 4e9 }), (seconds) => {
        expect(Date.parse(localIso(seconds * 1000))).toBe(seconds * 1000);
      }),
      { seed: 8601 },
    );
  },
);

test.each([
  ['2030-01-02T09:00', undefined, '2030-01-02T09:00:00+02:00'],
  ['2030-07-02T09:00', undefined, '2030-07-02T09:00:00+03:00'],
  ['2030-01-02T09:00:30', '-08:00', '2030-01-02T09:00:30-08:00'],
  ['', '+02:00', ''],
])('in Helsinki, %j with the offset %s is %j', (wallClock, offset, iso) => {
  vi.stubEnv('TZ', 'Europe/Helsinki');
  expect(joinDate(wallClock, offset)).toBe(iso);
});

test.each([
  ['2030-01-02T09:00:00+02:00', '2030-01-02T09:00', '+02:00', true],
  ['2030-01-02T09:00:00.123Z', '2030-01-02T09:00', '+00:00', false],
  ['2030-01-02 09:00:00 -0530', '2030-01-02T09:00', '-05:30', false],
  ['2030-07-02', '2030-07-02T00:00', '+03:00', true],
  ['yesterday', '', '', true],
])('in Helsinki, %j shows as %j %s', (iso, wallClock, offset, isLocal) => {
  vi.stubEnv('TZ', 'Europe/Helsinki');
  expect(splitDate(iso)).toEqual({ wallClock, offset, isLocal });
});

test("every zone's winter and summer offset can be chosen, west to east", () => {
  for (const zone of Intl.supportedValuesOf('timeZone')) {
    vi.stubEnv('TZ', zone);
    for (const month of [0, 6]) expect(utcOffsets, zone).toContain(localIso(Date.UTC(2025, month)).slice(-6));
  }
  const noons = utcOffsets.map((offset) => Date.parse(`2030-01-02T12:00${offset}`));
  expect(noons).toEqual(noons.toSorted((a, b) => b - a));
});

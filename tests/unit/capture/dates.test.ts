import { afterEach, expect, test, vi } from 'vitest';
import { readableDate } from '@/lib/capture/readable-date';

afterEach(() => vi.unstubAllEnvs());

test('a bare day stays that day west of Greenwich', () => {
  vi.stubEnv('TZ', 'America/Los_Angeles');
  expect(readableDate('2026-03-04')).toBe(
    new Date(2026, 2, 4).toLocaleString('en-US', { dateStyle: 'medium' }),
  );
});

test('a time with an offset is shown in local time', () => {
  const shown = new Date('2009-06-27T01:00Z').toLocaleString('en-US', {
    dateStyle: 'medium',
    timeStyle: 'short',
  });
  expect(readableDate('2009-06-26 19:00-0600', { withTime: true })).toBe(shown);
});

test('anything else stays as the page wrote it', () => {
  expect(['last Tuesday', '2026-13-45'].map((text) => readableDate(text))).toEqual([
    'last Tuesday',
    '2026-13-45',
  ]);
});

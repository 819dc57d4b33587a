import 'fake-indexeddb/auto';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { logLine, safeEntry } from '@/lib/records/log-entry';
import { clearLog, log, logEntries, maxLogEntries } from '@/lib/records/log';

test('a line keeps what helps with a bug', () => {
  const url = 'https://example.com/wp-json/micropub/1.0/endpoint?q=config&access_token=secret';
  expect(logLine(safeEntry(0, 'outbox', 'failed', { url, status: 401, cause: 'header-stripped' }))).toBe(
    '1970-01-01T00:00:00Z outbox: failed HTTP 401 (header-stripped) https://example.com/wp-json/micropub/1.0/endpoint?q=config',
  );
});

test('a secret or a sentence survives in no part of a URL, nor as a cause', async () => {
  const secret = fc.oneof(fc.uuid(), fc.base64String({ minLength: 24 }), fc.lorem({ mode: 'sentences' }));
  await fc.assert(
    fc.property(secret, (text) => {
      const part = encodeURIComponent(text);
      const url = `https://${part}:${part}@example.com/posts/${part}?q=${part}&code=${part}#${part}`;
      expect(safeEntry(0, 'area', 'event', { url, cause: text })).toMatchObject({
        url: 'https://example.com/…/…',
        cause: '…',
      });
    }),
    { seed: 1618, numRuns: 300 },
  );
});

test('only the newest entries are kept, in order', async () => {
  for (let status = 1; status <= maxLogEntries + 5; status++) log('test', 'event', { status });
  const kept = (await logEntries.all()).map(({ status }) => status);
  expect(kept).toEqual(Array.from({ length: maxLogEntries }, (_, index) => index + 6));
  await clearLog();
  expect(await logEntries.all()).toEqual([]);
});

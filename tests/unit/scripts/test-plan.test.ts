import { expect, test } from 'vitest';
import { hasDisplay, summary } from '@/scripts/test-plan';
import { playwrightCounts, vitestCounts } from '@/scripts/test-reports';

test('only Linux has an X display, unless it is turned off', () => {
  expect(hasDisplay('linux', {})).toBe(true);
  expect(hasDisplay('linux', { PINION_DISPLAY: '0' })).toBe(false);
  expect(hasDisplay('darwin', { DISPLAY: ':0' })).toBe(false);
  expect(hasDisplay('win32', {})).toBe(false);
});

test('a run names what it left out, and ends with the count', () => {
  const spec = (title: string, status: string, annotations: object[] = []) => ({
    file: 'a.spec.ts',
    title,
    tests: [{ status, annotations }],
  });
  const skipped = spec('presses keys', 'skipped', [{ type: 'skip', description: 'needs an X display' }]);
  const counts = playwrightCounts({
    stats: { expected: 3, unexpected: 1, flaky: 1 },
    suites: [{ specs: [spec('posts', 'expected')], suites: [{ specs: [skipped] }] }],
  } as never);
  expect(summary({ ...counts, failedSteps: ['Main journeys'] })).toBe(
    'Left out:\n  a.spec.ts: presses keys (needs an X display)\n\nFailed: Main journeys\n\n3 passed, 2 failed',
  );
});

test('a run that left nothing out says only the count', () => {
  const counts = vitestCounts({ numTotalTests: 2, numPassedTests: 2, numFailedTests: 0 });
  expect(summary({ ...counts, failedSteps: [] })).toBe('2 passed, 0 failed');
});

// Reads the JSON reports of Vitest and Playwright.
import type { JSONReport, JSONReportSuite } from '@playwright/test/reporter';
import type { Tally } from './test-plan.ts';

export type Counts = Omit<Tally, 'failedSteps'>;

export function vitestCounts(report: Record<`num${'Total' | 'Passed' | 'Failed'}Tests`, number>): Counts {
  const { numTotalTests: all, numPassedTests: passed, numFailedTests: failed } = report;
  const skipped = all - passed - failed;
  return { passed, failed, leftOut: skipped > 0 ? [`Skipped unit tests: ${skipped}`] : [] };
}

function skippedIn({ specs, suites = [] }: JSONReportSuite): string[] {
  const own = specs.flatMap(({ file, title, tests }) =>
    tests
      .filter(({ status }) => status === 'skipped')
      .map(({ annotations }) => `${file}: ${title} (${annotations[0]?.description ?? 'did not run'})`),
  );
  return [...own, ...suites.flatMap(skippedIn)];
}

export function playwrightCounts({ stats, suites }: JSONReport): Counts {
  return {
    passed: stats.expected,
    failed: stats.unexpected + stats.flaky,
    leftOut: suites.flatMap(skippedIn),
  };
}

// `npm test`: every check and suite, less the browser tests marked @extended. A failure does not stop the rest, unless the rest needs a build.
import { existsSync, mkdtempSync, readFileSync, rmSync, statfsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installPrograms } from './install-programs.ts';
import { run, stop } from './run.ts';

interface Tally {
  passed: number;
  failed: number;
  skipped: number;
}

if (process.platform !== 'linux') {
  stop('The browser tests press real keys on an X display, which takes Linux. Here, run: npm run test:unit');
}
installPrograms('Chromium', 'Firefox', 'Xvfb', 'xdotool');

// Each test makes a browser profile, and that is much quicker in memory. Containers often have little there.
const memory = existsSync('/dev/shm') ? statfsSync('/dev/shm') : undefined;
if (memory && memory.bavail * memory.bsize > 4e9) process.env.PINION_PROFILES ??= '/dev/shm';
process.env.PINION_SCREENSHOTS ??= '0';

const reports = mkdtempSync(join(tmpdir(), 'pinion-reports-'));
const total: Tally = { passed: 0, failed: 0, skipped: 0 };
const failedSteps: string[] = [];

function step(name: string, command: string, env?: Record<string, string>): boolean {
  console.log(`\n── ${name}`);
  const isOk = run(command, env);
  if (!isOk) failedSteps.push(name);
  return isOk;
}

/** A check has no tests to count. Failing, it counts as one failure. */
function check(name: string, command: string, env?: Record<string, string>): boolean {
  const isOk = step(name, command, env);
  if (!isOk) total.failed += 1;
  return isOk;
}

function suite<Report>(name: string, command: string, tally: (report: Report) => Tally): void {
  const file = join(reports, `${name}.json`);
  const isOk = step(name, command, { REPORT: file, PLAYWRIGHT_JSON_OUTPUT_FILE: file });
  const { passed, failed, skipped } = existsSync(file)
    ? tally(JSON.parse(readFileSync(file, 'utf8')))
    : { passed: 0, failed: 0, skipped: 0 };
  if (isOk && passed === 0) failedSteps.push(`${name} (no test ran)`);
  total.passed += passed;
  total.skipped += skipped;
  // A suite can also fail outside any test: a file that does not load, or nothing to run.
  total.failed += isOk && passed > 0 ? failed : Math.max(failed, 1);
}

function vitestTally(report: Record<`num${'Total' | 'Passed' | 'Failed'}Tests`, number>): Tally {
  const { numTotalTests: all, numPassedTests: passed, numFailedTests: failed } = report;
  return { passed, failed, skipped: all - passed - failed };
}

function playwrightTally({
  stats,
}: {
  stats: Record<'expected' | 'flaky' | 'unexpected' | 'skipped', number>;
}): Tally {
  return { passed: stats.expected + stats.flaky, failed: stats.unexpected, skipped: stats.skipped };
}

check('Lint', 'npm run --silent lint');
check('Format', 'npm run --silent format:check');
check('Types', 'npm run --silent typecheck');
const isBuilt = check('Build', 'npm run --silent build');
suite('Unit tests', 'vitest run --reporter=default --reporter=json --outputFile.json="$REPORT"', vitestTally);
if (isBuilt) {
  check('Add-on lint', 'npm run --silent lint:firefox', { NO_UPDATE_NOTIFIER: '1' });
  suite(
    'End-to-end tests',
    'playwright test --grep-invert @extended --retries=1 --reporter=list,json',
    playwrightTally,
  );
}
rmSync(reports, { recursive: true });

if (failedSteps.length > 0) console.log(`\nFailed: ${failedSteps.join(', ')}`);
console.log(
  `\n${total.passed} passed, ${total.failed} failed${total.skipped ? `, ${total.skipped} skipped` : ''}`,
);
process.exitCode = total.failed > 0 ? 1 : 0;

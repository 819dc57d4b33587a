// `npm test`: every check and suite, less the browser tests marked @extended. With --extended: only those, on the
// build that is there. A failure does not stop the rest, unless the rest needs a build.
import { existsSync, mkdtempSync, readFileSync, rmSync, statfsSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installPrograms, tryInstalling } from './install-programs.ts';
import { run } from './run.ts';
import { hasDisplay, summary, type Tally } from './test-plan.ts';
import { type Counts, playwrightCounts, vitestCounts } from './test-reports.ts';

const browsers = ['Chromium', 'Firefox'] as const;
const isComplete = hasDisplay(process.platform, process.env);
if (isComplete) installPrograms(...browsers, 'Xvfb', 'xdotool');
const missing = isComplete ? [] : tryInstalling(...browsers);

// Each test makes a browser profile, and that is much quicker in memory. Containers often have little there.
const memory = existsSync('/dev/shm') ? statfsSync('/dev/shm') : undefined;
if (memory && memory.bavail * memory.bsize > 4e9) process.env.PINION_PROFILES ??= '/dev/shm';
process.env.PINION_SCREENSHOTS ??= '0';

// .ci/run names a file, so that its second run counts on from its first.
const tallyFile = process.env.PINION_TALLY;
const total: Tally =
  tallyFile && existsSync(tallyFile)
    ? JSON.parse(readFileSync(tallyFile, 'utf8'))
    : { passed: 0, failed: 0, leftOut: [], failedSteps: [] };

function step(name: string, command: string, env?: Record<string, string>): boolean {
  console.log(`\n── ${name}`);
  const start = Date.now();
  const isOk = run(command, env);
  console.log(`── ${name}: ${isOk ? 'passed' : 'failed'} in ${Math.round((Date.now() - start) / 1000)} s`);
  if (!isOk) total.failedSteps.push(name);
  return isOk;
}

/** A check has no tests to count. Failing, it counts as one failure. */
function check(name: string, command: string, env?: Record<string, string>): void {
  if (!step(name, command, env)) total.failed += 1;
}

function suite<Report>(
  name: string,
  command: (file: string) => string,
  count: (report: Report) => Counts,
): void {
  const folder = mkdtempSync(join(tmpdir(), 'pinion-report-'));
  const file = join(folder, 'report.json');
  const isOk = step(name, command(file), { PLAYWRIGHT_JSON_OUTPUT_FILE: file });
  const { passed, failed, leftOut } = existsSync(file)
    ? count(JSON.parse(readFileSync(file, 'utf8')))
    : { passed: 0, failed: 0, leftOut: [] };
  rmSync(folder, { recursive: true });
  if (isOk && passed === 0) total.failedSteps.push(`${name} (no test ran)`);
  total.passed += passed;
  total.leftOut.push(...leftOut);
  // A suite can also fail outside any test: a file that does not load, or nothing to run.
  total.failed += isOk && passed > 0 ? failed : Math.max(failed, 1);
}

function browserSuite(name: string, options: string): void {
  if (total.failedSteps.includes('Build')) return void total.leftOut.push(`${name} (the build failed)`);
  total.leftOut.push(...missing.map((browser) => `${name} in ${browser} (it is not installed)`));
  const projects = browsers.filter((one) => !missing.includes(one)).map((one) => `--project=${one}`);
  if (projects.length === 0) return;
  suite(
    name,
    () => `playwright test ${options} ${projects.join(' ')} --reporter=list,json`,
    playwrightCounts,
  );
}

if (process.argv.includes('--extended')) {
  if (process.platform === 'linux') tryInstalling('Chromium’s languages');
  // A folder of its own, or Playwright would clear what the main journeys left.
  browserSuite('Extended browser tests', '--grep @extended --output test-results/extended');
} else {
  check('Lint', 'npm run --silent lint');
  check('Format', 'npm run --silent format:check');
  check('Types', 'npm run --silent typecheck');
  check('Build', 'npm run --silent build');
  check('Add-on lint', 'npm run --silent lint:firefox', { NO_UPDATE_NOTIFIER: '1' });
  suite(
    'Unit tests',
    (file) => `vitest run --reporter=default --reporter=json --outputFile.json="${file}"`,
    vitestCounts,
  );
  browserSuite('Main journeys', '--grep-invert @extended');
}

if (tallyFile) writeFileSync(tallyFile, JSON.stringify(total));
console.log(`\n${summary(total)}`);
process.exitCode = total.failed > 0 ? 1 : 0;

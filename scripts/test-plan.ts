// What the tests can run on this machine, and what they say of it afterwards.

export interface Tally {
  passed: number;
  failed: number;
  /** The tests that did not run, each with the reason. */
  leftOut: string[];
  failedSteps: string[];
}

/** Real keys, menus and prompts are tested on Xvfb, which the browsers use only on Linux. */
export function hasDisplay(platform: string, env: Record<string, string | undefined>): boolean {
  return platform === 'linux' && env.PINION_DISPLAY !== '0';
}

/** The end of a run's output. Its last line always has the same form. */
export function summary({ passed, failed, leftOut, failedSteps }: Tally): string {
  return [
    ...(leftOut.length > 0 ? [['Left out:', ...leftOut].join('\n  ')] : []),
    ...(failedSteps.length > 0 ? [`Failed: ${failedSteps.join(', ')}`] : []),
    `${passed} passed, ${failed} failed`,
  ].join('\n\n');
}

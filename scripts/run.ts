import { spawnSync, type StdioOptions } from 'node:child_process';

/** Runs a command line to its end, and says whether it succeeded. */
export function run(
  command: string,
  env: Record<string, string> = {},
  stdio: StdioOptions = 'inherit',
): boolean {
  return spawnSync(command, { shell: true, stdio, env: { ...process.env, ...env } }).status === 0;
}

export function stop(message: string): never {
  console.error(message);
  process.exit(1);
}

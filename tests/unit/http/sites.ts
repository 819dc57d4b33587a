import { onTestFinished } from 'vitest';
import { type ScriptableOptions, startScriptable } from '@/tests/servers/index';

/** A site on loopback that lasts for one test. */
export async function testSite(options?: ScriptableOptions) {
  const site = await startScriptable(options);
  onTestFinished(() => site.close());
  return site;
}

export const redirect = (status: number, location: string) => () =>
  new Response(null, { status, headers: { location } });

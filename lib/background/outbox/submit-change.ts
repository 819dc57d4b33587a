import { submit } from '@/lib/micropub/client';
import type { Payload } from '@/lib/micropub/payload';
import type { Acceptance, Result, Site } from '@/lib/micropub/result';
import { started } from '@/lib/records/outbox';

/** Sends one request of a job, noting beforehand that the site may hear of it. */
export async function submitChange(id: string, site: Site, payload: Payload): Promise<Result<Acceptance>> {
  const hadStarted = await started.get(id);
  if (!hadStarted) await started.set(id, true);
  const result = await submit(site, payload);
  if (!hadStarted && result.kind !== 'ok' && result.kind !== 'unknown') await started.delete(id);
  return result;
}

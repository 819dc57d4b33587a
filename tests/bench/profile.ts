import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { ChromiumPinion } from '../e2e/harness/chromium.ts';
import { type Evaluator, readRecords, writeRecords } from '../e2e/harness/records.ts';
import { button, content, postNote, status } from '../e2e/harness/steps.ts';
import { until } from '../e2e/harness/until.ts';
import { type ScriptableSite, startScriptable } from '../servers/index.ts';

export const draftText = 'Half a thought';

export interface Profile extends AsyncDisposable {
  folder: string;
  pinion: ChromiumPinion;
  site: ScriptableSite;
  settings: Page;
}

export interface Amounts {
  drafts?: number;
  outbox?: number;
  posts?: number;
  categories?: number;
  /** Pages that reopen a draft of their own. */
  pages?: number;
  /** The state of the outbox entries. */
  state?: object;
}

export function prose(length: number, seed = 0): string {
  const words = 'the tide turns *twice* a day and **gulls** follow boats into our harbour at dusk'.split(' ');
  let text = '';
  for (let count = 1; text.length < length; count++)
    text += words[(count * 7 + (count >> 4) + seed) % words.length] + (count % 70 === 0 ? '.\n\n' : ' ');
  return text.slice(0, length);
}

/** A browser with one connected site, one published post and one draft. */
export async function newProfile(): Promise<Profile> {
  const folder = mkdtempSync(join(tmpdir(), 'pinion-bench-'));
  const site = await startScriptable();
  const pinion = await ChromiumPinion.launch({ profile: folder });
  const settings = await pinion.connect(site);
  const composer = await postNote(pinion, 'A first post');
  await status(composer, 'Published').waitFor();
  await button(composer, 'New draft').click();
  await content(composer).fill(draftText);
  await until('the draft', async () => Object.keys(await readRecords(settings, 'draft')).length > 0);
  await composer.close();
  return {
    folder,
    pinion,
    site,
    settings,
    async [Symbol.asyncDispose]() {
      await pinion.close();
      await site.close();
      rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}

/** Adds records modelled on those that Pinion itself stored, and makes what it knows of the site stale. */
export async function fill(
  { settings, site }: { settings: Evaluator; site: ScriptableSite },
  amounts: Amounts,
): Promise<void> {
  const one = async (table: string) => Object.values(await readRecords(settings, table))[0];
  const [draft, published, known] = [await one('draft'), await one('published'), await one('capabilities')];
  const post = (index: number) => ({ ...draft.post, content: `${index}: ${prose(500, index)}` });
  const range = (count = 0) => Array.from({ length: count }, (_, index) => index);
  const accountId = site.url;
  const records: Record<string, unknown> = { [`capabilities:${accountId}`]: { ...known, fetchedAt: 0 } };
  for (const index of range(amounts.drafts))
    records[`draft:d${index}`] = { ...draft, id: `d${index}`, post: post(index) };
  for (const index of range(amounts.pages)) records[`resume:page${index}`] = `d${index}`;
  for (const index of range(amounts.outbox)) {
    records[`outbox:o${index}`] = {
      id: `o${index}`,
      accountId,
      job: { action: 'create', post: post(index) },
      state: amounts.state ?? { kind: 'waiting', at: Date.now() + 86_400_000 },
      createdAt: Date.now() + index,
      failure: { kind: 'not-delivered', cause: amounts.state ? 'unreachable' : 'busy' },
      failures: 5,
      uploads: {},
    };
  }
  for (const index of range(amounts.posts)) {
    const [id, url] = [`p${index}`, `${accountId}earlier/${index}`];
    const publishedAt = Date.now() - index * 3_600_000;
    records[`published:${id}`] = { ...published, id, url, publishedAt, post: post(index) };
    records[`published-address:${accountId} ${url.replace('http://', '')}`] = id;
  }
  if (amounts.categories)
    records[`categories:${accountId}`] = range(amounts.categories).map(
      (index) => `topic-${index.toString(36)}`,
    );
  await writeRecords(settings, records);
}

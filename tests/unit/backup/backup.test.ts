import { dump, refusal, resaved, wipe } from './storage';
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { beforeEach, describe, expect, test } from 'vitest';
import { type Account, accounts, defaultAccountSettings } from '@/lib/records/account';
import { credentials } from '@/lib/records/credentials';
import { staged } from '@/lib/records/backup';
import { chunkBytes } from '@/lib/foreground/backup/chunks';
import { collectBackup } from '@/lib/foreground/backup/collect';
import { importStaged, sweepStaged } from '@/lib/background/backup/merge';
import { readBackup } from '@/lib/foreground/backup/read-file';
import { writeBackup } from '@/lib/foreground/backup/write-file';
import { storeCopy } from '@/lib/background/copies/store';
import { type Draft, drafts, newDraft } from '@/lib/records/draft';
import { blobs } from '@/lib/records/blobs';
import { newEntry, outbox, receipts, type State } from '@/lib/records/outbox';
import { blankPost } from '@/lib/post/post';
import { toMf2 } from '@/lib/post/to-mf2';
import { published } from '@/lib/records/published';
import { defaultSettings, readSettings, settingsTable } from '@/lib/records/settings';
import { withCleanPost } from '@/lib/records/stray-addresses';
import { write } from '@/lib/storage/database';
import { addVersion } from '@/lib/background/versions/store';
import { versions } from '@/lib/records/version';
import * as arbitrary from '../export/arbitrary-post';

const me = 'https://example.com/';
const account: Account = {
  id: me,
  micropub: `${me}micropub`,
  status: 'connected',
  connectedAt: 1,
  settings: {
    ...defaultAccountSettings,
    keepCopies: true,
    syndicateTo: ['a'],
    conventions: { ai: { level: '1' } },
  },
};

const note = (content: string) => blankPost({ content });
const putDraft = (content: string, fields: Partial<Draft> = {}) =>
  drafts.set(fields.id ?? 'a', newDraft(me, note(content), { id: 'a', updatedAt: 1000, ...fields }));
const putEntry = (content: string, state: State = { kind: 'waiting', at: 0 }) =>
  outbox.set('a', { ...newEntry('a', me, { action: 'create', post: note(content) }, 2000), state });
const putPublished = (content: string) =>
  published.set('a', { id: 'a', accountId: me, post: note(content), publishedAt: 3000 });
const versionTexts = async () => (await versions.all()).map(({ post }) => post.content);

async function putPhoto(bytes: Buffer<ArrayBuffer>) {
  const file = { name: 'a.png', type: 'image/png', size: bytes.length };
  const post = blankPost({
    content: 'Café 日本語 🙂\nline two',
    attachments: [{ id: 'f', kind: 'photo', alt: '', file }],
  });
  await drafts.set('photo', newDraft(me, post, { id: 'photo' }));
  await blobs.set('f', new Blob([bytes], { type: file.type }));
}

/** Backs up, and leaves storage empty as in another browser. */
async function takeBackup(): Promise<Blob> {
  const file = await writeBackup(await collectBackup());
  await wipe();
  return file;
}

async function restore(file: Blob, now = 9000) {
  await staged.set('s', await readBackup(file));
  return importStaged('s', now);
}

beforeEach(wipe);

describe('the file', () => {
  test("carries works, the site's own types and remembered choices", async () => {
    const stored = JSON.parse(readFileSync('tests/fixtures/storage-format-1-types.json', 'utf8'));
    const written: Draft[] = [stored['draft:read'], stored['draft:recipe']];
    await accounts.set(me, stored[`account:${me}`]);
    for (const draft of written) await drafts.set(draft.id, draft);
    await restore(await takeBackup());
    expect((await accounts.get(me))!.settings).toEqual(stored[`account:${me}`].settings);
    const restored = await drafts.all();
    expect(restored).toMatchObject(
      written.map(({ post, prefilled }) => ({ post, ...(prefilled && { prefilled }) })),
    );
    expect(toMf2(restored[1]!.post, { contentFormat: 'text' })).toEqual({
      type: ['h-recipe'],
      properties: { name: ['Bread'], ingredient: ['Flour', 'Salt'], featured: [`${me}loaf.jpg`] },
    });
  });

  test('carries attachments, versions, copies and every setting, and no token', async () => {
    const changed = { ...defaultSettings, draftDays: 30 as const, notify: false };
    await accounts.set(me, account);
    await credentials.set(me, { grant: { accessToken: 'SECRET-a', refreshToken: 'SECRET-r' } } as any);
    await settingsTable.set('global', changed);
    await putPhoto(randomBytes(chunkBytes * 4 + 7));
    await outbox.set('a', {
      ...newEntry('a', me, { action: 'delete', url: me, title: 'Old' }, 1),
      failure: { kind: 'refused', cause: 'rejected', said: 'bad token SECRET-a' },
    });
    await write((tx) => addVersion(tx, { subject: 'photo', at: 5, reason: 'pause', post: note('earlier') }));
    await storeCopy(me, { html: '<p>Kept', url: me });
    const before = await dump();
    const file = await takeBackup();
    expect(await file.text()).not.toContain('SECRET');

    expect(await restore(file)).toMatchObject({ drafts: 1, outbox: 1, versions: 1, copies: 1, accounts: 1 });
    const after = await dump();
    const verbatim = Object.keys(before).filter((key) => /^(blob|version|copy|copy-html):/.test(key));
    expect(verbatim).toHaveLength(4);
    for (const key of verbatim) expect(after[key], key).toEqual(before[key]);
    expect(await readSettings()).toEqual(changed);
    expect(await accounts.get(me)).toEqual({ ...account, status: 'signed-out', connectedAt: 0 });
    expect(await staged.all()).toEqual([]);
  });

  test.each(
    Object.entries({
      ...resaved,
      'no white space': (text: string) => Buffer.from(JSON.stringify(JSON.parse(text))),
      'escaped slashes and plus signs': (text: string) =>
        Buffer.from(text.replaceAll('/', '\\/').replaceAll('+', '\\u002B')),
      'keys in another order and tabs': (text: string) => {
        const reorder = (_: string, value: any) =>
          value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value;
        return Buffer.from(JSON.stringify(JSON.parse(text, reorder), null, '\t'));
      },
    }),
  )('imports the same with %s', async (_name, resave) => {
    const bytes = randomBytes(chunkBytes * 2 + 1);
    await putPhoto(bytes);
    await restore(new Blob([resave(await (await takeBackup()).text())]));
    expect((await drafts.get('photo'))?.post.content).toBe('Café 日本語 🙂\nline two');
    expect(bytes.equals(Buffer.from(await (await blobs.get('f'))!.arrayBuffer()))).toBe(true);
  });

  test('finds a chunk wherever the border between two reads falls', async () => {
    await putPhoto(Buffer.from('bytes'));
    const text = await (await takeBackup()).text();
    const key = Buffer.from(text).indexOf('"$base64"');
    for (let into = -1; into < 70; into += 3) {
      const { files } = await readBackup(new Blob([' '.repeat(2 ** 20 - key - into), text]));
      expect(await files[0]!.bytes.text()).toBe('bytes');
    }
  });

  test.each<[string, (text: string) => BlobPart, string[]]>([
    ['empty', () => ' \n', ['backup_empty']],
    ['a picture', () => Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0]), ['backup_foreign']],
    ['other JSON', () => '{"drafts": []}', ['backup_foreign']],
    ['cut short', (text) => text.slice(0, 300), ['backup_syntax']],
    ['cut inside a file', (text) => text.slice(0, text.indexOf('$base64') + 30), ['backup_syntax']],
    ['newer', (text) => text.replace('"version": 1', '"version": 2'), ['backup_newer', '2']],
    [
      'wrongly typed',
      (text) => text.replace('"tags": []', '"tags": 3'),
      ['backup_invalid', 'drafts.0.post.tags'],
    ],
    ['altered in a file', (text) => text.replace(btoa('bytes'), btoa('bites')), ['backup_bytes']],
    ['short of a chunk', (text) => text.replace(/\{ "\$base64".*\}/, ''), ['backup_bytes']],
    [
      'in Windows-1252',
      (text) => Buffer.from(text.replace('日本語 🙂', '???'), 'latin1'),
      ['backup_encoding'],
    ],
  ])('is refused when %s', async (_name, damage, expected) => {
    await putPhoto(Buffer.from('bytes'));
    const file = new Blob([damage(await (await takeBackup()).text())]);
    expect((await refusal(() => restore(file))).slice(0, expected.length)).toEqual(expected);
    expect(await dump()).toEqual({});
  });
});

describe('merging', () => {
  test.each<[State, string]>([
    [{ kind: 'waiting', at: 0 }, 'held'],
    [{ kind: 'refused' }, 'held'],
    [{ kind: 'held' }, 'held'],
    [{ kind: 'signed-out', since: 0, next: 'waiting' }, 'held'],
    [{ kind: 'signed-out', since: 0, next: 'checking' }, 'unsure'],
    [{ kind: 'sending' }, 'unsure'],
    [{ kind: 'checking', at: 0 }, 'unsure'],
    [{ kind: 'unsure' }, 'unsure'],
  ])('an entry that was %o arrives %s', async (state, kind) => {
    await putEntry('text', state);
    await restore(await takeBackup());
    expect((await outbox.get('a'))?.state).toEqual({ kind });
  });

  test.each([
    ['its receipt', () => receipts.set('a', { id: 'a', accountId: me, action: 'create', title: '', at: 1 })],
    ['the list of sent posts', () => putPublished('text')],
  ])('skips what has been published since, going by %s', async (_name, publish) => {
    for (const put of [putEntry, putDraft]) {
      await wipe();
      await put('text');
      const file = await takeBackup();
      await publish();
      expect(await restore(file)).toMatchObject({ alreadyPublished: 1, drafts: 0, outbox: 0 });
      expect([...(await outbox.all()), ...(await drafts.all())]).toEqual([]);
    }
  });

  test('leaves newer writing alone, and keeps the older text as a version', async () => {
    await putDraft('old');
    const file = await takeBackup();
    await putDraft('new', { updatedAt: 5000 });
    const before = await drafts.get('a');
    expect(await restore(file)).toMatchObject({ drafts: 0, superseded: 1 });
    expect(await drafts.get('a')).toEqual(before);
    expect(await versionTexts()).toEqual(['old']);
  });

  test('ends with the newest text in whichever order two backups arrive', async () => {
    await putDraft('old');
    const older = await takeBackup();
    await putDraft('new', { updatedAt: 5000 });
    const newer = await takeBackup();
    for (const order of [
      [older, newer],
      [newer, older],
    ]) {
      await wipe();
      for (const file of order) await restore(file);
      expect(await drafts.all()).toMatchObject([{ post: { content: 'new' }, updatedAt: 9000 }]);
      expect(await versionTexts()).toEqual(['old']);
    }
  });

  test('follows a post from draft to outbox to published over three backups', async () => {
    const files = [];
    for (const put of [putDraft, putEntry, putPublished]) files.push(await put('text').then(takeBackup));
    const places = async () =>
      Object.keys(await dump()).filter((key) => /^(draft|outbox|published):/.test(key));
    for (const [index, place] of ['draft:a', 'outbox:a', 'published:a'].entries()) {
      await restore(files[index]!);
      expect(await places()).toEqual([place]);
    }
  });

  test('does not put an entry back that was taken out and rewritten', async () => {
    await putEntry('first');
    const file = await takeBackup();
    await putDraft('rewritten', { updatedAt: 5000 });
    await restore(file);
    expect(await outbox.all()).toEqual([]);
    expect((await drafts.get('a'))?.post.content).toBe('rewritten');
  });

  test('does not touch an entry that is on its way', async () => {
    await putEntry('text');
    const file = await takeBackup();
    await putEntry('text', { kind: 'sending' });
    await restore(file);
    expect((await outbox.get('a'))?.state.kind).toBe('sending');
  });

  test('brings back a draft and an entry that were deleted', async () => {
    await putEntry('entry');
    await putDraft('draft', { id: 'b' });
    const file = await takeBackup();
    await putDraft('entry', { updatedAt: 5000, removedAt: 5000 });
    await putDraft('draft', { id: 'b', removedAt: 5000 });
    await restore(file);
    expect((await drafts.all()).map(({ id, removedAt }) => [id, removedAt])).toEqual([['b', undefined]]);
    expect((await outbox.get('a'))?.state.kind).toBe('held');
  });

  test('never changes the endpoint or status of a connected account', async () => {
    await accounts.set(me, { ...account, micropub: 'https://other.example/' });
    const file = await takeBackup();
    await accounts.set(me, { ...account, settings: defaultAccountSettings });
    await restore(file);
    expect(await accounts.get(me)).toEqual(account);
  });

  test.each(['header', 'body', undefined] as const)(
    'cannot change how a token travels, here in the %s',
    async (here) => {
      const sending = (tokenIn: 'header' | 'body') => ({
        ...account,
        settings: { ...account.settings, tokenIn },
      });
      await accounts.set(me, sending(here === 'body' ? 'header' : 'body'));
      const file = await takeBackup();
      if (here) await accounts.set(me, sending(here));
      await restore(file);
      expect((await accounts.get(me))!.settings).toEqual(sending(here ?? 'header').settings);
    },
  );

  test('does not bring back the address of the page that a draft was begun on', async () => {
    const backup = await collectBackup();
    const draft = newDraft(me, note('Words'), { page: { url: 'https://bank.example/' } });
    await restore(await writeBackup({ ...backup, drafts: [draft] }));
    expect(await drafts.all()).toMatchObject([{ post: draft.post, page: undefined }]);
  });

  test('changes nothing when a step fails halfway', async () => {
    await putDraft('text');
    const backup = await readBackup(await takeBackup());
    await staged.set('s', { ...backup, copies: undefined as never });
    await expect(importStaged('s')).rejects.toThrow();
    expect(Object.keys(await dump())).toEqual(['staged-backup:s']);
  });

  test('clears away a backup that was staged and never merged', async () => {
    const backup = await collectBackup();
    await staged.set('1-old', backup);
    await staged.set(`${Date.now()}-new`, backup);
    await sweepStaged();
    expect(Object.keys(await dump())).toEqual([expect.stringMatching(/-new$/)]);
  });

  test('for any two browsers: no text is lost, nothing is doubled or queued, and a second import adds nothing', async () => {
    const record = fc.record({
      id: fc.constantFrom('a', 'b', 'c'),
      place: fc.constantFrom('draft', 'removed', 'outbox'),
      at: fc.integer({ min: 1, max: 4 }),
      post: arbitrary.post.map((post) => withCleanPost({ post }).post),
    });
    const browser = fc.uniqueArray(record, { selector: ({ id }) => id, maxLength: 3 });
    const fill = async (records: any[]) => {
      for (const { id, place, at, post } of records) {
        if (place === 'outbox') await outbox.set(id, newEntry(id, me, { action: 'create', post }, at));
        else
          await drafts.set(
            id,
            newDraft(me, post, { id, updatedAt: at, ...(place === 'removed' && { removedAt: at }) }),
          );
      }
    };
    const property = fc.asyncProperty(browser, browser, async (there, here) => {
      await wipe();
      const file = await fill(there).then(takeBackup);
      await fill(here);
      await restore(file);
      const [allDrafts, entries] = [await drafts.all(), await outbox.all()];
      const kept = [...allDrafts, ...(await versions.all()), ...entries.map(({ job }) => job as any)].map(
        ({ post }) => post,
      );
      for (const { post } of [...there, ...here]) expect(kept).toContainEqual(post);
      const ids = [...allDrafts, ...entries].map(({ id }) => id);
      expect(ids).toHaveLength(new Set([...there, ...here].map(({ id }) => id)).size);
      expect(entries.filter(({ state }) => state.kind === 'waiting')).toHaveLength(
        here.filter(({ place }) => place === 'outbox').length,
      );
      const once = await dump();
      await restore(file, 9999);
      expect(await dump()).toEqual(once);
    });
    await fc.assert(property, { seed: 20_261, numRuns: 150 });
  });
});

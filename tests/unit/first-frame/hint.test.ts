import { beforeEach, expect, test } from 'vitest';
import { expireDrafts } from '@/lib/background/drafts/expiry';
import { removeDraft } from '@/lib/background/drafts/store';
import { readHint } from '@/lib/background/first-frame/hint';
import { blankPost, type Post } from '@/lib/post/post';
import { type Account, accounts, capabilities, defaultAccountSettings } from '@/lib/records/account';
import { type Draft, drafts, newDraft } from '@/lib/records/draft';
import { read, write } from '@/lib/storage/database';
import { postDraft, saveDraft, startAfresh } from '../drafts/saves';

const id = 'https://example.com/';
const account: Account = {
  id,
  micropub: `${id}micropub`,
  status: 'connected',
  connectedAt: 0,
  settings: defaultAccountSettings,
};
const typed = (post: Partial<Post> = {}, fields: Partial<Draft> = {}): Draft =>
  newDraft(id, blankPost({ content: 'Words', ...post }), { id: 'd', stamp: 'a:1', ...fields });
const hintAt = (now = Date.now()) => read((tx) => readHint(tx, now));

beforeEach(async () => {
  await startAfresh();
  await accounts.set(id, account);
});

test('the hint is the last draft, with what its account offers', async () => {
  await accounts.set(id, { ...account, settings: { ...account.settings, shownTypes: ['note', 'like'] } });
  await capabilities.set(id, { fetchedAt: 0, syndicateTo: [{ uid: 'a', name: 'A', checked: true }] });
  await saveDraft(typed({ tags: ['sea'] }), '');
  expect((await hintAt()).hint).toMatchObject({
    stamp: 'a:1',
    content: 'Words',
    sites: [{ name: 'example.com' }],
    types: [{ isChosen: true }, { isChosen: false }],
    tags: [{ name: 'sea' }],
    targets: [{ name: 'A', isChosen: true }],
  });
});

test.each<[string, () => Promise<unknown>]>([
  ['posted', () => postDraft(typed({}, { stamp: 'a:2' }), '')],
  ['deleted', () => write((tx) => removeDraft(tx, 'd'))],
  ['erased', () => drafts.delete('d')],
  ['expired', () => expireDrafts(Date.now() + 8 * 86_400_000)],
])('a draft that is %s leaves an empty composer', async (_, remove) => {
  await saveDraft(typed(), '');
  await remove();
  expect((await hintAt()).hint).toMatchObject({ stamp: '', content: '' });
});

test.each<[string, Draft]>([
  ['from a private window', typed({}, { isPrivate: true })],
  ['about a page', typed({ type: 'reply', url: 'https://other.example/' })],
  ['with an address that it no longer shows', typed({ url: 'https://other.example/' })],
  ['with an option set', typed({ slug: 'words' })],
  ['with a file', typed({ attachments: [{ id: 'f', kind: 'photo', alt: '' }] })],
  ['with a target that the site does not list', typed({ syndicateTo: ['gone'] })],
  ['that is very long', typed({ content: 'x'.repeat(20_001) })],
  ['for an account that is gone', typed({}, { accountId: 'https://gone.example/' })],
])('a draft %s has no hint', async (_, draft) => {
  await saveDraft(draft, '');
  expect(await hintAt()).toEqual({});
});

test('there is none without a connected account', async () => {
  await accounts.set(id, { ...account, status: 'signed-out' });
  expect(await hintAt()).toEqual({});
  await accounts.delete(id);
  expect(await hintAt()).toEqual({});
});

test('a fresh prefill holds the hint back, and is then no part of it', async () => {
  const url = 'https://other.example/';
  await saveDraft(typed({ type: 'like', url, content: '' }, { prefilled: { url }, page: { key: 'k' } }), '');
  const { updatedAt } = (await drafts.get('d'))!;
  expect(await hintAt(updatedAt + 1000)).toEqual({ retryMs: 4000 });
  const { hint } = await hintAt(updatedAt + 5000);
  expect(hint).toMatchObject({ type: 'note', otherPages: ['k'] });
  expect(JSON.stringify(hint)).not.toContain('other.example');
});

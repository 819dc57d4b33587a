import { beforeEach, expect, test } from 'vitest';
import { dump, wipe } from '@/tests/unit/backup/storage';
import { clearStrayAddresses } from '@/lib/background/drafts/forget-pages';
import { openDraft } from '@/lib/background/drafts/store';
import { collectBackup } from '@/lib/foreground/backup/collect';
import { blankPost, type Post } from '@/lib/post/post';
import { type Draft, drafts, newDraft, pageKey, resume } from '@/lib/records/draft';
import { newEntry, outbox } from '@/lib/records/outbox';
import { captures } from '@/lib/records/reading';
import { versions } from '@/lib/records/version';
import { postDraft, saveDraft } from './saves';

const me = 'https://example.com/';
const secret = 'https://bank.example/login?key=opensesame';
const other = 'https://other.example/post';
const title = 'Sign in to your account';
const stored = async () => JSON.stringify(await dump());

beforeEach(wipe);

async function captured(): Promise<Draft> {
  const post = blankPost({ type: 'bookmark', url: secret, title, context: { type: 'entry', url: secret } });
  const draft = newDraft(me, post, {
    page: { key: pageKey(secret) },
    prefilled: { url: secret, title },
  });
  await openDraft(draft);
  await captures.set('last', { draftId: draft.id, reading: { url: secret, title } });
  return draft;
}

test.each<[string, Partial<Post>]>([
  ['a note', { type: 'note' }],
  ['a bookmark of another page', { url: other }],
])('a captured draft that turns into %s forgets the page, in its versions too', async (_, change) => {
  const draft = await captured();
  const post = { ...draft.post, content: 'My words, soon to be cut' };
  await saveDraft({ ...draft, post, stamp: 'a:0' }, '');
  await saveDraft({ ...draft, post: { ...post, content: 'My words' }, stamp: 'a:1' }, '');
  Object.assign(post, { title: '', content: 'My words' });
  expect(await versions.all()).toMatchObject([{ post: { url: secret } }]);
  await saveDraft({ ...draft, post: { ...post, ...change }, stamp: 'a:2' }, '');
  expect(await stored()).not.toMatch(/opensesame|Sign in/);
  expect(await versions.all()).toMatchObject([{ post: { content: 'My words, soon to be cut' } }]);
  await postDraft({ ...draft, post: { ...post, ...change }, stamp: 'a:3' }, '');
  expect(await stored()).not.toContain('opensesame');
  expect(await outbox.all()).toMatchObject([{ job: { post: { content: 'My words' } } }]);
});

test('a note is posted without the address that was typed while it was a reply', async () => {
  await postDraft({ ...newDraft(me, blankPost({ content: 'A note', url: secret })), stamp: 'a:0' }, '');
  expect(JSON.stringify(await outbox.all())).toContain('A note');
  expect(JSON.stringify([await outbox.all(), await collectBackup()])).not.toContain('opensesame');
});

test('what version 1.0 kept is in no backup, and is cleared without losing the way back to a draft', async () => {
  const page = { url: secret, tabId: 4 };
  const note = blankPost({ content: 'A note' });
  const reply = blankPost({ type: 'reply', url: other, content: 'A reply to a link' });
  await drafts.set('note', newDraft(me, note, { id: 'note', page }));
  await drafts.set('reply', newDraft(me, reply, { id: 'reply', page }));
  await outbox.set('sent', {
    ...newEntry('sent', me, { action: 'create', post: note }, 1),
    origin: { page },
  });
  await resume.set(secret, 'reply');
  await captures.set('last', { draftId: 'note', reading: { url: secret, title } });
  expect(JSON.stringify(await collectBackup())).not.toMatch(/opensesame|"page"/);

  await clearStrayAddresses();
  const cleared = await stored();
  expect(cleared).not.toContain('bank.example');
  expect(await resume.get(pageKey(secret))).toBe('reply');
  expect((await drafts.all()).map(({ post }) => post)).toEqual([note, reply]);
  await clearStrayAddresses();
  expect(await stored()).toBe(cleared);
});

test('pages get different keys, too short to hold an address', () => {
  const keys = Array.from({ length: 100 }, (_, n) => pageKey(`${other}/${n}`));
  expect(new Set(keys).size).toBe(100);
  for (const key of keys) expect(key).toMatch(/^\w{1,4}$/);
});

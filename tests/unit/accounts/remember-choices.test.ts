import { beforeEach, expect, test } from 'vitest';
import { forgetLostChoices, rememberChoices } from '@/lib/background/accounts/remember-choices';
import { configureAccount } from '@/lib/background/accounts/store';
import { blankPost, type Post } from '@/lib/post/post';
import { accounts, capabilities, defaultAccountSettings } from '@/lib/records/account';
import { chosenTargets } from '@/lib/records/targets';
import { write } from '@/lib/storage/database';
import { wipe } from '@/tests/unit/backup/storage';

const [first, second] = ['https://first.example/', 'https://second.example/'];
const choices = [
  { uid: 'a', name: 'A', checked: true },
  { uid: 'b', name: 'B' },
];
const offer = { syndicateTo: choices, destinations: choices, channels: choices, fetchedAt: 0 };
const post = (fields: Partial<Post>) => write((tx) => rememberChoices(tx, first, blankPost(fields)));
const settingsOf = async (id = first) => (await accounts.get(id))!.settings;
const targetsFor = async (type: string) => chosenTargets({ type }, { settings: await settingsOf() }, offer);

beforeEach(async () => {
  await wipe();
  for (const id of [first, second]) {
    await accounts.set(id, {
      id,
      micropub: id,
      status: 'connected',
      connectedAt: 1,
      settings: defaultAccountSettings,
    });
    await capabilities.set(id, offer);
  }
});

test('choices are remembered for their type and their account alone', async () => {
  await post({ type: 'like', syndicateTo: [], destination: 'b', channel: 'from-a-file' });
  expect(await Promise.all(['like', 'note', 'constructor'].map(targetsFor))).toEqual([[], ['a'], ['a']]);
  expect((await settingsOf()).lastChoices).toEqual({ destination: 'b', channel: '' });
  expect(await settingsOf(second)).toEqual(defaultAccountSettings);
});

test('a type whose targets were left alone goes on following the account', async () => {
  await post({ syndicateTo: ['a'] });
  await configureAccount(first, { syndicateTo: ['b'] });
  expect(await targetsFor('note')).toEqual(['b']);
});

test('a private post, a draft and an account that opts out teach nothing', async () => {
  await post({ syndicateTo: [], visibility: 'private' });
  await post({ syndicateTo: [], status: 'draft' });
  await configureAccount(first, { remembersChoices: false });
  await post({ syndicateTo: [], destination: 'b' });
  expect(await settingsOf()).toEqual({ ...defaultAccountSettings, remembersChoices: false });
});

test('a blog that the site stops listing is forgotten', async () => {
  await post({ destination: 'b', channel: 'b' });
  await capabilities.set(first, { ...offer, destinations: choices.slice(0, 1) });
  await write((tx) => forgetLostChoices(tx, first));
  expect((await settingsOf()).lastChoices).toEqual({ destination: '', channel: 'b' });
});

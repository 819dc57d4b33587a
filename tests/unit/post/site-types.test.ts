import { expect, test } from 'vitest';
import { validate } from '@/lib/foreground/composer/validate';
import { discoverType } from '@/lib/post/discovery';
import type { Properties } from '@/lib/post/mf2';
import { blankPost, type Post } from '@/lib/post/post';
import { discoverSiteType, fitSiteFields, inWords, siteFieldsOf, toSiteType } from '@/lib/post/site-types';
import { toMf2 } from '@/lib/post/to-mf2';

const note = { type: 'note', name: 'Note', properties: ['content', 'mood', 'geo', 'mp-slug', 'published'] };
const jam = {
  type: 'jam',
  name: 'Jam',
  properties: ['jam-of', 'mood', 'content'],
  required: ['jam-of', 'published'],
};
const recipe = { type: 'recipe', name: 'Recipe', h: 'recipe', properties: ['name', 'ingredient'] };
const postTypes = [note, jam, recipe];
const own = (entry: Parameters<typeof toSiteType>[0], fields?: Partial<Post>) =>
  blankPost({ type: 'own', siteType: toSiteType(entry), ...fields });

test('only what Pinion has no field for gets one, and nothing that would change the request', () => {
  expect(siteFieldsOf(blankPost(), postTypes)).toEqual(['mood']);
  const properties = ['action', 'access_token', 'h', 'url', '__proto__', 'delete[]', 'start', 'constructor'];
  expect(siteFieldsOf(own({ ...jam, properties }))).toEqual(['start', 'constructor', 'jam-of']);
});

test('a type of the site sends its microformat, and only the fields that it lists', () => {
  const foreign = { ingredient: ['Salt', 'Flour'], constructor: ['A baker'] };
  expect(
    toMf2(own(recipe, { title: 'Bread', content: 'Left behind', tags: ['a'], foreign }), {
      contentFormat: 'text',
    }),
  ).toEqual({
    type: ['h-recipe'],
    properties: { name: ['Bread'], ...foreign },
  });
});

test("a change of type sets aside the other type's fields, and brings them back", () => {
  const foreign = { 'jam-of': ['A song'], mood: ['Calm'], 'from-a-file': ['x'] };
  const asNote = fitSiteFields(blankPost({ foreign }), postTypes);
  expect(asNote).toEqual({
    foreign: { mood: ['Calm'], 'from-a-file': ['x'] },
    setAside: { 'jam-of': ['A song'] },
  });
  expect(fitSiteFields(own(jam, asNote), postTypes)).toEqual({ foreign });
});

test.each<[string, Post, object]>([
  [
    'a required field',
    own(jam, { content: 'Hi', foreign: { 'jam-of': [' '] } }),
    { siteField: 'fault_site_requires' },
  ],
  ['any field', own(recipe), { siteField: 'fault_empty' }],
  ['text, where the site names no properties', own({ type: 'log', name: 'Log' }), { content: 'fault_empty' }],
  ['nothing more', own(recipe, { foreign: { ingredient: ['Salt'] } }), {}],
])('a post needs %s', (_, post, faults) => expect(validate(post, { postTypes })).toEqual(faults));

test.each<[string, Properties, string | undefined]>([
  ['h-recipe', { name: ['Bread'] }, 'recipe'],
  ['h-entry', { 'jam-of': ['A song'] }, 'jam'],
  ['h-entry', { 'post-type': ['jam'], content: ['Hi'] }, 'jam'],
  ['h-entry', { mood: ['Calm'], content: ['Hi'] }, undefined],
  ['h-entry', { 'jam-of': ['A song'], 'like-of': ['https://other.example/'] }, undefined],
])('an %s with %j is of the type %s', (h, properties, type) => {
  const source = { type: [h], properties };
  expect(discoverSiteType(source, discoverType(source), postTypes)?.type).toBe(type);
});

test.each([
  ['mood', 'Mood'],
  ['prep_time', 'Prep time'],
  ['cookTime', 'Cook time'],
  ['jam-of', 'Jam of'],
  ['天気', '天気'],
])('%s is labelled %s', (name, label) => expect(inWords(name)).toBe(label));

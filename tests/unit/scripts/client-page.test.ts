import { mf2 } from 'microformats-parser';
import { expect, test } from 'vitest';
import { clientPage, redirectUris } from '@/scripts/client-page';

test('the page names the app and spells out every redirect', () => {
  const storeId = 'b'.repeat(32);
  const { items, rels } = mf2(clientPage('https://Example.com', [storeId]), {
    baseUrl: 'https://elsewhere.example/',
  });
  expect(items[0]).toMatchObject({
    type: ['h-app', 'h-x-app'],
    properties: { name: ['Pinion'], url: ['https://example.com/'] },
  });
  expect(rels.redirect_uri).toEqual(redirectUris([storeId]));
  expect(rels.redirect_uri).toContain(`https://${storeId}.chromiumapp.org/`);
});

test('a wrong id is named', () => {
  expect(() => clientPage('example.com')).toThrow('"example.com" is not a client id');
  expect(() => clientPage('https://example.com/#app')).toThrow('is not a client id');
  expect(() => clientPage('https://example.com/', ['*'])).toThrow('"*" is not an extension id');
});

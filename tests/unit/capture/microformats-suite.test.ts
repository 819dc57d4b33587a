// @vitest-environment jsdom
import { existsSync, globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findEntries } from '@/lib/dom/find-entries';
import { load } from './pages';

// The entry, feed and event cases of microformats/tests (CC0, by its contributors).
const suite = join(process.cwd(), '../shared/microformats');
const cases = existsSync(suite) ? globSync('**/*.html', { cwd: suite }) : [];
const words = (value: any) => (value?.value ?? value)?.replace(/\s+/g, ' ').trim();

function expectedEntries(items: any[], feed?: any): unknown[] {
  return items.flatMap(({ type, properties, children = [] }) => {
    if (type.includes('h-feed')) return expectedEntries(children, properties);
    const author = (properties.author ?? feed?.author)?.[0].properties;
    return {
      type: type[0].slice(2),
      name: words(properties.name?.[0]),
      url: properties.url?.[0],
      author: author && { type: 'card', name: author.name[0], url: author.url[0] },
      content: words(properties.content?.[0]),
    };
  });
}

describe.skipIf(cases.length === 0)('microformats/tests', () => {
  test.each(cases)('%s', (file) => {
    const page = load(readFileSync(join(suite, file), 'utf8'), 'http://example.com/');
    const { items } = JSON.parse(readFileSync(join(suite, file.replace(/html$/, 'json')), 'utf8'));
    const entries = findEntries(page).map(({ source, element }) => {
      const { type, name, url, author, content } = source.read(element, page);
      return { type, name, url, author, content: content?.text };
    });
    expect(entries).toEqual(expectedEntries(items));
  });
});

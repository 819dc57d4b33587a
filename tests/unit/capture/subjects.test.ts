// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { prefill } from '@/lib/capture/prefill';
import { blankPost } from '@/lib/post/post';
import type { PostType } from '@/lib/post/types';
import { hasOwnWriting, newDraft } from '@/lib/records/draft';
import { address, jsonLd, meta, read } from './pages';

const filled = (type: PostType, html: string, url?: string) =>
  prefill({ post: blankPost({ type }) }, read(html, { url }));
const title = (text: string) => `<title>${text}</title><h1>${text}</h1>`;
const person = (name: string) => ({ '@type': 'Person', name });
const cafe = { '@type': 'CafeOrCoffeeShop', name: 'Pier Café', geo: { latitude: 50.5, longitude: '-3.25' } };

test.each<[string, PostType, string, object]>([
  [
    'a book in a shop',
    'read',
    title('Tides: paperback, free delivery') +
      jsonLd([
        { '@type': 'Book', name: 'Moons', author: person('Another') },
        {
          '@type': 'Book',
          name: 'Tides',
          author: [person('First Author'), person('Second Author')],
          isbn: '978-3-16-148410-0',
        },
      ]),
    { title: 'Tides', creator: 'First Author, Second Author', workId: '9783161484100', url: address },
  ],
  [
    'a paper',
    'read',
    meta('citation_title', 'On tides') +
      meta('citation_author', 'First Author') +
      meta('citation_doi', '10.1000/182'),
    { title: 'On tides', creator: 'First Author', workId: '10.1000/182' },
  ],
  [
    'a review that names a book',
    'read',
    title('Why Tides is wrong') +
      jsonLd([
        { '@type': 'Article', headline: 'Why Tides is wrong', author: person('Harbour Keeper') },
        { '@type': 'Book', name: 'Tides', author: person('First Author') },
      ]),
    { title: 'Why Tides is wrong', creator: 'Harbour Keeper' },
  ],
  [
    'a film',
    'watch',
    title('Tides (2021)') +
      jsonLd({
        '@type': 'Movie',
        name: 'Tides',
        director: person('A Director'),
        creator: person('A Writer'),
      }),
    { title: 'Tides', creator: 'A Director' },
  ],
  [
    'an album in microdata',
    'listen',
    `<title>Tides, by The Keepers</title><div itemscope itemtype="https://schema.org/MusicAlbum"><h1 itemprop="name">Tides</h1>
     <p itemprop="byArtist" itemscope itemtype="https://schema.org/MusicGroup"><b itemprop="name">The Keepers</b></p></div>`,
    { title: 'Tides', creator: 'The Keepers' },
  ],
  [
    'an episode',
    'listen',
    title('Low water') +
      jsonLd({ '@type': 'PodcastEpisode', name: 'Low water', partOfSeries: { name: 'Harbour Talk' } }),
    { title: 'Low water', creator: 'Harbour Talk' },
  ],
  [
    'a café',
    'checkin',
    title('Menu') + jsonLd(cafe),
    { place: 'Pier Café', coordinates: '50.5, -3.25', url: address },
  ],
  [
    'an event',
    'checkin',
    title('Quiz') + jsonLd({ '@type': 'Event', name: 'Quiz', location: cafe }),
    { place: 'Pier Café', url: '' },
  ],
  [
    'an h-card',
    'checkin',
    '<div class="h-card"><h1 class="p-name">The Pier</h1><data class="p-latitude" value="1.5"></data><data class="p-longitude" value="2"></data></div>',
    { place: 'The Pier', coordinates: '1.5, 2' },
  ],
  [
    'Open Graph',
    'checkin',
    title('The Pier') + meta('place:location:latitude', '1.5') + meta('place:location:longitude', '2'),
    { place: 'The Pier', coordinates: '1.5, 2' },
  ],
  [
    'a list of cafés',
    'checkin',
    title('Ten best') + jsonLd([cafe, { ...cafe, name: 'Other' }]),
    { place: '', coordinates: '', url: '' },
  ],
  [
    "a newspaper's office",
    'checkin',
    title('News') + jsonLd({ '@type': 'NewsMediaOrganization', name: 'News', address: 'Quay 1' }),
    { place: '', url: '' },
  ],
])('%s fills in a %s post', (_, type, html, fields) => expect(filled(type, html).post).toMatchObject(fields));

test("a map's pin is a place, and its centre is not", () => {
  const map = 'https://maps.example/maps/place/Pier+Caf%C3%A9/@50,-3,17z';
  expect(filled('checkin', '', `${map}/data=!3d50.5!4d-3.25`).post).toMatchObject({
    place: 'Pier Café',
    coordinates: '50.5, -3.25',
  });
  expect(filled('checkin', '', map).post.coordinates).toBe('');
});

test.each(['note', 'reply', 'read'] as const)(
  "a page's place does not become the location of a %s",
  (type) => {
    const { post, prefilled } = filled('checkin', jsonLd(cafe));
    expect(hasOwnWriting(newDraft('', post, { prefilled }))).toBe(false);
    for (const reading of [undefined, read(jsonLd(cafe))])
      expect(prefill({ post: { ...post, type }, prefilled }, reading).post).toMatchObject({
        place: '',
        coordinates: '',
      });
  },
);

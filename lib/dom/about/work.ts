import { withoutBlanks } from '@/lib/dom/entry';
import type { Page } from '@/lib/dom/source';
import { isRecord, valuesOf } from '@/lib/post/mf2';
import { excerpt } from '@/lib/post/text';
import { webUrl } from '@/lib/post/url';
import { workUid } from '@/lib/post/work-id';
import type { Reading } from '@/lib/records/reading';
import type { About } from './about';
import { everyThing, shareOfTitle } from './named-things';
import { isOfKind, textIn } from './schema';

const works =
  /^(Book|Audiobook|Movie|\w*Episode|(TV|Podcast|Radio|Book)(Series|Season)|Music(Recording|Album|Release|VideoObject)|(Video|Audio)Object)$/;
const articles = /(Article|Posting)$/;

/** Open Graph gives people as the addresses of their profiles, which say nothing to a reader. */
function names(people: unknown): string {
  const all = valuesOf(people)
    .map((one) => textIn(isRecord(one) ? one.name : one))
    .filter((name) => name && !webUrl(name));
  return excerpt([...new Set(all)].slice(0, 4).join(', '), 200);
}

/** The book, film, episode or recording that a page is about, as far as its markup says. */
export function findWork(page: Page, about: About): Reading['work'] {
  const { tags } = about;
  const things = everyThing(page, about);
  // An article may name a work in its headline, and is still what is being read.
  const least = things.some((each) => isOfKind(each, articles) && shareOfTitle(textIn(each.headline), about))
    ? 0.9
    : 0;
  const share = ({ name }: Record<string, unknown>): number => shareOfTitle(textIn(name), about);
  const [thing = {}] = things
    .filter((each) => isOfKind(each, works) && share(each) > least)
    .toSorted((a, b) => share(b) - share(a));
  const creators = [
    thing.director,
    thing.byArtist,
    thing.author,
    thing.partOfSeries,
    ...[
      'citation_author',
      'book:author',
      'video:director',
      'music:musician',
      'music:musician_description',
      'twitter:audio:artist_name',
    ].map((name) => tags(name)),
  ];
  const ids = [
    ...[thing, ...valuesOf(thing.workExample).filter(isRecord)].map(({ isbn }) =>
      typeof isbn === 'number' ? String(isbn) : textIn(isbn),
    ),
    ...tags('citation_doi', /^(books?:|og:|citation_)isbn$/, 'dc:identifier', 'prism:doi'),
  ];
  const work = withoutBlanks({
    name: excerpt(textIn(thing.name), 300),
    creator: creators.map(names).find(Boolean),
    id: ids.map(workUid).find(Boolean)?.replace(/^\w+:/, ''),
  });
  return Object.keys(work).length > 0 ? work : undefined;
}

import type { Entry } from '@/lib/dom/entry';
import { isHomePage, type Page } from '@/lib/dom/source';
import { valuesOf } from '@/lib/post/mf2';
import { findAuthor } from './author';
import { readDeclared } from './declared';
import { readPostText } from './opening';
import { findPublished } from './published';
import { besideThePost, findRegions, type Regions } from './regions';
import { events, isOfKind, textIn } from './schema';
import { findSummary } from './summary';
import type { Tags } from './tags';
import { findTitle, type Title } from './title';

/** What a page is, apart from its microformats. */
export interface About {
  title: Title;
  /** Every title that it declares. */
  titles: string[];
  regions: Regions;
  tags: Tags;
  /** Reads the post's text, so it is asked for only when the page itself is the target. */
  entry: () => Entry;
}

export function aboutPage(page: Page): About {
  const regions = findRegions(page);
  const declared = readDeclared(page, regions);
  const title = findTitle(page, declared, regions);
  const entry = (): Entry => {
    const { body } = page.document;
    const text = body
      ? readPostText(body, besideThePost(page, regions, title.heading), title.heading)
      : undefined;
    // The bylines and dates on a front page are those of its posts, and its description is rightly the site's.
    const post = isHomePage(page.address) && !title.isConfirmed ? undefined : text;
    const [thing = {}] = declared.things;
    const keywords = valuesOf(thing.keywords).flatMap((one) => textIn(one).split(','));
    return {
      type: isOfKind(thing, events) ? 'event' : 'entry',
      name: title.text,
      publication: title.site,
      author: findAuthor(page, declared, title.siteNames, post),
      published: findPublished(page, declared, isOfKind(thing, events) ? undefined : post),
      start: textIn(thing.startDate),
      summary: findSummary(declared, title, post) || findSummary(declared, title, text),
      category: keywords.length > 0 ? keywords : declared.tags('article:tag'),
    };
  };
  return { title, titles: declared.titles, regions, tags: declared.tags, entry };
}

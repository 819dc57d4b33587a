// Posts that belong to the site's own editor, on a server that would damage or overwrite them.
import { fetchAsVisitor } from '@/lib/background/page-checks/fetch';
import {
  descendants,
  type FlatPage,
  flattenPage,
  hasClass,
  type PageElement,
  textIn,
} from '@/lib/background/page-checks/page';
import { decodeHtml } from '@/lib/http/decode';
import type { Reply } from '@/lib/http/request';
import { readLinks } from '@/lib/indieauth/links';
import { escapeHtml } from '@/lib/post/escape';
import { isRecord, type Mf2, textOf } from '@/lib/post/mf2';
import { comparableText } from '@/lib/post/text';
import type { Account } from '@/lib/records/account';
import { findPublished } from '@/lib/records/published';
import { adaptPost } from '@/lib/servers/adapt';
import type { Habits } from '@/lib/servers/server';
import { read } from '@/lib/storage/database';
import { type Problem, problem } from '@/lib/strings/problem';

/** Where the site itself can change the post. */
export async function editorLink(
  account: Account,
  habits: Habits,
  url: string,
  isDeleted = false,
): Promise<string> {
  if (!habits.editorUrl) return isDeleted ? account.id : url;
  const idIn = (text = ''): string | undefined => /[?&]p=(\d+)/.exec(text)?.[1];
  const known = idIn(url) ?? (await read((tx) => findPublished(tx, account.id, url)))?.onSite?.id;
  const page = known || isDeleted ? undefined : await fetchAsVisitor(account, url);
  const id = known ?? idIn(page && readLinks(page).rels.get('shortlink'));
  return habits.editorUrl(account.micropub, { id, isDeleted });
}

/** The words and the markup that a reader would notice. */
function outline(page: FlatPage, element: PageElement): string {
  const inside = descendants(page, element);
  const isGenerated = (each: PageElement): boolean =>
    hasClass(each, /^(h-event|gallery|u-in-reply-to)$/) ||
    (each.name === 'p' &&
      descendants(page, each).some((link) => hasClass(link, /^(u-\w+-of|u-in-reply-to|p-rsvp)$/)));
  const generated = inside.filter(isGenerated);
  const isWritten = (at: number): boolean => !generated.some(({ index, last }) => at >= index && at <= last);
  const words = generated.reduce((text, each) => text.replace(textIn(page, each), ''), textIn(page, element));
  const tags = inside.filter(({ name, index }) => !/^(p|br|div|span)$/.test(name) && isWritten(index));
  return `${comparableText(words)} ${tags.map(({ name }) => name).join()}`;
}

/** The source does not show a change made in the editor, but the page does. */
function showsSource(reply: Reply, source: Mf2, habits: Habits): boolean {
  const page = flattenPage(decodeHtml(reply));
  const [content] = adaptPost(source, habits, 0).properties.content ?? [];
  // Files that are properties show in a gallery, and a link may not have been made one.
  const [bare] = source.properties.content ?? [];
  const expected = [content, bare].map((value) => {
    const sent = flattenPage(
      `<div>${isRecord(value) ? textOf(value.html) : escapeHtml(textOf(value))}</div>`,
    );
    return outline(sent, sent.elements[0]!);
  });
  const bodies = page.elements.filter((each) => hasClass(each, /^(entry|post|wp-block-post)-content$/));
  const contents = bodies.length > 0 ? bodies : page.elements.filter((each) => hasClass(each, /^e-content$/));
  return contents.slice(0, 5).some((each) => expected.includes(outline(page, each)));
}

/** Why an update would harm this post, if it would. `source` is unset when the site did not give it. */
export async function editorRisk(
  account: Account,
  habits: Habits,
  url: string,
  source?: Mf2,
): Promise<Problem | undefined> {
  if (!habits.rebuildsPosts) return undefined;
  if (!source) return problem('ask_maybe_changed_in_editor', await editorLink(account, habits, url));
  if (source.type.length === 0)
    return problem('cannot_update_foreign', await editorLink(account, habits, url));
  const updated = textOf(source.properties.updated?.[0]);
  const record = await read((tx) => findPublished(tx, account.id, url));
  if (!updated || updated === record?.onSite?.updated) return undefined;
  const page = await fetchAsVisitor(account, url);
  if (page && showsSource(page, source, habits)) return undefined;
  return problem(
    page ? 'ask_changed_in_editor' : 'ask_maybe_changed_in_editor',
    await editorLink(account, habits, url),
  );
}

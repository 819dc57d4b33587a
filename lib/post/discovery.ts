import { htmlToText } from './html-text';
import { flatten, isRecord, member, type Mf2, textOf, valuesOf } from './mf2';
import { oneLine } from './text';
import { rsvpAnswers, targetProperties } from './properties';
import { type PostType, postTypes, type PostTypeSpec, typeNames } from './types';
import { webUrl } from './url';

/** The words of a text or content value, with white space collapsed. */
export function plainTextOf(value: unknown): string {
  const isOnlyHtml = isRecord(value) && typeof value.html === 'string' && !value.value && !value.text;
  return isOnlyHtml ? htmlToText(value.html as string) : oneLine(textOf(value));
}

const byPrecedence = typeNames
  .filter((name) => postTypes[name].precedence)
  .sort((a, b) => postTypes[a].precedence! - postTypes[b].precedence!);

/** Post Type Discovery (W3C Note), limited to the types Pinion writes. */
export function discoverType({ type, properties }: Mf2): PostType {
  const all = (name: string): unknown[] => valuesOf(properties[name]);
  // Some servers give their own media relative to the site.
  const hasUrl = (name: string): boolean =>
    all(name).some((value) =>
      webUrl(textOf(value), targetProperties.includes(name) ? undefined : 'https://example.com/'),
    );
  const hasAnswer = all('rsvp').some((value) =>
    rsvpAnswers.some((answer) => answer === plainTextOf(value).toLowerCase()),
  );
  const matches = ({ h, target, nests, media, fields }: PostTypeSpec): boolean => {
    if (h) return type.includes(`h-${h}`);
    if (nests) return all(target!).some((value) => flatten(value).trim() || member(value, 'name'));
    return fields.includes('rsvp') ? hasAnswer : hasUrl(target ?? media ?? '');
  };
  const found = byPrecedence.find((name) => matches(postTypes[name]));
  const text = [...all('content'), ...all('summary')].map(plainTextOf).find(Boolean);
  const name = plainTextOf(all('name')[0]);
  const isArticle = text && name && !text.startsWith(name);
  // Unlike in the Note, a title outranks a picture: articles have those too.
  return isArticle && (!found || found === 'photo') ? 'article' : (found ?? 'note');
}

/** Discovery cannot tell a quote from a reply, or a note with a title from an article. The author's choice can. */
export function typeAsWritten(discovered: PostType, chosen: PostType = discovered): PostType {
  const kindOf = (type: PostType): string => {
    const { h, target, fields } = postTypes[type];
    return [h, target, fields.includes('rsvp')].join();
  };
  return kindOf(discovered) === kindOf(chosen) ? chosen : discovered;
}

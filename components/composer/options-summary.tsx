import type { JSX } from 'preact';
import { conventions } from '@/lib/post/conventions';
import { readableDate } from '@/lib/capture/readable-date';
import { enteredIn, inWords, isInForm } from '@/lib/post/site-types';
import { excerpt } from '@/lib/post/text';
import { simpleFieldsOf } from '@/lib/post/properties';
import { isOption } from '@/lib/post/types';
import { list } from '@/lib/strings/formats';
import { t } from '@/lib/strings/t';
import { choicesOf } from './choices';
import { otherProperties } from './other-properties';
import { canSendLater } from './send-later-field';
import { editableSiteFields } from './site-fields';
import { draft } from './state';

type Entry = [label: string, value: string | undefined];

/** What More options holds while it is closed, so that nothing is sent unseen. */
export default function OptionsSummary(): JSX.Element {
  const { post, editing } = draft.value;
  const simple = simpleFieldsOf(post.type)
    .filter(
      ([name, { isCreateOnly }]) => isOption(name) && !isInForm(post, name) && !(isCreateOnly && editing),
    )
    .map(([name, { input }]): Entry => {
      const value = post[name] ?? '';
      const chosen = choicesOf(name).find(({ uid }) => uid === value)?.name;
      return [
        t(`option_${name}`),
        input === 'date' ? readableDate(value, { withTime: true }) : (chosen ?? value),
      ];
    });
  const conventional = Object.values(conventions)
    .flatMap(({ properties }) => properties)
    .map(({ name, label, options }): Entry => {
      const chosen = options?.find(([value]) => value === post.extra[name]);
      return [t(label), chosen ? t(chosen[1]) : post.extra[name]];
    });
  const location: Entry[] = [
    [t('option_place'), post.place],
    [t('option_coordinates'), post.coordinates],
  ];
  const siteOptions = post.siteType ? [] : editableSiteFields(post);
  const entries: Entry[] = [
    ...simple,
    ...(isInForm(post, 'location') ? [] : location),
    ...siteOptions.map((name): Entry => [inWords(name), list(enteredIn(post, name).map(String), 'narrow')]),
    [t('option_syndication'), post.syndication.join(' ')],
    ...conventional,
    ...otherProperties(post),
  ];
  const held = entries.filter(([, value]) => value?.trim());
  const setAside = Object.keys(post.setAside ?? {}).map(inWords);
  return (
    <>
      {setAside.length > 0 && <p class="muted">{t('option_set_aside', list(setAside, 'narrow'))}</p>}
      {held.length > 0 && (
        <p class="muted options-summary">
          {held.map(([label, value]) => t('option_holds', label, excerpt(value, 40))).join(' · ')}
          {post.sendsLater && canSendLater() && ` · ${t('option_send_later')}`}
        </p>
      )}
    </>
  );
}

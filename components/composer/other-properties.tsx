import { X } from 'lucide';
import type { JSX } from 'preact';
import { IconButton } from '@/components/ui/icon';
import { audioProperties } from '@/lib/media/audio-details';
import { conventions } from '@/lib/post/conventions';
import { flatten } from '@/lib/post/mf2';
import type { Post } from '@/lib/post/post';
import { list } from '@/lib/strings/formats';
import { t } from '@/lib/strings/t';
import { editableSiteFields } from './site-fields';
import { change, post } from './state';

const withFields: string[] = [
  ...audioProperties,
  ...Object.values(conventions).flatMap(({ properties }) => properties.map(({ name }) => name)),
];

/** What a post from a file or a site holds and sends, but has no field for. */
export function otherProperties(held: Post): [name: string, value: string][] {
  const { type, extra, foreign = {} } = held;
  const editable = editableSiteFields(held);
  const isSent = (name: string): boolean => type === 'audio' || !name.startsWith('id3-');
  const shown = (value: unknown): string => flatten(value) || JSON.stringify(value);
  return [
    ...Object.entries(extra).filter(([name, value]) => value && !withFields.includes(name) && isSent(name)),
    ...Object.entries(foreign)
      .filter(([name]) => !editable.includes(name))
      .map(([name, values]): [string, string] => [name, list(values.map(shown), 'narrow')]),
  ];
}

function remove(name: string): void {
  const { [name]: _extra, ...extra } = post.value.extra;
  const { [name]: _foreign, ...foreign } = post.value.foreign ?? {};
  change({ extra, foreign: Object.keys(foreign).length > 0 ? foreign : undefined });
}

export function OtherProperties(): JSX.Element {
  return (
    <>
      {otherProperties(post.value).map(([name, value]) => (
        <div class="row" key={name}>
          <p class="grow clip" title={value}>
            {t('option_holds', name, value)}
          </p>
          <IconButton icon={X} label={t('option_leave_out', name)} onClick={() => remove(name)} />
        </div>
      ))}
    </>
  );
}

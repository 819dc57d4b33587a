import type { SimpleField } from '@/lib/post/fields';
import { t } from '@/lib/strings/t';
import { siteCapabilities } from './state';

const visibilities = ['public', 'unlisted', 'private'];

/** What an option can be set to. None for one that is typed. */
export function choicesOf(name: SimpleField): { uid: string; name: string }[] {
  const { destinations = [], channels = [], visibility = visibilities } = siteCapabilities.value;
  if (name === 'status')
    return (['published', 'draft'] as const).map((uid) => ({ uid, name: t(`status_${uid}`) }));
  if (name === 'visibility')
    return visibility.map((uid) => ({
      uid,
      name: visibilities.includes(uid) ? t(`visibility_${uid as 'public'}`) : uid,
    }));
  return name === 'destination' ? destinations : name === 'channel' ? channels : [];
}

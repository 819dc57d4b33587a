import { useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { allAccounts, page, post, siteCapabilities } from '@/components/composer/state';
import { lazy } from '@/components/ui/lazy';
import { addressKey, hostKey } from '@/lib/post/address';
import { responses } from '@/lib/records/responses';
import { read } from '@/lib/storage/database';

const PageFacts = lazy(() => import('./page-facts'));

/** Loads nothing on an ordinary page: one that is not on the user's site, and that no post of theirs answers. */
export default function PageNotice(): JSX.Element | null {
  const url = page.value?.url ?? '';
  const hasTarget = useComputed(() => !!post.value.url).value;
  const [isAnswered, setIsAnswered] = useState(false);
  useEffect(() => {
    const path = addressKey(url).split('?')[0]!;
    // The address may have a query or not, and the answered one may have had another.
    void read((tx) => Promise.all([' ', '?'].map((end) => tx.ids(responses, path + end)))).then((found) =>
      setIsAnswered(found.flat().length > 0),
    );
  }, [url]);
  const homes = [
    ...allAccounts.value.map(({ id }) => id),
    ...(siteCapabilities.value.destinations ?? []).map(({ uid }) => uid),
  ];
  const isOwn = homes.some((home) => hostKey(home) === hostKey(url));
  return hasTarget || isAnswered || isOwn || location.search.includes('edit=') ? <PageFacts /> : null;
}

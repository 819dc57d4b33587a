import { Pencil } from 'lucide';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { draft, page } from '@/components/composer/state';
import { Icon } from '@/components/ui/icon';
import { WebLink } from '@/components/ui/link';
import { useAction } from '@/components/ui/use-action';
import { useRecords } from '@/components/ui/use-records';
import { addressKey } from '@/lib/post/address';
import { hasField, type TargetType } from '@/lib/post/types';
import { completeUrl, webUrl } from '@/lib/post/url';
import { ownerOf, postUrlOf } from '@/lib/records/own-page';
import type { PostAddress } from '@/lib/records/published';
import { responses } from '@/lib/records/responses';
import { dateTime } from '@/lib/strings/formats';
import { fail } from '@/lib/strings/problem';
import { t } from '@/lib/strings/t';

async function edit(address: PostAddress | undefined): Promise<void> {
  if (!address) fail('posts_not_a_post');
  const { editPost } = await import('./edit-post');
  await editPost(address.accountId, address.url, address.destination);
}

/** The newest post of each type that answers the page. */
function Responses({ url }: { url: string }): JSX.Element | null {
  const found = useRecords(responses, `${addressKey(postUrlOf(url))} `) ?? [];
  const newest = new Map(found.toSorted((a, b) => a.time - b.time).map((one) => [one.type, one]));
  if (newest.size === 0) return null;
  return (
    <p class="muted">
      {[...newest.values()].map(({ type, url: own = '', time }) => {
        const key = `posts_already_${type as TargetType}` as const;
        return (
          <>
            <WebLink url={own}>
              {time ? t(`${key}_on`, dateTime(time, { dateStyle: 'medium' })) : t(key)}
            </WebLink>{' '}
          </>
        );
      })}
    </p>
  );
}

export default function PageFacts(): JSX.Element {
  const { run, alert, isBusy } = useAction();
  const [own, setOwn] = useState<PostAddress>();
  const { post, editing } = draft.value;
  const pageUrl = page.value?.url ?? '';
  const subject = webUrl(hasField(post.type, 'url') ? completeUrl(post.url) : pageUrl);

  useEffect(() => void ownerOf(pageUrl).then(setOwn), [pageUrl]);
  // "Edit this post" in the page's menu opens the composer with the address.
  useEffect(() => {
    const here = new URL(location.href);
    const asked = here.searchParams.get('edit');
    if (!asked) return;
    run(async () => {
      await edit(await ownerOf(asked));
    });
  }, []);

  return (
    <>
      {isBusy && (
        <p class="muted" role="status">
          {t('posts_opening')}
        </p>
      )}
      {alert}
      {own && !isBusy && addressKey(editing?.url ?? '') !== addressKey(own.url) && (
        <div class="row">
          <button type="button" onClick={() => run(() => edit(own))}>
            <Icon of={Pencil} />
            {t('posts_edit_this')}
          </button>
        </div>
      )}
      {subject && !editing && <Responses key={subject} url={subject} />}
    </>
  );
}

import { signal } from '@preact/signals';
import { Film, Image, Music } from 'lucide';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Icon } from '@/components/ui/icon';
import { download } from '@/lib/media/download';
import type { Attachment } from '@/lib/post/post';
import { webUrl } from '@/lib/post/url';
import { list } from '@/lib/strings/formats';
import { t } from '@/lib/strings/t';

const icons = { photo: Image, audio: Music, video: Film };
const storageKey = 'media-preview-hosts';

/**
 * A picture loads without cookies, which needs CORS or a host permission. Where both are lacking it
 * can only load as on any web page, so the user is asked, once for each host.
 */
const allowedHosts = signal(localStorage.getItem(storageKey)?.split(' ') ?? []);
const blockedHosts = signal<string[]>([]);

const hostOf = (url = ''): string => (webUrl(url) ? new URL(url).host : '');

export function Thumbnail({ src, kind }: { src?: string; kind: Attachment['kind'] }): JSX.Element {
  const host = hostOf(src);
  const isAllowed = allowedHosts.value.includes(host);
  const attempt = `${isAllowed} ${src}`;
  const [failed, setFailed] = useState<string>();
  const onError = (): void => {
    setFailed(attempt);
    if (host && !blockedHosts.value.includes(host)) blockedHosts.value = [...blockedHosts.value, host];
  };
  // Where Pinion has the host's permission, an <img> sends cookies even with crossorigin="anonymous".
  const isFetched = !!host && !isAllowed;
  const [fetched, setFetched] = useState<string>();
  useEffect(() => {
    if (!src || !isFetched) return undefined;
    let isWanted = true;
    let url = '';
    void download(src).then((file) => {
      if (!isWanted) return;
      if (file) setFetched((url = URL.createObjectURL(file)));
      else onError();
    });
    return () => {
      isWanted = false;
      URL.revokeObjectURL(url);
      setFetched(undefined);
    };
  }, [attempt]);
  const shown = isFetched ? fetched : src;
  return (
    <span class="thumbnail">
      {shown && failed !== attempt ? (
        <img key={attempt} alt="" loading="lazy" referrerpolicy="no-referrer" src={shown} onError={onError} />
      ) : (
        <Icon of={icons[kind]} />
      )}
    </span>
  );
}

/** Offers to load those of `urls` that did not load without cookies. */
export function PreviewOffer({ urls }: { urls: (string | undefined)[] }): JSX.Element | null {
  const hosts = [...new Set(urls.map(hostOf))].filter(
    (host) => blockedHosts.value.includes(host) && !allowedHosts.value.includes(host),
  );
  if (hosts.length === 0) return null;
  const allow = (): void => {
    allowedHosts.value = [...allowedHosts.value, ...hosts];
    localStorage.setItem(storageKey, allowedHosts.value.join(' '));
  };
  return (
    <button type="button" class="quiet preview-offer" title={t('media_show_previews_hint')} onClick={allow}>
      {t('media_show_previews', list(hosts))}
    </button>
  );
}

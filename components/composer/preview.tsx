import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { blobs } from '@/lib/records/blobs';
import { download } from '@/lib/media/download';
import { quickPreview } from '@/lib/post/quick-preview';
import { sourceText } from '@/lib/post/source-text';
import { showsField } from '@/lib/post/types';
import { webUrl } from '@/lib/post/url';
import { t } from '@/lib/strings/t';
import { followScroll } from './follow-scroll';
import { patchPreview, type PreviewRules } from './preview-dom';
import './preview.css';
import { account, allAccounts, post, surface } from './state';

let worker: Worker | undefined;
let rendering: Promise<unknown> = Promise.resolve();

/** One text at a time; one that is no longer wanted when its turn comes is skipped. */
function renderInWorker(markdown: string, isWanted: () => boolean): Promise<string | undefined> {
  const result = rendering.then(() => {
    if (!isWanted()) return undefined;
    worker ??= new Worker(new URL('./markdown-worker.ts', import.meta.url), { type: 'module' });
    worker.postMessage(markdown);
    return new Promise<string | undefined>((resolve) => {
      worker!.onmessage = ({ data }: MessageEvent<string>) => resolve(data);
      worker!.onerror = () => resolve(undefined);
    });
  });
  rendering = result;
  return result;
}

async function show(image: HTMLImageElement, loading: Promise<Blob | undefined>): Promise<void> {
  const file = await loading;
  if (!file) return;
  image.src = URL.createObjectURL(file);
  image.onload = () => URL.revokeObjectURL(image.src);
}

function previewRules(loadsAll: boolean): PreviewRules {
  const base = account.value?.id ?? '';
  const ownHosts = allAccounts.value
    .flatMap(({ id, micropub }) => [id, micropub])
    .map((url) => new URL(url).host);
  return {
    base,
    showImage(image, source) {
      const attachment = post.value.attachments.find(({ id }) => source === `attachment:${id}`);
      if (attachment?.file) void show(image, blobs.get(attachment.id));
      const url = webUrl(attachment?.url ?? source, base);
      const isOwn = !!url && ownHosts.includes(new URL(url).host);
      // An <img> would send the site its cookies.
      if (url && loadsAll) image.src = url;
      else if (isOwn) void show(image, download(url));
      return isOwn || !!(attachment?.file ?? image.src);
    },
  };
}

export default function Preview(): JSX.Element {
  const { type, title, content, url, isHtml } = post.value;
  const isExact = type === 'article' || account.value?.settings.contentFormat !== 'text';
  const container = useRef<HTMLDivElement>(null);
  const drawn = useRef({ blocks: [] as string[], loadsAll: false });
  const [loadsAll, setLoadsAll] = useState(false);
  const [withholds, setWithholds] = useState(false);

  useLayoutEffect(() => container.current?.parentElement?.scrollIntoView({ block: 'nearest' }), []);
  useEffect(() => (surface === 'popout' ? followScroll(container.current!) : undefined), []);
  useEffect(() => {
    let isWanted = true;
    const draw = async (): Promise<void> => {
      const text = sourceText(post.peek());
      const html = isHtml
        ? text
        : ((isExact ? undefined : quickPreview(text)) ?? (await renderInWorker(text, () => isWanted)));
      if (html === undefined || !isWanted || !container.current) return;
      const before = drawn.current.loadsAll === loadsAll ? drawn.current.blocks : [];
      drawn.current = {
        blocks: patchPreview(container.current, before, html, previewRules(loadsAll)),
        loadsAll,
      };
      setWithholds(!!container.current.querySelector('.withheld'));
    };
    // A long text waits for a pause in the typing.
    const timer = setTimeout(
      () => void draw(),
      content.length > 5000 && drawn.current.blocks.length > 0 ? 250 : 0,
    );
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [type, content, url, isHtml, isExact, loadsAll]);

  return (
    <section class="preview" aria-label={t('composer_preview')} tabIndex={0}>
      {showsField(post.value, 'title') && title && <h2 dir="auto">{title}</h2>}
      <div ref={container} class="prose" data-empty={t('preview_empty')} />
      {withholds && !loadsAll && (
        <button type="button" onClick={() => setLoadsAll(true)}>
          {t('preview_load_images')}
        </button>
      )}
    </section>
  );
}

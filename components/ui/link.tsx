import { useSignal } from '@preact/signals';
import { Check, Copy } from 'lucide';
import type { ComponentChildren, JSX } from 'preact';
import { webUrl } from '@/lib/post/url';
import { t } from '@/lib/strings/t';
import { IconButton } from './icon';

/** Opens in a new tab. Anything but an http(s) URL stays text. */
export function WebLink({ url, children = url }: { url: string; children?: ComponentChildren }): JSX.Element {
  return webUrl(url) ? (
    <a href={url} target="_blank" rel="noreferrer">
      {children}
    </a>
  ) : (
    <span>{children}</span>
  );
}

export function CopyButton({ text, label = t('copy_link') }: { text: string; label?: string }): JSX.Element {
  const isCopied = useSignal(false);
  const copy = async (): Promise<void> => {
    await navigator.clipboard.writeText(text);
    isCopied.value = true;
    setTimeout(() => (isCopied.value = false), 1500);
  };
  return (
    <IconButton
      icon={isCopied.value ? Check : Copy}
      label={isCopied.value ? t('copied') : label}
      onClick={() => void copy()}
    />
  );
}

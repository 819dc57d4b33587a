import { fold } from '@/lib/post/text';
import { formats, type MediaType } from './formats/table';

/**
 * A name that is safe in a URL, ends as the content demands, and is never the same twice:
 * Indiekit gives equal names one URL, and every pasted picture is called image.png.
 */
export function uploadName(name: string, type: MediaType): string {
  const stem = fold(name.replace(/\.\w{1,5}$/, ''))
    .replace(/[^a-z0-9]+/g, '-')
    .slice(0, 40)
    .replace(/^-|-$/g, '');
  return `${stem ? `${stem}-` : ''}${crypto.randomUUID().slice(0, 8)}.${formats[type].extensions[0]}`;
}

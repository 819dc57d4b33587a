import type { Reading } from '@/lib/records/reading';
import { readPage } from '@/lib/dom/read-page';
import { toPage } from '@/lib/dom/source';

/** Reads markup that is not on screen. A parsed document runs no script and loads nothing. */
export function readFetched(html: string, url: string): Reading {
  return readPage(toPage(new DOMParser().parseFromString(html, 'text/html'), url), {
    ignoresSelection: true,
  });
}

import type { Reading } from '@/lib/capture/reading';
import { readPage } from './read-page';
import { toPage } from './source';

/** Reads markup that is not on screen. A parsed document runs no script and loads nothing. */
export function readFetched(html: string, url: string): Reading {
  return readPage(toPage(new DOMParser().parseFromString(html, 'text/html'), url), {
    ignoresSelection: true,
  });
}

import type { JSX } from 'preact';
import { page, post } from '@/components/composer/state';
import { lazy } from '@/components/ui/lazy';

const PageFacts = lazy(() => import('./page-facts'));

/** Loads nothing until there is an address to say something about. */
export default function PageNotice(): JSX.Element | null {
  return page.value || post.value.url || location.search.includes('edit=') ? <PageFacts /> : null;
}

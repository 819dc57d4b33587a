import { fitSiteFields, toSiteType } from '@/lib/post/site-types';
import { sortedJson } from '@/lib/post/mf2';
import { fillFromPage } from './capture/fill-from-page';
import { change, post, siteCapabilities } from './state';

/** Fits the post to the type that was just chosen. `ownType` names one that only the site knows. */
export function fitToType(ownType?: string): Promise<void> {
  const offered = siteCapabilities.value.postTypes;
  const entry = offered?.find(({ type }) => type === ownType);
  if (entry) change({ type: 'own', siteType: toSiteType(entry) });
  const { foreign, setAside } = post.value;
  const fitted = fitSiteFields(post.value, offered);
  if (sortedJson(fitted) !== sortedJson({ foreign, setAside })) change(fitted);
  return fillFromPage();
}

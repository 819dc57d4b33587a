// What each server was seen or read to do. docs/servers says which, and for what version.
import { textOf } from '@/lib/post/mf2';
import { percentDecoded } from '@/lib/post/url';
import type { Marks, Server } from './server';

const pathOf = (url = ''): string => percentDecoded(url.replace(/^\w+:\/\/[^/]+/, '')).replace(/\/$/, '');

const wordPress: Server = {
  id: 'wordpress',
  name: 'WordPress',
  recognize: ({ micropub, generator = '' }) =>
    /\/wp-json\/|rest_route=|micropub=endpoint|\/micropub\/1\.0\//.test(pathOf(micropub)) ||
    /\bWordPress\b/.test(generator),
  honours: { draft: true, private: true, unlisted: false, futureDate: true },
  editorUrl(micropub, { id, isDeleted }) {
    const admin =
      micropub.replace(/(\/index\.php)?\/?(\?|\/wp-json\/|(\/[^/]+)?\/micropub\b).*|\/$/, '') + '/wp-admin';
    if (isDeleted) return `${admin}/edit.php?post_status=trash`;
    return id ? `${admin}/post.php?post=${id}&action=edit` : `${admin}/edit.php`;
  },
  needsPlugins: true,
  // Some releases fetch a client id without end when it has no page with a name.
  signsInByTab: true,
  refusesPortInMe: true,
  showsPlainText: true,
  takesHtmlInForms: true,
  needsEmbedding: true,
  needsEntities: true,
  needsBareUrls: true,
  needsDraftDate: true,
  onSameSlug: 'numbers',
  movesPosts: true,
  rebuildsPosts: true,
  hasFixedStatus: true,
  updates: 'removes-by-value',
  undelete: 'publishes',
};

const indiekit: Server = {
  id: 'indiekit',
  name: 'Indiekit',
  recognize: ({ queries, postTypes, source }) =>
    source?.properties['post-type'] ||
    (queries?.includes('media-endpoint') && postTypes?.some(({ properties }) => properties)),
  // Visibility is only written to the front matter, for the site's generator to heed or not.
  honours: { draft: true },
  onSameSlug: 'overwrites',
  movesPosts: true,
  buildsLater: true,
  keepsMarkdown: true,
  resetsChannel: true,
  purgesOnSecondDelete: true,
  undelete: 'keeps-status',
};

const microBlog: Server = {
  id: 'micro.blog',
  name: 'Micro.blog',
  recognize: ({ micropub, destinationKeys }) =>
    URL.parse(micropub)?.hostname === 'micro.blog' || destinationKeys?.includes('microblog-default'),
  honours: { draft: true, futureDate: true },
  needsBlankTarget: true,
  buildsLater: true,
  updates: 'replace-only',
};

const known: Server = {
  id: 'known',
  name: 'Known',
  recognize: ({ micropub, generator = '' }) =>
    pathOf(micropub).endsWith('/micropub/endpoint') || /\bKnown\b|withknown\.com/.test(generator),
  honours: { draft: false, private: true, unlisted: false },
  // It would take an update for a new post.
  lacks: ['update', 'undelete', 'alt'],
  showsPlainText: true,
  takesHtmlInForms: true,
  needsBareUrls: true,
  needsPhotosInForm: true,
  deletesOnlyAt: /\/view\/\w+\/?$/,
};

const goBlog: Server = {
  id: 'goblog',
  name: 'GoBlog',
  recognize: ({ micropub, mediaEndpoint, channels, source }) =>
    /^---\n(.*\n)*?blog: (.*\n)*?path: /.test(textOf(source?.properties.content?.[0]).slice(0, 5000)) ||
    (pathOf(micropub) === '/micropub' &&
      pathOf(mediaEndpoint) === '/micropub/media' &&
      channels?.some(({ uid }) => channels.some((section) => section.uid.startsWith(`${uid}/`)))),
  honours: { draft: true, private: true, unlisted: true, futureDate: true },
  needsContentAsString: 'always',
  schedulesWithoutStatus: true,
  addsFrontMatter: true,
  updates: 'replace-only',
  purgesOnSecondDelete: true,
  undelete: 'keeps-status',
};

const drupal: Server = {
  id: 'drupal',
  name: 'Drupal',
  recognize: ({ micropub, generator = '' }) =>
    pathOf(micropub).endsWith('/indieweb/micropub') || /\bDrupal\b/.test(generator),
  honours: { draft: true, private: false, unlisted: false, futureDate: false },
  lacks: ['undelete'],
  needsContentAsString: 'in-updates',
  needsBareUrls: true,
  updates: 'replace-only',
};

const kirby: Server = {
  id: 'kirby',
  name: 'Kirby',
  recognize: ({ mediaEndpoint }) => pathOf(mediaEndpoint).endsWith('/micropub-media-endpoint'),
  honours: { draft: false, private: false, unlisted: false, futureDate: false },
  lacks: ['undelete', 'alt'],
  needsBareUrls: true,
  slugProperty: 'slug',
  updates: 'replace-only',
};

const earlyIndiekit: Server = {
  id: 'indiekit-0.1',
  name: 'Indiekit 0.1',
  // It reads the source off the public page, which gives a URL and no type.
  recognize: ({ source }) => source?.type.length === 0 && source.properties.url,
  updates: 'replaces-first-only',
};

/** The first that recognizes a site wins. */
export const servers: Server[] = [
  wordPress,
  microBlog,
  indiekit,
  drupal,
  known,
  kirby,
  goBlog,
  earlyIndiekit,
];

/** `chosen` is the user's correction. An id that is not in the table stands for the standard. */
export function recognizeServer(marks: Marks, chosen?: string): Server | undefined {
  return servers.find(({ id, recognize }) => (chosen ? id === chosen : recognize(marks)));
}

import MicropubEndpoint from '@benjifs/micropub';
import { micromark } from 'micromark';
import { gfm, gfmHtml } from 'micromark-extension-gfm';
import { parse as parseYaml } from 'yaml';
import { startOidc, type OidcOptions } from './auth/oidc.ts';
import { contain } from './host/contain.ts';
import { toFetchRequest, type Received } from './host/exchange.ts';
import type { HostOptions } from './host/host.ts';
import { blogPage } from './pages/blog.ts';
import { startSite, toProperties, type Site, type StoredPost, type Upload } from './site.ts';

export interface DemoBlogOptions extends HostOptions, OidcOptions {
  /** Merged into the answer to `q=config`. */
  config?: object;
  /** The Markdown files that it starts with, by their post's path. */
  files?: Record<string, string>;
}

const postTypes = ['Note', 'Article', 'Reply', 'Bookmark', 'Like', 'Repost', 'Photo'];

function fileStore(me: string, files: Map<string, string>, uploads: Upload[]): object {
  // The endpoint writes a null title for a liked page that has none, and then cannot read its own file.
  const write = async (path: string, text: string) => files.set(path, text.replace(/^title: null\n/m, ''));
  return {
    createFile: write,
    updateFile: write,
    getFile: async (path: string) => files.has(path) && { content: files.get(path) },
    deleteFile: async (path: string) => files.delete(path),
    getDirectory: async () => ({ files: uploads.map(({ url }) => ({ path: url.slice(me.length) })) }),
    uploadImage: async (path: string, file: any) =>
      uploads.push({ url: me + path, name: file.filename, type: file.mimeType, bytes: file.content }),
  };
}

function readPost(url: string, file: string, sentAsHtml: Set<string>): StoredPost {
  const [, frontMatter = '', body = ''] = /^---\n(.*?)\n---\n(.*)$/s.exec(file) ?? [];
  const { type, title, tags, date, ...rest } = parseYaml(frontMatter);
  const text = body.trim();
  const content = sentAsHtml.has(text) ? { html: text } : text;
  const flat = Object.entries({ ...rest, name: title, category: tags, published: date, content });
  const properties = toProperties(Object.fromEntries(flat.filter(([, value]) => value)));
  return { url, type: [`h-${type}`], properties };
}

function rendered(post: StoredPost): StoredPost {
  const render = (text: string) => micromark(text, { extensions: [gfm()], htmlExtensions: [gfmHtml()] });
  const content = post.properties.content?.map((value) => (value.html ? value : { html: render(value) }));
  return { ...post, properties: { ...post.properties, ...(content && { content }) } };
}

function htmlContentOf({ headers, text }: Received): string | undefined {
  if (!headers['content-type']?.includes('json')) return undefined;
  const { properties, replace } = JSON.parse(text);
  return (properties ?? replace)?.content?.[0]?.html?.trim();
}

/** The blog that `npm start` opens: oidc-provider signs in, and @benjifs/micropub takes the posts. */
export function startDemoBlog(options: DemoBlogOptions = {}): Promise<Site> {
  const { name = 'Demo blog', tokenLifetime, config } = options;
  return startSite(options, async (me) => {
    const auth = await startOidc(me, name, tokenLifetime);
    const links = { ...auth.links, micropub: `${me}micropub` };
    const files = new Map(
      Object.entries(options.files ?? {}).map(([path, file]) => [`src/${path}.md`, file]),
    );
    const uploads: Upload[] = [];
    // The endpoint's files do not say whether their body is text or HTML, and the pages have to know.
    const sentAsHtml = new Set<string>();

    const endpoint = new MicropubEndpoint({
      me,
      tokenEndpoint: `${me}token`,
      store: fileStore(me, files, uploads),
      config: {
        'media-endpoint': `${me}media`,
        'syndicate-to': [],
        'post-types': postTypes.map((label) => ({ type: label.toLowerCase(), name: label })),
        ...config,
      },
      // Its own names for untitled posts and files are timestamps, which collide within a second.
      formatSlug: (type: string, slug: string) =>
        `${type}/${/^(?:\d{10}|-*$)/.test(slug) ? files.size + 1 : slug}`,
      mediaFilename: (folder: string, file: string) =>
        `${folder}/${uploads.length + 1}-${file.replace(/[^\w.-]/g, '_')}`,
    });

    const posts = (): StoredPost[] =>
      [...files]
        .map(([path, file]) => readPost(me + path.replace(/^src\/|\.md$/g, ''), file, sentAsHtml))
        .filter(({ properties }) => !properties.deleted);

    async function handle(request: Received): Promise<Response> {
      if (request.path === '/media') return contain(() => endpoint.mediaHandler(toFetchRequest(request)));
      if (request.path === '/micropub') {
        const reply: Response = await contain(() => endpoint.micropubHandler(toFetchRequest(request)));
        const markup = reply.ok && request.method === 'POST' && htmlContentOf(request);
        if (markup) sentAsHtml.add(markup);
        return reply;
      }
      return (
        (await auth.handle(request)) ??
        blogPage(request, { name, links, posts: posts().map(rendered), uploads })
      );
    }

    return { handle, tokens: auth, posts, uploads, close: auth.close };
  });
}

import express from 'express';
import micropub from 'micropub-express';
import { legacyAuth } from './auth/legacy.ts';
import type { Received } from './host/exchange.ts';
import type { HostOptions } from './host/host.ts';
import { startUpstream } from './host/listen.ts';
import { blogPage } from './pages/blog.ts';
import { startSite, type Properties, type Site, type StoredPost, type Upload } from './site.ts';

interface Create {
  type: string[];
  properties: Properties;
  files?: Record<string, { filename: string; buffer: Buffer<ArrayBuffer> }[]>;
}

const ignore = (): void => {};

/** micropub-express: create only, an empty config, and no media endpoint. */
export function startMicropubExpress(options: HostOptions = {}): Promise<Site> {
  const name = 'Express blog';
  return startSite(options, async (me) => {
    const auth = legacyAuth(me, { name, consent: true });
    const links = { ...auth.links, micropub: `${me}micropub` };
    const posts: StoredPost[] = [];
    const uploads: Upload[] = [];

    function handler({ type, properties, files = {} }: Create): { url: string } {
      for (const [property, attached] of Object.entries(files)) {
        for (const { filename, buffer } of attached) {
          const url = `${me}uploads/${uploads.length + 1}`;
          uploads.push({ url, name: filename, type: 'application/octet-stream', bytes: buffer });
          (properties[property] ??= []).push(url);
        }
      }
      const url = `${me}posts/${posts.length + 1}`;
      posts.push({ url, type, properties });
      return { url };
    }

    const tokenReference = { me, endpoint: `${me}token` };
    const logger = { debug: ignore, warn: ignore };
    const upstream = await startUpstream(
      express().use('/micropub', micropub({ handler, tokenReference, logger })),
    );
    const handle = (request: Received): Response | Promise<Response> =>
      request.path === '/micropub'
        ? upstream.handle(request)
        : (auth.handle(request) ?? blogPage(request, { name, links, posts, uploads }));

    return { handle, tokens: auth, posts: () => posts, uploads, close: upstream.close };
  });
}

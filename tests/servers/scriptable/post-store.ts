import { isDeepStrictEqual } from 'node:util';
import type { Properties, StoredPost, Upload } from '../site.ts';

export interface Update {
  replace?: Properties;
  add?: Properties;
  delete?: string[] | Properties;
}

export class PostStore {
  uploads: Upload[] = [];
  #me: string;
  #posts: StoredPost[] = [];
  #deleted = new Set<StoredPost>();

  constructor(me: string) {
    this.#me = me;
  }

  get live(): StoredPost[] {
    return this.#posts.filter((post) => !this.#deleted.has(post));
  }

  find(url: unknown): StoredPost | undefined {
    return this.#posts.find((post) => post.url === url);
  }

  create(properties: Properties, type = ['h-entry']): StoredPost {
    const url = `${this.#me}posts/${this.#posts.length + 1}`;
    const post = { url, type, properties: { published: [new Date().toISOString()], ...properties } };
    this.#posts.push(post);
    return post;
  }

  update({ properties }: StoredPost, { replace, add = {}, delete: remove = [] }: Update): void {
    Object.assign(properties, replace);
    for (const [name, values] of Object.entries(add)) (properties[name] ??= []).push(...values);
    for (const [name, values] of Object.entries(properties)) {
      const unwanted = Array.isArray(remove) ? (remove.includes(name) ? values : []) : (remove[name] ?? []);
      const kept = values.filter((value) => !unwanted.some((other) => isDeepStrictEqual(value, other)));
      if (kept.length > 0) properties[name] = kept;
      else delete properties[name];
    }
  }

  setDeleted(post: StoredPost, isDeleted: boolean): void {
    if (isDeleted) this.#deleted.add(post);
    else this.#deleted.delete(post);
  }

  async upload(file: File): Promise<string> {
    const bytes = Buffer.from(await file.arrayBuffer());
    const url = `${this.#me}uploads/${this.uploads.length + 1}-${file.name.replace(/[^\w.-]/g, '_')}`;
    this.uploads.push({ url, name: file.name, type: file.type, bytes });
    return url;
  }
}

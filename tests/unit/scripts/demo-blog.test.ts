import { mf2 } from 'microformats-parser';
import { expect, test } from 'vitest';
import { firstPosts } from '@/scripts/demo/first-posts';
import { startDemoBlog } from '@/tests/servers/index';

test('the demo blog starts with posts, each on a page of its own, and renders their Markdown', async () => {
  const blog = await startDemoBlog({ files: firstPosts });
  try {
    const read = async (url: string) => (await fetch(url)).text();
    const home = await read(blog.url);
    expect(home).toContain('<em>alone</em>');
    expect(home).toContain('<li>Soak the tip overnight.</li>');
    const entries = mf2(home, { baseUrl: blog.url }).items[0]!.children!;
    expect(entries).toHaveLength(3);
    for (const { properties } of entries)
      expect(await read(properties.url![0] as string)).toContain('e-content');
  } finally {
    await blog.close();
  }
});

const file = (daysAgo: number, frontMatter: string, text: string): string =>
  `---\ntype: entry\ndate: '${new Date(Date.now() - daysAgo * 86_400_000).toISOString()}'\n${frontMatter}\n---\n${text}\n`;

/** What the demo blog starts with, oldest first, so that there is something to quote and answer. All made up. */
export const firstPosts = {
  'articles/a-pen-from-a-feather': file(
    6,
    'title: A pen from a feather\ntags: [writing, tools]',
    `A quill is cut from a flight feather, and the outermost ones, the *pinions*, make the best pens. One lasts about a week of steady writing, if you keep a knife at hand.

1. Soak the tip overnight.
2. Harden it in hot sand.
3. Cut the nib, and slit it.

It holds ink for a few words at a time. **That is no bad pace for thinking.**`,
  ),
  'notes/bread': file(
    2,
    'tags: [baking]',
    'Third loaf this week, and the first that rose. The secret was to leave it *alone*. What did you learn by doing less?',
  ),
  'notes/try-it': file(
    0,
    'tags: [demo]',
    `This blog is made up, and yours to try things on. Once you have connected Pinion:

- Press **Alt+Shift+P** and write a note.
- Select a sentence below, right-click it, and quote it.
- Right-click a post to reply to it or like it.`,
  ),
};

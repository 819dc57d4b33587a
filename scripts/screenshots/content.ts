// What the pictures show. All of it is invented.
import type { Properties } from '../../tests/servers/site.ts';

const daysAgo = (days: number): string[] => [new Date(Date.now() - days * 86_400_000).toISOString()];

export const visitedPage = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Reading a tide table</title>
<article class="h-entry"><h1 class="p-name">How to read a tide table</h1>
<a class="p-author h-card" href="/">Harbour Notes</a> <time class="dt-published" datetime="${daysAgo(2)[0]}"></time>
<p class="e-content">Two highs and two lows a day, each about fifty minutes later than the day before.
Learn the rule of twelfths and you can do the rest in your head.</p></article>`;

export const reply =
  'The rule of twelfths finally makes sense. I tried it on the causeway this morning and got home with dry boots.';

export const article = {
  title: 'A morning on the mudflats',
  text: `The sea goes out **almost two miles** here, and leaves a map of itself behind.

## What to bring

- Boots that you can lose
- A [tide table](https://harbour.example/tides), read *twice*

> Turn back when the channels begin to fill.

## What you will see

Curlews first, then oystercatchers, and at last the ribs of a barge that nobody remembers sinking. The walk back always seems shorter.`,
};

export const syndicationTargets = [
  { uid: 'https://social.example/', name: 'Mastodon', checked: true },
  { uid: 'https://sky.example/', name: 'Bluesky' },
];

/** Oldest first. */
export const posts: Properties[] = [
  { content: ['The ferry is running again.'], category: ['harbour'], published: daysAgo(21) },
  {
    name: ['Mending a canvas sail'],
    'bookmark-of': ['https://sails.example/mending'],
    published: daysAgo(16),
  },
  {
    name: ['A year of small posts'],
    content: ['Mostly weather.'],
    category: ['writing'],
    published: daysAgo(12),
  },
  {
    name: ['Five knots worth knowing'],
    content: ['Start with the bowline.'],
    category: ['rope', 'howto'],
    'post-status': ['draft'],
    published: daysAgo(9),
  },
  {
    name: ['A field guide to wading birds'],
    'bookmark-of': ['https://birds.example/waders'],
    category: ['birds'],
    published: daysAgo(5),
  },
  {
    name: ['Why I moved my notes to my own site'],
    content: ['It began with a broken link.'],
    category: ['indieweb', 'writing'],
    published: daysAgo(3),
  },
  { content: ['First frost on the harbour wall, and not a breath of wind.'], published: daysAgo(1) },
];

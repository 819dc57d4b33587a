export const article = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Tides | Harbour Notes</title>
<link rel="canonical" href="/tides"><body style="margin:40px;font:16px/1.5 sans-serif">
<article class="h-entry">
  <h1 class="p-name">Tides [and *moons*]</h1>
  <p><a class="p-author h-card" href="/about">Harbour Keeper</a>
    <a class="u-url" href="/2026/tides"><time class="dt-published" datetime="2026-03-04">4 March</time></a>
    <span class="p-category">sea</span> <span class="p-category">moon</span></p>
  <div class="e-content">
    <p id="plain">The water rises twice a day.</p>
    <div id="rich"><p>It is <em>never</em> 2 * 3, says <a href="/tables">the table</a>.</p>
      <ul><li>ebb</li><li><code>flow()</code></li></ul></div>
  </div>
</article>
<p><a id="link" href="/elsewhere?id=7&utm_source=list">A page elsewhere</a></p>
<p><textarea id="field" aria-label="Comment" rows="3" cols="40">first *line*\nsecond line</textarea></p>
<p><img id="image" src="/buoy.png" alt="A red buoy" width="80" height="60"></p>
<iframe title="Aside" srcdoc="<p id='framed'>Words in a <b>frame</b></p>"></iframe>`;

export const richPassage = (origin: string) =>
  `> It is *never* 2 \\* 3, says [the table](${origin}/tables).\n>\n> - ebb\n> - \`flow()\`\n\n`;

/** The passage as it is published. */
export const richQuote = (origin: string) =>
  `${richPassage(origin).trimEnd()}\n>\n` +
  `> — [Tides \\[and \\*moons\\*\\]](${origin}/2026/tides#:~:text=It%20is%20never%202%20%2A%203%2C,flow%28%29)\n\n`;

export const feed = `<!doctype html><html lang="en"><title>Harbour Notes</title>
<body style="margin:40px;font:16px/1.5 sans-serif"><main class="h-feed"><h1 class="p-name">Harbour Notes</h1>
<a class="p-author h-card" href="/about">Harbour Keeper</a>
${['one', 'two', 'three']
  .map(
    (
      name,
    ) => `<article class="h-entry"><h2><a class="p-name u-url" href="/notes/${name}">Entry ${name}</a></h2>
      <p class="e-content" id="${name}">The text of entry ${name}.</p></article>`,
  )
  .join('')}</main>`;

export const event = `<!doctype html><title>Regatta</title><div class="h-event"><h1 class="p-name">Spring regatta</h1>
<time class="dt-start" datetime="2030-05-01 10:00">1 May</time><p class="p-summary">Boats, then lunch.</p></div>`;

const status = (
  id: number,
  text: string,
) => `<article><div class="status__wrapper" tabindex="0"><div class="status" data-id="${id}">
  <div class="status__info"><a class="status__relative-time" href="/@pilot/${id}"><time datetime="2026-03-0${id}T10:00:00.000Z">1h</time></a>
  <a class="status__display-name" href="/@pilot"><strong class="display-name__html">Pilot</strong> @pilot</a></div>
  <div class="status__content"><div class="status__content__text" id="status-${id}"><p>${text}</p></div></div></div></div></article>`;

export const mastodon = `<!doctype html><title>Home</title>${status(1, 'Fog today.')}
${status(2, 'Clear skies.</p><p><a class="mention hashtag" href="/tags/weather">#<span>weather</span></a>')}`;

export const blueskyPost = (
  id: string,
  text: string,
  { kind = 'feedItem', linked = true, embed = '' } = {},
) =>
  `<div role="link" tabindex="0" data-testid="${kind}-by-pilot.example.com">
  <a href="/profile/pilot.example.com">&#x202a;Pilot&#x202c;</a> <a href="/profile/pilot.example.com">@pilot.example.com</a>
  ${linked ? `<a href="/profile/pilot.example.com/post/${id}">1h</a>` : ''}
  <div data-testid="postText" id="post-${id}" style="white-space:pre-wrap">${text}</div>${embed}</div>`;

export const bluesky = `<!doctype html><title>Following</title>${blueskyPost('a', 'Fog today.')}${blueskyPost('b', 'Clear skies.')}`;

/** Runs in the page. */
export function selectContents(element: Element): void {
  if (element.localName === 'textarea') return (element as HTMLTextAreaElement).select();
  element.ownerDocument.getSelection()!.selectAllChildren(element);
}

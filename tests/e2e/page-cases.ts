import { expect, type Page } from '@playwright/test';
import type { Reading } from '@/lib/records/reading';

declare const chrome: any;

/** Runs in an extension page, and asks the built reader about a tab as the composer does. */
export async function askReader(url: string): Promise<Reading> {
  const tabs: { id: number; url?: string }[] = await chrome.tabs.query({});
  const target = { tabId: tabs.find((tab) => tab.url === url)!.id };
  await chrome.scripting.executeScript({ target, files: ['/page-reader.js'] });
  const func = () => (globalThis as any).pinionReader.read({});
  return (await chrome.scripting.executeScript({ target, func }))[0].result;
}

/** Runs in the page. */
export function isPassageInView(): boolean {
  const { top, bottom } = document.querySelector('#q')!.getBoundingClientRect();
  return bottom > 0 && top < innerHeight;
}

export async function follow(page: Page, url: string, directive: string | undefined) {
  await page.goto('about:blank');
  await page.goto(`${url}#:~:${directive}`);
  await expect.soft.poll(() => page.evaluate(isPassageInView), { message: directive }).toBe(true);
}

const space = '<div style="height:3000px"></div>';
const selectAll = `getSelection().selectAllChildren(document.querySelector('#q'))`;
const quote = (passage: string, markdown: string, { above = '', select = selectAll } = {}) => ({
  html: `<!doctype html><meta charset="utf-8"><title>Cases</title>${above}${space}${passage}${space}`,
  select,
  markdown,
});
const shadow = (inside: string) => `<template shadowrootmode="open">${inside}</template>`;
const fenced = (code: string) => `\`\`\`\n${code}\n\`\`\``;
const repeated = '<p>Run this:</p><pre>make\nmake   check</pre>';

/** Quotes that only a browser's layout can judge. Each is `#q`, far down its page. */
export const quoteCases = [
  quote('<p id="q"><span style="float:left;font-size:3em">T</span>he river rose.</p>', 'The river rose.'),
  quote(
    '<p id="q">See <a href="https://example.com/">the map<span style="position:absolute;width:1px;height:1px;overflow:hidden"> (opens in a new tab)</span></a> first.</p>',
    'See [the map](https://example.com/) first.',
  ),
  quote('<div id="q" style="display:flex;gap:4px"><span>High</span><span>water</span></div>', 'High water'),
  quote(
    '<div id="q" style="font-family:monospace;white-space:pre"><div>if tide:</div><div><br></div><div>    sail(  )</div></div>',
    fenced('if tide:\n\n    sail(  )'),
  ),
  quote(
    `<pre id="q"><code>${['a = 1', 'b = 2'].map((line, index) => `<span style="display:flex"><span style="user-select:none">${index + 1}</span><span>${line}\n</span></span>`).join('')}</code></pre>`,
    fenced('a = 1\nb = 2'),
  ),
  quote(
    '<pre id="q"><code style="display:grid"><span>one()</span>\n<span>two()</span></code></pre>',
    fenced('one()\ntwo()'),
  ),
  quote(
    '<h2>On Linux</h2><p>Run this:</p><pre id="q">make\nmake   check</pre>',
    fenced('make\nmake   check'),
    {
      above: repeated.repeat(2),
    },
  ),
  quote('<p>The <b id="q">tide</b> fell.</p>', '**tide**', { above: '<p>The tide rose. A tide fell.</p>' }),
  quote(
    '<p id="q"><math><msup><mi>x</mi><mn>2</mn></msup></math> is odd<sup><a href="#n">3</a></sup>, so <math><mi>x</mi></math></p>',
    'x² is odd, so x',
  ),
  quote('<p>The area is <span id="q"><math><msqrt><mn>2</mn></msqrt></math></span> here.</p>', '√2'),
  quote(
    '<style>code::before{content:"`"}</style><p id="q">Call&nbsp;<code>ebb</code> at <q>low</q> wa&shy;ter.</p>',
    'Call\u00a0`ebb` at “low” water.',
  ),
  quote(
    '<p id="q">Some 10<span style="position:relative;top:-.5em;font-size:75%">6</span> drops of H<span style="vertical-align:-.3em;font-size:75%">2</span>O fell.</p>',
    'Some 10⁶ drops of H₂O fell.',
  ),
  quote(
    '<p id="q">Shut<a href="#_ftn1">[1]</a> in 1902<a href="#n2" style="vertical-align:super">2</a>, as note <a href="https://example.com/#fn3">3</a> says.</p>',
    'Shut in 1902, as note [3](https://example.com/#fn3) says.',
  ),
  quote(
    '<p id="q">Fare<i style="display:inline-block;text-indent:-9999px">icon</i>: <span style="text-decoration:line-through">20</span> 15</p>',
    'Fare: ~~20~~ 15',
  ),
  quote(
    '<p id="q"><span style="display:inline-block;margin-right:8px">Low</span><span>water</span> is at noon.</p>',
    'Low water is at noon.',
  ),
  quote('<p id="q"><ruby>潮<rt>しお</rt></ruby>が満ちてきた。</p>', '潮が満ちてきた。'),
  quote(
    `<div id="q">Before <x-note>${shadow('<em>inner</em> <slot></slot>')}given</x-note> after.</div>`,
    'Before *inner* given after.',
  ),
  quote(`<div id="q">${shadow('<p>Deep <b>in</b> a component.</p>')}</div>`, 'Deep **in** a component.', {
    select: `getSelection().selectAllChildren(document.querySelector('#q').shadowRoot.firstChild)`,
  }),
];

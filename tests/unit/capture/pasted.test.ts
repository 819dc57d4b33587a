// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { pastedMarkdown } from '@/lib/dom/pasted/to-markdown';
import { codeEditor, googleDocs, word } from '../../clipboards';

const webItem = (list: string, level: number, text: string) =>
  `<div class="ListContainerWrapper"><${list}><li data-aria-level="${level}"><p class="Paragraph"><span class="TextRun">${text}</span><span class="EOP">&nbsp;</span></p></li></${list.split(' ')[0]}></div>`;

test.each([
  ['Google Docs', googleDocs.html, googleDocs.markdown],
  ['Word', word.html, word.markdown],
  [
    'Word for the web',
    `<p role="heading" aria-level="3"><span style="font-weight:bold">Steps</span></p><div>${webItem('ol start="4"', 1, 'One')}${webItem('ul', 2, 'Half')}</div><div>${webItem('ol start="5"', 1, 'Two')}</div>`,
    '### Steps\n\n4. One\n   - Half\n5. Two',
  ],
  [
    'part of a line, as Chromium copies it',
    '<span style="font-weight:400">See<span>&nbsp;</span></span><a href="https://example.com/a" style="font-weight:400">this</a><span style="font-weight:700"><span>&nbsp;</span>now 10&nbsp;km</span>',
    'See [this](https://example.com/a) **now 10\u00a0km**',
  ],
  ['a line with a footnote', 'Closed.<sup><a href="https://example.com/#n">[4]</a></sup>', 'Closed.'],
  [
    'words for screen readers',
    '<b>A</b><span style="position:absolute;left:-9999px">opens a tab</span>',
    '**A**',
  ],
  ['paragraphs with no marks', '<p>2 * 3</p><p># 1</p>', '2 \\* 3\n\n\\# 1'],
  [
    'prose with a code block',
    '<p>Run:</p><pre style="font-family:monospace"><code class="language-sh"><b>ls</b> *\n\n  cd</code></pre>',
    'Run:\n\n```sh\nls *\n\n  cd\n```',
  ],
  [
    'a site set in a typewriter face',
    '<p style="font-family:monospace">See <a href="https://example.com/">this</a></p>',
    'See [this](https://example.com/)',
  ],
  ['lines made by CSS', '<span style="white-space:pre-wrap">One\n<b>two</b></span>', 'One  \n**two**'],
  [
    'pictures',
    '<img src="https://example.com/a.png" alt="Buoy"> <img src="https://example.com/e.png" alt="🌊"><img src="https://example.com/t.gif" width="1"> <img src="data:image/png;base64,AAAA" alt="Inline">',
    '![Buoy](https://example.com/a.png) 🌊 Inline',
  ],
  [
    'what is hidden or runs',
    '<b>Safe</b><sup class="reference"><a href="https://example.com/#n">[1]</a></sup><span hidden>no</span><script>no()</script><button>Copy</button> <a href="javascript:no()">link</a> &lt;img src=x&gt;',
    '**Safe** link \\<img src=x>',
  ],
])('converts %s', (_, html, markdown) => expect(pastedMarkdown(html)).toBe(markdown));

test.each([
  ['VS Code', codeEditor.html],
  ['an IDE', '<div style="color:#aaa"><pre style="font-family:Inter"><b>fun</b> a() {<br>}</pre></div>'],
  ['a terminal', '<p><font face="Menlo"><b>$ ls *</b></font></p><p><font face="Menlo">a_b</font></p>'],
  ['Markdown shown as text', '<span style="font-weight:400;color:#111">Use **bold** and 2 * 3</span>'],
  ['one cell of a sheet', '<table><tr><td>a_b * 2</td></tr></table>'],
  ['nothing', '<p> </p>'],
])('leaves %s to the plain text', (_, html) => expect(pastedMarkdown(html)).toBeUndefined());

// @vitest-environment jsdom
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { htmlToMarkdown } from '@/lib/dom/html-to-markdown';
import { readPage } from '@/lib/dom/read-page';
import { plainPassage } from '@/lib/capture/plain-passage';
import { passageUrl } from '@/lib/post/quote';
import { renderMarkdown } from '@/lib/post/markdown';
import { address, load, readSelected } from './pages';

const rendered = (markdown: string) =>
  Object.assign(document.createElement('div'), { innerHTML: renderMarkdown(markdown) });

describe('htmlToMarkdown', () => {
  test.each([
    ['<p>One <em>two</em></p><p><b>three</b><br>four</p>', 'One *two*\n\n**three**  \nfour'],
    ['<a href="../a_(b)">link</a>', '[link](https://example.com/a_\\(b\\))'],
    ['<a href="javascript:x()">link</a> <img src="data:," alt="dot">', 'link dot'],
    ['<ol start="3"><li>a<ul><li>b</li></ul></li><li>c</li></ol>', '3. a\n   - b\n4. c'],
    ['<ul><li>a<ol start="3"><li>b</li></ol></li></ul>', '- a\n\n  3. b'],
    ['<pre class="language-js"><span>a * b</span><br>```</pre>', '````js\na * b\n```\n````'],
    ['<table><tr><th>a|b</th></tr><tr><td><i>c</i></td></tr></table>', '| a\\|b |\n| --- |\n| *c* |'],
    [
      '<a href="/card"><h2>Title</h2><p>Text</p></a>',
      '## [Title](https://example.com/card)\n\n[Text](https://example.com/card)',
    ],
    ['<del>no</del><script>x</script><style>p{}</style>', '~~no~~'],
    ['<video><source src="/v.mp4"></video>', '<https://example.com/v.mp4>'],
  ])('%s', (html, markdown) => expect(htmlToMarkdown(html, address)).toBe(markdown));

  test('leaves a relative link alone when there is no base', () => {
    expect(htmlToMarkdown('<a href="/about">me</a>')).toBe('[me](/about)');
  });

  test.each([
    '<p>Wow!<a href="https://example.com/">link</a></p>',
    '<p><strong>Note:</strong>this</p>',
    '<p>a<em>"b"</em>c</p>',
    '<p><em>a</em><em>b</em></p>',
    '<p><span>1</span><span>. First</span></p>',
    '<p>See https://example.com/~a/_b_ now</p>',
    '<p><b>bold <b>twice</b></b></p>',
  ])('renders back to the same words: %s', (html) => {
    const source = Object.assign(document.createElement('div'), { innerHTML: html });
    expect(rendered(htmlToMarkdown(html)).textContent).toBe(source.textContent);
  });

  test('text that only looks like Markdown renders as it reads', async () => {
    const pieces = fc.constantFrom(...'*_`[]()<>#+-=|~!\\&;:. 1a'.split(''), '&amp;', '<b>', '1. ');
    await fc.assert(
      fc.property(fc.array(pieces, { minLength: 1, maxLength: 12 }), (parts) => {
        const text = parts.join('').replace(/ +/g, ' ').trim();
        const { outerHTML } = Object.assign(document.createElement('p'), { textContent: text });
        expect(rendered(htmlToMarkdown(outerHTML)).textContent).toBe(text);
      }),
      { seed: 1, numRuns: 400 },
    );
  });
});

describe('a selection', () => {
  test.each([
    [
      'inside emphasis and a link',
      '<p><a href="/x"><em>one «two» three</em></a></p>',
      '[*two*](https://example.com/x)',
    ],
    ['across paragraphs', '<p>one «two</p><p>three» four</p>', 'two\n\nthree'],
    ['inside one list item', '<ul><li>one «two»</li></ul>', 'two'],
    ['from the middle of a numbered list', '<ol><li>a</li><li>«b</li><li>c»</li></ol>', '2. b\n3. c'],
    [
      'inside a code block',
      '<pre><code class="language-py">x\n«if a:\n  b_ = 1»\n</code></pre>',
      '```py\nif a:\n  b_ = 1\n```',
    ],
    [
      'over hidden things',
      '<p>«a<span style="display:none">x</span><button>Copy</button> <img alt="🙂" src="e.png"> b»</p>',
      'a 🙂 b',
    ],
    [
      'with lines broken by CSS',
      '<div style="white-space:pre-wrap">«one\ntwo\n\nthree»</div>',
      'one  \ntwo\n\nthree',
    ],
    ['across table rows', '<table><tr><td>«a</td></tr><tr><td>b»</td></tr></table>', '| a |\n| --- |\n| b |'],
    [
      'across the cells of a row',
      '<table><tr><td>«a</td><td>b»</td></tr></table>',
      '| a | b |\n| --- | --- |',
    ],
  ])('%s keeps its form', (_where, html, markdown) =>
    expect(readSelected(html).passage!.markdown).toBe(markdown),
  );

  const math = (inside: string) => `<p>«So <math>${inside}</math>.»</p>`;
  const code = '```\na = 1\n\n  b()\n```';
  test.each([
    ['<p>«10<sup>−6</sup> of H<sub>2</sub>O on the 1<sup>st</sup>»</p>', '10⁻⁶ of H₂O on the 1st'],
    ['<p>«e<sup>iπ</sup> and 2<sup>2<sup>n</sup></sup>»</p>', 'e^(iπ) and 2^(2ⁿ)'],
    ['<p>«m<span style="vertical-align:super">2</span>»</p>', 'm²'],
    [
      math('<mfrac><mrow><mi>a</mi><mo>+</mo><mn>1</mn></mrow><msqrt><mn>2</mn></msqrt></mfrac>'),
      'So (a + 1)/√2.',
    ],
    [math('<mfrac><mn>1</mn><mn>2</mn></mfrac><msup><mi>v</mi><mn>2</mn></msup>'), 'So (1/2)v².'],
    [math('<mi mathvariant="double-struck">R</mi>'), 'So ℝ.'],
    [math('<mn>3</mn><mfrac><mn>1</mn><mn>2</mn></mfrac>'), 'So 3 1/2.'],
    [
      math('<munderover><mo>∑</mo><mi>i</mi><mi>n</mi></munderover><msub><mi>x</mi><mi>i</mi></msub>'),
      'So ∑ᵢⁿ xᵢ.',
    ],
    [
      '<p>«So <span class="MathJax_Preview"></span><span class="MathJax">x2</span><script type="math/tex">x^2</script>.»</p>',
      'So $x^2$.',
    ],
    [
      '<p>«So <span class="mwe-math-element"><span hidden><math><mi>k</mi></math></span><img alt="{k}"></span>.»</p>',
      'So k.',
    ],
    [
      '<p>«Salt<a role="doc-noteref" href="#n">1</a> and ice<sup>[citation needed]</sup><a href="#b"><sup>2</sup></a>.»</p>',
      'Salt and ice.',
    ],
    [
      '<p>«Run <code><a href="/ebb">ebb</a></code> or <code>flow(<i>x</i>)</code>»</p>',
      'Run [`ebb`](https://example.com/ebb) or `flow(x)`',
    ],
    ['<p>«One</p><p>&nbsp;</p><p>Two»</p>', 'One\n\nTwo'],
    ['<h2>«Salt<a href="#salt">¶</a></h2><p>Ice»</p>', '## Salt\n\nIce'],
    [
      '<p>«<q>Salt</q><b style="opacity:0">x</b><i style="position:absolute;left:-9999px">x</i>.»</p>',
      '“Salt”.',
    ],
    ['<div>«Ask <div style="display:inline-flex"><div>@edda</div></div> now»</div>', 'Ask @edda now'],
    [
      '<div>«<x-line style="display:block">One</x-line><b style="display:block">Two</b>»</div>',
      'One\n\n**Two**',
    ],
    ['<div>«A<details><summary>More</summary>folded</details>B»</div>', 'A\n\nMore\n\nB'],
    ['<pre><div>«a = 1</div><div></div><div>  b()»</div></pre>', code],
    [
      '<pre><span class="line">«a = 1</span>\n<span class="line"></span>\n<span class="line">  b()»</span></pre>',
      code,
    ],
    [
      '<pre><div class="token-line">«a = 1<br></div><div class="token-line">\n</div><div class="token-line">  b()»</div></pre>',
      code,
    ],
    ['<pre><ol class="linenums"><li>«a = 1<li> <li>  b()»</ol></pre>', code.replace('\n\n', '\n \n')],
    [
      '<pre class="line-numbers">«a = 1\n<span class="linenos">2</span>\n<span class="linenos">3</span>  b()»</pre>',
      code,
    ],
    [
      '<table class="highlight"><tr><td class="blob-num">1<td>«a = 1<tr><td class="blob-num">2<td><tr><td class="blob-num">3<td>  b()»</table>',
      code,
    ],
    ['<p>«See</p><table><tr><td><pre>1\n2\n3</pre><td><pre>a = 1\n\n  b()»</pre></table>', `See\n\n${code}`],
    [
      '<ul><li>«a<ol reversed><li>b<li>c</ol></li><ul><li>d»</li></ul></ul>',
      '- a\n\n  2. b\n  1. c\n\n  - d',
    ],
    ['<div role="list"><div role="listitem">«a</div><div role="listitem">b»</div></div>', '- a\n- b'],
    [
      '<table><tr><th rowspan="2">«a<th colspan="2">b<tr><td>c<td>d»</table>',
      '| a | b |  |\n| --- | --- | --- |\n|  | c | d |',
    ],
    ['<table><tr><td>a<td>«b<tr><td>c<td>d»</table>', '|  | b |\n| --- | --- |\n| c | d |'],
  ])('says what the reader saw: %s', (html, markdown) =>
    expect(readSelected(html).passage!.markdown).toBe(markdown),
  );

  test('in a text field is read, and in a password field is not', () => {
    for (const [type, passage] of [
      ['text', { markdown: '\\*b\\*' }],
      ['password', undefined],
    ] as const) {
      const page = load(`<input type="${type}" value="a *b* c">`);
      const field = document.querySelector('input')!;
      field.focus();
      field.setSelectionRange(2, 5);
      expect(readPage(page).passage).toEqual(passage);
    }
  });

  test('known only as text keeps its lines', () => {
    expect(plainPassage('# one\r\n  - two\n\n\nthree')!.markdown).toBe('\\# one  \n\\- two\n\nthree');
    expect(plainPassage(' \n')).toBeUndefined();
  });
});

describe('the text fragment', () => {
  test.each([
    ['encodes its own syntax', '<p>«a-b, c & (d)»</p>', 'text=a%2Db%2C%20c%20%26%20%28d%29'],
    ['grows to whole words', '<p>The wa«ter ri»ses</p>', 'text=water%20rises'],
    ['does not join words over a line break', '<p>one<br>«two»</p>', 'text=two'],
    ['names both ends across blocks', '<p>«one two</p><p>three»</p>', 'text=one%20two,three'],
    [
      'names neighbours of a repeated phrase',
      '<p>the tide</p><p>then «the tide» fell</p>',
      'text=then-,the%20tide,-fell',
    ],
    [
      'names the block before a repeated heading',
      '<p>Knots</p><p>Index</p><h2>«Knots</h2><p>Tie»</p>',
      'text=Index-,Knots,Tie',
    ],
    [
      'names no words beyond a picture',
      '<p>Knots</p><p>Index</p><img><h2>«Knots</h2><p>Tie»</p>',
      'text=Knots,-Tie',
    ],
    ['ends a term at a formula', '<p>«Let <math><mi>k</mi></math> be odd»</p>', 'text=Let,be%20odd'],
    ['keeps to one line of code in a term', '<pre>«a = 1\n  b()»</pre>', 'text=a%20%3D%201,b%28%29'],
    [
      'shortens a long passage',
      `<p>«a b c d e ${'and '.repeat(30)}v w x y z»</p>`,
      'text=a%20b%20c%20d%20e,v%20w%20x%20y%20z',
    ],
  ])('%s', (_what, html, directive) => expect(readSelected(html).passage!.directive).toBe(directive));

  test('follows a fragment that is there already', () => {
    expect(passageUrl(`${address}#part`, 'text=a')).toBe(`${address}#part:~:text=a`);
  });
});

// What programs put on the clipboard, written after the shape of their markup.

const docsSpan = (text: string, style = '') =>
  `<span style="font-size:11pt;font-family:Arial,sans-serif;font-weight:400;font-style:normal;text-decoration:none;vertical-align:baseline;white-space:pre;white-space:pre-wrap;${style}">${text}</span>`;
const docsLine = (...spans: string[]) =>
  `<p dir="ltr" style="line-height:1.38;margin-top:0pt;">${spans.join('')}</p>`;
const docsItem = (text: string, level: number) =>
  `<li dir="ltr" style="list-style-type:disc;font-family:Arial,sans-serif;font-weight:400;white-space:pre;" aria-level="${level}">${docsLine(docsSpan(text))}</li>`;
const courier = "font-family:'Courier New',monospace;";

export const googleDocs = {
  html: `<meta charset="utf-8"><b style="font-weight:normal;" id="docs-internal-guid-1">${[
    `<h2 dir="ltr">${docsSpan('Tides', 'font-size:16pt;')}</h2>`,
    docsLine(
      docsSpan('Go at '),
      docsSpan('high ', 'font-weight:700;'),
      docsSpan('water', 'font-style:italic;'),
      docsSpan(', '),
      docsSpan('not noon', 'text-decoration:line-through;'),
      docsSpan('. See '),
      `<a href="https://www.google.com/url?q=https://example.com/tables&amp;sa=D" style="text-decoration:none;">${docsSpan('the table', 'text-decoration:underline;')}</a>`,
      docsSpan(' or '),
      docsSpan('tide_at()', courier),
      docsSpan('.'),
    ),
    '<br />',
    `<ul>${docsItem('ebb', 1)}<ul>${docsItem('slack', 2)}</ul>${docsItem('flow', 1)}</ul>`,
    docsLine(docsSpan('if (a * b &lt;c &amp;amp; d)', courier)),
    '<br />',
    docsLine(docsSpan('  sail();', courier)),
  ].join('')}</b><br class="Apple-interchange-newline">`,
  plain:
    'Tides\nGo at high water, not noon. See the table or tide_at().\n\nebb\nslack\nflow\nif (a * b <c &amp; d)\n\n  sail();',
  markdown:
    '## Tides\n\nGo at **high** *water*, ~~not noon~~. See [the table](https://example.com/tables) or `tide_at()`.\n\n' +
    '- ebb\n  - slack\n- flow\n\n```\nif (a * b <c &amp; d)\n\n  sail();\n```',
};

const wordItem = (label: string, text: string, level: number) =>
  `<p class=MsoListParagraphCxSpMiddle style='text-indent:-.25in;mso-list:l0 level${level} lfo1'><![if !supportLists]><span
style='font-family:"Courier New"'><span style='mso-list:Ignore'>${label}<span style='font:7.0pt "Times New Roman"'>&nbsp;&nbsp;
</span></span></span><![endif]>${text}<o:p></o:p></p>\n\n`;

export const word = {
  html: `<html xmlns:o="urn:schemas-microsoft-com:office:office"><head><meta name=Generator content="Microsoft Word 15">
<!--[if gte mso 9]><xml><w:WordDocument></w:WordDocument></xml><![endif]--><style><!-- p.MsoNormal {margin:0in} --></style></head>
<body lang=EN-US><!--StartFragment-->
<p class=MsoTitle>Tides<o:p></o:p></p>
<p class=MsoNormal><a name="_Hlk1"></a>Go at <b style='mso-bidi-font-weight:normal'>high
water</b>.<span style='mso-spacerun:yes'>&nbsp; </span>Take 10 m<sup>2</sup> of <a href="#_Toc1">sail</a>.<o:p></o:p></p>
<p class=MsoNormal><o:p>&nbsp;</o:p></p>
${wordItem('1.', 'Cast off', 1)}${wordItem('o', '<i>bow</i> first', 2)}${wordItem('2.', 'Hoist', 1)}
<p class=MsoNormal><img width=40 src="file:///C:/Temp/clip_image001.png" alt="A chart"><o:p></o:p></p>
<table class=MsoTableGrid><tr><td><p class=MsoNormal>Port<o:p></o:p></p></td><td><p class=MsoNormal>Time<o:p></o:p></p></td></tr>
<tr><td><p class=MsoNormal>North<o:p></o:p></p></td><td><p class=MsoNormal>6:10<o:p></o:p></p></td></tr></table>
<!--EndFragment--></body></html>`,
  plain:
    'Tides\r\nGo at high water.  Take 10 m2 of sail.\r\n\r\n1.\tCast off\r\no\tbow first\r\n2.\tHoist\r\n\r\nPort\tTime\r\nNorth\t6:10\r\n',
  markdown:
    '# Tides\n\nGo at **high water**. Take 10 m² of sail.\n\n1. Cast off\n   - *bow* first\n2. Hoist\n\nA chart\n\n' +
    '| Port | Time |\n| --- | --- |\n| North | 6:10 |',
};

export const codeEditor = {
  html: `<div style="color:#ccc;font-family:'Droid Sans Mono',monospace;font-weight:normal;white-space:pre;"><div><span style="font-weight:bold;"># Title</span></div><br><div><span>  a_b </span><span style="font-style:italic;">*c*</span></div></div>`,
  plain: '# Title\n\n  a_b *c*',
};

/** Runs in a page. The next Ctrl+C there puts this on the real clipboard. */
export function copyOnKey({ html, plain }: { html: string; plain: string }): void {
  const copy = (event: ClipboardEvent) => {
    event.clipboardData!.setData('text/html', html);
    event.clipboardData!.setData('text/plain', plain);
    event.preventDefault();
  };
  addEventListener('copy', copy, { once: true });
}

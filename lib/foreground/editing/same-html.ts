const blocks = /^(p|div|ul|ol|li|h\d|blockquote|pre|table|thead|tbody|tr|td|th|hr|br)$/;

/** Marks where a block begins or ends, since white space beside one does not show. */
const edge = '\u0000';

function describe(node: Node, isVerbatim: boolean): string {
  if (node.nodeType === Node.TEXT_NODE) {
    return JSON.stringify(
      isVerbatim ? node.nodeValue!.replaceAll(' ', '\t ') : node.nodeValue!.replace(/[ \t\r\n]+/g, ' '),
    )
      .slice(1, -1)
      .replaceAll('<', '\\<');
  }
  // Comments count: WordPress keeps its blocks in them.
  if (!(node instanceof Element)) return `<!${node.nodeValue}>`;
  const name = node.localName;
  const attributes = [...node.attributes].map((attribute) => `${attribute.name}=${attribute.value}`).sort();
  const inner = [...node.childNodes].map((child) => describe(child, isVerbatim || name === 'pre')).join('');
  const mark = blocks.test(name) ? edge : '';
  return `${mark}<${name}${JSON.stringify(attributes)}>${mark}${inner}${mark}</>${mark}`;
}

function outline(html: string): string {
  // The explicit body keeps a leading comment, style or script from being moved out of it.
  const { body } = new DOMParser().parseFromString(`<body>${html}`, 'text/html');
  const described = [...body.childNodes].map((node) => describe(node, false)).join('');
  // Text with no paragraph around it reads the same as one paragraph.
  const whole =
    described.includes(`${edge}<p[`) || described.trimStart().startsWith(edge)
      ? described
      : `<p[]>${edge}${described}${edge}</>`;
  return whole.replace(/ *\0[ \0]*/g, '').trim();
}

/** Undoes what a site's own Markdown renderer adds: curly quotes, dashes, and a break for each new line. */
function plainTypography(html: string): string {
  return html
    .replace(/[‘’]/g, "'")
    .replace(/[“”]|&quot;/g, '"')
    .replaceAll('—', '---')
    .replaceAll('–', '--')
    .replaceAll('…', '...')
    .replace(/<br ?\/?>\n/g, '\n');
}

/** Whether two pieces of HTML have the same elements, attributes, comments and text. */
export function isSameHtml(a: string, b: string, { ignoreTypography = false } = {}): boolean {
  const [first, second] = [a, b].map((html) => outline(ignoreTypography ? plainTypography(html) : html));
  return first === second;
}

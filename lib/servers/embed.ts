// For a server that shows nothing but the content: files, a work and an event's place go at its end, and come back out of it.
import { escapeHtml } from '@/lib/post/escape';
import { altOf, mediaKinds } from '@/lib/post/from-mf2';
import { decodeEntities } from '@/lib/post/html-text';
import { readLocation } from '@/lib/post/location';
import { hasFormatting } from '@/lib/post/markdown';
import { flatten, isRecord, type Mf2, type Properties, textOf } from '@/lib/post/mf2';
import { readSubject } from '@/lib/post/subject';
import { postTypes, typeNames } from '@/lib/post/types';
import { webUrl } from '@/lib/post/url';

const players = { photo: 'img', audio: 'audio', video: 'video' };
const embeddedLine =
  /\n?<p><(?:(?:img|audio|video) class="u-(photo|audio|video)" src="([^"]*)"(?: alt="([^"]*)")?|data class="p-(location)" value="([^"]*)")[^\n]*<\/p>$/;
const workLine = /\n?<p><cite class="h-cite">[^\n]*<\/cite><\/p>$/;
const bareUrl = /(https?:\/\/[^\s<>"\u3000-\u303f\uff00-\uffef]+)/;

/** Splits off what ends the sentence around a URL, and keeps a bracket that the URL itself opened. */
function linked(text: string): string {
  const url = text.replace(text.includes('(') ? /[.,;:!?'”’]+$/ : /[.,;:!?'”’)\]]+$/, '');
  return `<a href="${escapeHtml(url)}">${escapeHtml(url)}</a>${escapeHtml(text.slice(url.length))}`;
}

function textAsHtml(text: string): string {
  const paragraph = (lines: string): string =>
    `<p>${lines
      .split(bareUrl)
      .map((part, index) => (index % 2 ? linked(part) : escapeHtml(part)))
      .join('')}</p>`;
  return text
    .split(/\n\s*\n/)
    .filter(Boolean)
    .map(paragraph)
    .join('\n');
}

function mediaLine(kind: keyof typeof players, value: unknown): string {
  const src = escapeHtml(textOf(value));
  const start = `<p><${players[kind]} class="u-${kind}" src="${src}"`;
  return kind === 'photo'
    ? `${start} alt="${escapeHtml(altOf(value)).replaceAll('\n', '&#10;')}"></p>`
    : `${start} controls><a href="${src}">${src}</a></${kind}></p>`;
}

function placeLine(value: unknown): string {
  const { place, coordinates } = readLocation(value);
  return `<p><data class="p-location" value="${escapeHtml(flatten(value))}">${escapeHtml(place || coordinates)}</data></p>`;
}

/** The property stays beside this, for plugins that know it. */
function workLines(properties: Properties): string[] {
  return typeNames.flatMap((type) => {
    const { target = '', nests } = postTypes[type];
    if (nests !== 'cite' || !properties[target]) return [];
    const { url, title, creator } = readSubject(type, properties[target][0]);
    const name = escapeHtml(title || url);
    const link = webUrl(url) ? `<a href="${escapeHtml(url)}">${name}</a>` : name;
    const words = [link, escapeHtml(creator ?? '')].filter(Boolean).join(' – ');
    return `<p><cite class="h-cite">${words.replaceAll('\n', ' ')}</cite></p>`;
  });
}

/** Text that needs no markup stays text. */
export function embed(item: Mf2): Mf2 {
  const properties = { ...item.properties };
  const take = (name: string, line: (value: unknown) => string): string[] => {
    const lines = (properties[name] ?? []).map(line);
    delete properties[name];
    return lines;
  };
  // A file that goes in the same request has no address yet.
  const kinds = mediaKinds.filter((kind) => properties[kind]?.every((value) => webUrl(textOf(value))));
  const lines = [
    ...workLines(properties),
    ...(item.type.includes('h-event') ? take('location', placeLine) : []),
    ...kinds.flatMap((kind) => take(kind, (value) => mediaLine(kind, value))),
  ];
  const [content] = properties.content ?? [];
  const html = isRecord(content) && textOf(content.html);
  const text = textOf(content);
  if (!html && lines.length === 0 && !/\\|https?:\/\//.test(text)) return item;
  properties.content = [{ html: [html || textAsHtml(text), ...lines].filter(Boolean).join('\n') }];
  return { ...item, properties };
}

export function unembed(item: Mf2): Mf2 {
  const [content] = item.properties.content ?? [];
  if (!isRecord(content) || typeof content.html !== 'string') return item;
  const { content: _content, ...properties } = item.properties;
  const found: Properties = {};
  let html = content.html;
  for (let line; (line = embeddedLine.exec(html)); html = html.slice(0, line.index)) {
    const [, kind, src, alt, location, place] = line;
    const value = decodeEntities(src ?? place!);
    (found[kind ?? location!] ??= []).unshift(alt ? { value, alt: decodeEntities(alt) } : value);
  }
  if (workLines(properties).length > 0) html = html.replace(workLine, '');
  // Text that was only wrapped is text again, unless it would now be read as Markdown.
  const text = decodeEntities(html.replaceAll('</p>\n<p>', '\n\n').replace(/<\/?(p|a( [^>]*)?)>/g, ''));
  const rest = textAsHtml(text) === html && !hasFormatting(text) ? text : { html };
  return { ...item, properties: { ...properties, ...found, ...(html && { content: [rest] }) } };
}

import { Parser } from 'htmlparser2';
import { oneLine } from './text';

const unreadElements = new Set(['script', 'style', 'title']);
const inlineElements = /^(a|abbr|b|cite|code|del|em|i|ins|kbd|mark|q|s|small|span|strong|su[bp]|time|u)$/;

/** The words of an HTML fragment or page, on one line. Needs no DOM. */
export function htmlToText(html: string): string {
  let text = '';
  let isUnread = false;
  const onTag = (name: string, opens: boolean): void => {
    if (unreadElements.has(name)) isUnread = opens;
    if (!inlineElements.test(name)) text += ' ';
  };
  new Parser({
    onopentagname: (name) => onTag(name, true),
    onclosetag: (name) => onTag(name, false),
    ontext: (chunk) => void (text += isUnread ? '' : chunk),
  }).end(html);
  return oneLine(text);
}

/** For text that holds entities and no tags. */
export function decodeEntities(text: string): string {
  let decoded = '';
  new Parser({ ontext: (chunk) => void (decoded += chunk) }).end(text.replaceAll('<', '&lt;'));
  return decoded;
}

import { expect, test } from 'vitest';
import { decodeHtml, isHtml } from '@/lib/http/decode';

const page = (latin1: string, type?: string) => ({
  bytes: new Uint8Array(Buffer.from(latin1, 'latin1')),
  headers: new Headers(type ? { 'content-type': type } : {}),
});

test.each([
  ['the header', 'caf\xe9', 'text/html; Charset="ISO-8859-1"', 'café'],
  ['the header before a meta', '<meta charset=koi8-r>caf\xc3\xa9', 'text/html;charset=utf-8', 'café'],
  ['a byte order mark before the header', '\xff\xfeh\0\xe9\0', 'text/html; charset=utf-8', 'hé'],
  ['a meta', '<meta charset="Shift_JIS">\x93\xfa\x96\x7b', 'text/html', '日本'],
  [
    'an http-equiv',
    '<META HTTP-EQUIV=Content-Type CONTENT="text/html; charset=windows-1251">\xe4\xe0',
    'text/html',
    'да',
  ],
  ['an XML declaration', '<?xml version="1.0" encoding="iso-8859-2"?>\xb3', 'application/xhtml+xml', 'ł'],
  ['a meta after an unknown label', '<meta charset=koi8-r>\xc4\xc1', 'text/html; charset=nonsense', 'да'],
  [
    'neither comments nor descriptions',
    '<!--<meta charset=koi8-r>--><meta name=description content="charset=gbk">\xc3\xa9',
    'text/html',
    'é',
  ],
  ['UTF-8 for a meta that claims UTF-16', '<meta charset=utf-16>\xc3\xa9', 'text/html', 'é'],
  ['a guess when nothing is declared', 'caf\xe9 noir', 'text/html', 'café noir'],
  ['UTF-8 although cut mid-character', '\xc3\xa9\xe6\x97', 'text/html', 'é\ufffd'],
])('decodes by %s', (_, bytes, type, end) => {
  expect(decodeHtml(page(bytes, type)).slice(-end.length)).toBe(end);
});

test('a page is HTML by its type, or by its start when it has none', () => {
  expect(isHtml(page('', 'TEXT/HTML; charset=utf-8'))).toBe(true);
  expect(isHtml(page('\n<!doctype html>'))).toBe(true);
  expect(isHtml(page('<html>', 'text/plain'))).toBe(false);
  expect(isHtml(page('%PDF'))).toBe(false);
});

import { describe, expect, test } from 'vitest';
import { trustedCanonical } from '@/lib/capture/canonical';
import { cleanUrl, tabAddress } from '@/lib/post/clean-url';

describe('cleanUrl', () => {
  test.each([
    ['https://example.com/a?utm_source=x&id=7&fbclid=y#part', 'https://example.com/a?id=7#part'],
    ['https://example.com/a?UTM_Medium=x&gclid=1', 'https://example.com/a'],
    ['https://user:secret@example.com/a#:~:text=word', 'https://example.com/a'],
    ['https://example.com/a#part:~:text=word', 'https://example.com/a#part'],
    ['https://www.youtube.com/watch?v=abc&si=xyz&t=30', 'https://www.youtube.com/watch?v=abc&t=30'],
    ['javascript:alert(1)', ''],
    ['file:///notes.html', ''],
  ])('%s', (dirty, clean) => expect(cleanUrl(dirty)).toBe(clean));

  test('keeps every other parameter byte for byte', () => {
    const url = 'https://example.com/?q=a+b%20c&flag&x=1&x=2&ref=main&s=term&si=3&next=/a?utm_source=b&%zz=1';
    expect(cleanUrl(url)).toBe(url);
  });

  test('looks through reader and source views', () => {
    expect(tabAddress('about:reader?url=https%3A%2F%2Fexample.com%2Fa')).toBe('https://example.com/a');
    expect(tabAddress('view-source:https://example.com/a')).toBe('https://example.com/a');
    expect(tabAddress('chrome://version/')).toBe('');
  });
});

describe('a canonical URL', () => {
  test.each([
    ['https://example.com/post', 'https://example.com/post?ref=feed'],
    ['https://www.example.com/post', 'https://m.example.com/post'],
    ['https://example.com/post/', 'https://example.com/post/amp/'],
    ['https://example.com/2026/post', 'https://example.com/?p=12'],
    ['https://example.com/?p=12', 'https://example.com/?p=12&replytocom=3'],
  ])('%s is trusted on %s', (claim, address) => expect(trustedCanonical([claim], address)).toBe(claim));

  test.each([
    ['another site', ['https://example.org/post'], 'https://example.com/post'],
    ['a development server', ['http://localhost:4000/post'], 'https://example.com/post'],
    ['plain http', ['http://example.com/post'], 'https://example.com/post'],
    ['the home page', ['https://example.com/'], 'https://example.com/post'],
    ['the home page, on a query permalink', ['https://example.com/'], 'https://example.com/?p=12'],
    ['the section', ['https://example.com/blog/'], 'https://example.com/blog/post'],
    ['one of two', ['https://example.com/a', 'https://example.com/b'], 'https://example.com/c'],
    ['an app’s shell', ['https://example.com/app'], 'https://example.com/app#/item/3'],
  ])('is ignored when it is %s', (_why, claims, address) =>
    expect(trustedCanonical(claims, address)).toBeUndefined(),
  );

  test('is ignored when an app has moved on without updating it', () => {
    const [first, now] = ['https://example.com/first', 'https://example.com/second'];
    expect(trustedCanonical([first], now, first)).toBeUndefined();
    expect(trustedCanonical([now], `${now}?ref=a`, first)).toBe(now);
  });
});

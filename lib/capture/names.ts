import { oneLine } from '@/lib/post/text';

const anyOf = (list: string): string => `(?:${list.trim().split(/\s+/).join('|')})`;
const wordAmong = (list: string): RegExp => new RegExp(`(?<!\\p{L})${anyOf(list)}(?!\\p{L})`, 'iu');

const verbs = anyOf(`written posted published submitted reported created contributed started story words text
  article post review geschrieben verfasst veröffentlicht écrit publié rédigé posté escrito publicado postado
  scritto pubblicato geschreven skrevet skrivet napisane`);
const labels =
  anyOf(`authors? author\\(s\\) writer words text[eo]? autor(?:in|en|a|es|ka)? auteur(?:e|s)? autrice
  autore författare yazar penulis авторы? текст 作者 著者 筆者 執筆者? 撰文 文 记者 記者 글 작성자`);

/** What stands before a name. "Von" and "Di" also begin surnames. */
export const bylineLead = new RegExp(
  `^[-–—\\s]*(?:(?:${verbs} )?(?:by|par|por|door|av|af|przez|oleh|بقلم|מאת|(?:von|di)(?! \\S+$))(?:\\s*:\\s*|\\s+|$)|${labels}\\s*(?:[:：/／|]\\s*|$))`,
  'iu',
);

const roles =
  wordAmong(`editors? writers? reporters? correspondent columnist contributor journalist senior chief
  director manager engineer developer founder president professor analyst producer photographer ceo cto phd
  redakteur(?:in)? korrespondent(?:in)? journaliste rédact(?:eur|rice) envoyée? redactora? corresponsal`);
const bodies =
  wordAmong(`the ^(?:le|la|el|il|der|die|das)(?=\\s\\S+$) news times post journal magazine daily weekly gazette herald tribune media press blog
  online network team staff group project foundation university institute department cent(?:er|re)s? company inc
  ltd llc gmbh corp(?:oration)? software docs documentation community contributors developers editorial tv radio
  redaktion zeitung verlag rédaction redacción redação redazione redactie редакция`);
const controls = wordAmong(`follow share subscribe about more posts articles view all profile contact e-?mail
  twitter facebook linkedin instagram comments? reply read bio home login sign search menu print photos? images?
  getty updated published posted written information affiliations? details show teilen folgen partager compartir`);
const nobody =
  /^(admin(istra[dt]\p{L}+)?|authors?|autor|auteur|staff( writers?)?|guest|user|unknown|anonym\p{L}*|none|null|undefined|n\/a|webmaster|root|default|your name|name|me|by|redaktion|(la )?r[eé]dac\p{L}+|contributors to .*|.* contributors|管理[员員人]|佚名)$/iu;
const particles =
  /^(van|von|de[rnl]?|della|d[aiou]s?|l[ae]|te[rn]?|bin|ibn|al|el|zu|af|y|(d['’]|al-|el-)\p{L}+)$/u;

/** Joins two names. */
export const connector =
  /\s*(?:[,;、，]\s*(?:and |& )?|&|(?<!\S)(?:and|und|et|y|e|en|och|og|i|и|with)(?!\S))\s*/u;

/** Where a byline goes on to other things: a date, a section, an employer, a handle. */
const ending =
  /\s*[|｜•·»›(（<[]|\s\S+：|\s[-–—/@]|[\s,](?:\p{L}{3,9}\.? )??(?=\d)(?<=\s)|\s(?:on|in|at|am|le|el|em|il|op|den|under|via|from)\s(?!\p{Lu}\p{Ll}+$)|\s(?:on|in|at)(?:\s|$)|(?<=\S \S+) (?:for|für|pour|para|of|Senior|Staff|Chief|Contributing|Managing) |\s(?:[Ll]ast )?(?:[Uu]pdated|[Pp]ublished|[Pp]osted)\b/u;
const dayOrMonth =
  /[\s,]+(?:(?:mon|tues|wednes|thurs|fri|satur|sun)day\b|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.? \d).*/i;

function isCapitalized(name: string): boolean {
  return name.split(' ').every((word) => /^["“']?[\p{Lu}\p{Lo}]/u.test(word) || particles.test(word));
}

/** Whether it has the shape of a person's full name. */
export function isPersonal(name: string): boolean {
  const { length } = name.split(' ');
  const isWhole = length > 1 || /^[\p{sc=Han}\p{sc=Hangul}]{2,4}$/u.test(name);
  return (
    isWhole &&
    length <= 5 &&
    isCapitalized(name) &&
    ![roles, bodies, controls].some((list) => list.test(name))
  );
}

function isName(name: string): boolean {
  const isAddress = /\/|^www\.|\S@|\.(com|org|net)$|[{}%$=?!:：。]/i.test(name);
  const isShort = name.length <= 60 && name.split(' ').length <= 7;
  return /\p{L}.|.\p{L}/u.test(name) && isShort && !isAddress && !nobody.test(name);
}

/** The names in a byline or a tag, without what surrounds them. An address or a placeholder is no name. */
export function namesIn(credit: string): string[] {
  const text = oneLine(credit)
    .slice(0, 400)
    .replace(/^\S+@\S+ \((.+)\)$/, '$1')
    .replace(bylineLead, '')
    .replace(dayOrMonth, '')
    .split(ending)[0]!
    .replace(/ \S+@\S+| 기자$|[\s,;:*†‡)]+$|(?<=\p{Ll}{3})\.$/gu, '');
  const [first = '', ...rest] = text.split(connector).filter(Boolean);
  if (!isPersonal(first) && bodies.test(text) && !text.includes(',')) return [text].filter(isName);
  const last = rest.findIndex((name) => !isPersonal(name));
  // After a lone comma may come a town or an employer, but a full name is likelier.
  return isName(first) ? [first, ...rest.slice(0, last < 0 ? undefined : last)] : [];
}

/** Catalogues put the family name first. */
export function inReadingOrder(name: string, isOnePerson = false): string {
  const [family = '', given, ...rest] = name.split(/,\s*/);
  const isFamilyName = isOnePerson || family.split(' ').filter((word) => !particles.test(word)).length === 1;
  const isTurned = given && rest.length === 0 && isFamilyName && !/^[JS]r\.?$/.test(given);
  return isTurned && isPersonal(`${given} ${family}`) ? `${given} ${family}` : name;
}

/** Stricter than `namesIn`, for text that only looks like a byline. One word may be a user's name. */
export function couldBeShownName(name: string): boolean {
  if (controls.test(name) || (roles.test(name) && !bodies.test(name))) return false;
  return name.includes(' ')
    ? isCapitalized(name.replace(/ (and|of|for|the|team|staff|&)\b/g, ''))
    : name.length <= 24;
}

import { parseBody } from '@/lib/http/body';
import { decodeHtml } from '@/lib/http/decode';
import { type Exchange, type Reply, utf8 } from '@/lib/http/request';
import { withoutSecrets } from '@/lib/http/secrets';
import { htmlToText } from '@/lib/post/html-text';
import { type Problem, problem, ProblemError } from '@/lib/strings/problem';

/** A sign-in problem, together with the server's own words about it. */
export class ServerError extends ProblemError {
  readonly said: string | undefined;

  constructor(cause: Problem, said: string | undefined) {
    super(cause);
    this.said = said;
  }
}

/** The members of a reply. Older servers send a form, and seldom label it as one. */
export function fieldsOf(reply: Reply): Record<string, unknown> {
  const text = utf8(reply)
    .replace(/(?<=^\s*\w+=[^<\n]*)\s*<!--.*/s, '')
    .trim();
  return parseBody(text, /^\w+=[^<\n]*$/.test(text) ? 'application/x-www-form-urlencoded' : '') ?? {};
}

/** An OAuth error's code and description as one short line. */
export function errorWords(...parts: unknown[]): string | undefined {
  const line = parts.filter((part) => part && typeof part === 'string').join(': ');
  return withoutSecrets(line).replace(/\s+/g, ' ').trim().slice(0, 300).toWellFormed() || undefined;
}

/** What a server said in a reply that was not the one hoped for. */
export function wordsOf(reply: Reply, secrets: string[] = []): string | undefined {
  const { error, code, error_description: description, message, ...rest } = fieldsOf(reply);
  const hidden = (part: unknown): unknown =>
    typeof part === 'string' ? withoutSecrets(part, secrets) : part;
  const words = errorWords(hidden(error ?? code), hidden(description ?? message));
  // Other structured replies are not repeated, since they may hold a token. Nor is one that could not be read.
  const text = decodeHtml(reply).slice(0, 100_000);
  if (words || Object.keys(rest).length > 0 || /(access|refresh)_?token/i.test(text)) return words;
  return errorWords(hidden(htmlToText(text)));
}

/** Why a request to `url` brought nothing usable. */
export function exchangeError(url: string, exchange: Exchange, secrets?: string[]): ServerError {
  const { host } = new URL(url);
  if (exchange.kind !== 'reply') {
    const key = exchange.kind === 'timeout' ? 'connect_timeout' : 'connect_unreachable';
    return new ServerError(problem(key, host), undefined);
  }
  if (exchange.status === 0) return new ServerError(problem('connect_redirected', url), undefined);
  return new ServerError(problem('connect_status', url, exchange.status), wordsOf(exchange, secrets));
}

export function isSuccess(exchange: Exchange): boolean {
  return exchange.kind === 'reply' && exchange.status >= 200 && exchange.status < 300;
}

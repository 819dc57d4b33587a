import { browser } from 'wxt/browser';
import type { Account } from '@/lib/records/account';

/** Without a port: Firefox grants a pattern that has one, and then refuses the requests. */
export function originPattern(url: string): string {
  const { protocol, hostname } = new URL(url);
  return `${protocol}//${hostname}/*`;
}

export function originPatterns(urls: (string | undefined)[]): string[] {
  return [...new Set(urls.filter((url) => url !== undefined).map(originPattern))];
}

export function patternHost(pattern: string): string {
  return pattern.replace(/^https?:\/\/|\/\*$/g, '');
}

export function requiredOrigins({ origins, micropub }: Account): string[] {
  return origins?.required ?? [originPattern(micropub)];
}

export async function missingOrigins(origins: string[]): Promise<string[]> {
  const held = await Promise.all(
    origins.map((origin) => browser.permissions.contains({ origins: [origin] })),
  );
  return origins.filter((_, index) => !held[index]);
}

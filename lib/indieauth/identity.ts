import { webUrl } from '@/lib/post/url';
import { fail } from '@/lib/strings/problem';
import { type AuthServer, discoverProfile, discoverServer, type Load, type Profile } from './discovery';

/** The profile URL that a token endpoint returned, in canonical form. */
export function canonicalMe(me: string): string {
  const url = new URL(webUrl(me) ?? fail('connect_bad_me', me));
  if (url.username || url.password) fail('connect_bad_me', me);
  url.hash = '';
  return url.href;
}

/**
 * Any server can claim to speak for anyone. A profile URL that was not met during discovery must name
 * the same authorization endpoint itself. Returns that profile, or nothing when there was no need to look.
 */
export async function confirmMe(
  me: string,
  met: string[],
  server: AuthServer,
  load: Load,
): Promise<Profile | undefined> {
  if (met.includes(me)) return undefined;
  const profile = await discoverProfile(me, load);
  const declared = profile.metadata
    ? (await discoverServer(profile, load)).authorizationEndpoint
    : profile.authorizationEndpoint;
  if (declared !== server.authorizationEndpoint) fail('connect_foreign_me', me);
  return profile;
}

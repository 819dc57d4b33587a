import type { Target } from '@/lib/micropub/capabilities';
import { countCharacters } from '@/lib/post/count-characters';

interface Network {
  name: string;
  /** Looked for in a target's uid, name and service. */
  pattern: RegExp;
  limit: number;
  /** What any address counts as. */
  linkLength?: number;
}

const networks: Network[] = [
  { name: 'Bluesky', pattern: /bluesky|\bbsky\b/i, limit: 300 },
  { name: 'Mastodon', pattern: /mastodon|\bmstdn\b/i, limit: 500, linkLength: 23 },
  { name: 'Threads', pattern: /\bthreads\b/i, limit: 500 },
];

/** Of the targets with a known limit, the one where the text has the least room. */
export function tightestLimit(text: string, targets: Target[]): (Network & { count: number }) | undefined {
  const networkOf = ({ service = '', uid, name }: Target): Network[] =>
    [service, uid, name].flatMap((clue) => networks.filter(({ pattern }) => pattern.test(clue))).slice(0, 1);
  return targets
    .flatMap(networkOf)
    .map((network) => {
      const { linkLength } = network;
      const counted = linkLength ? text.replace(/https?:\/\/[^\s<>)]+/g, 'x'.repeat(linkLength)) : text;
      return { ...network, count: countCharacters(counted) };
    })
    .sort((a, b) => a.limit - a.count - (b.limit - b.count))[0];
}

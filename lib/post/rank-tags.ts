import { fold } from './text';

type Candidate = [folded: string, tag: string];

const mostSuggestions = 5;

const foldTag = (tag: string): string => fold(tag.replace(/^\s*#/, '').trim());

/** Folds case and accents once, so that each key costs only a scan. */
export function searchable(tags: string[]): Candidate[] {
  return tags.map((tag) => [foldTag(tag), tag]);
}

/** Tags that start with `typed` come first, then those that contain it; otherwise the given order holds. */
export function rankTags(candidates: Candidate[], typed: string, chosen: string[]): string[] {
  const wanted = foldTag(typed);
  const seen = new Set(chosen.map(foldTag));
  const starting: string[] = [];
  const containing: string[] = [];
  for (const [folded, tag] of candidates) {
    const at = folded.indexOf(wanted);
    const group = at === 0 ? starting : containing;
    if (at < 0 || group.length === mostSuggestions || seen.has(folded)) continue;
    seen.add(folded);
    group.push(tag);
  }
  return [...starting, ...containing].slice(0, mostSuggestions);
}

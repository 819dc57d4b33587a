import { useEffect, useMemo, useState } from 'preact/hooks';
import { send } from '@/lib/extension/messages';
import { authorOf, distinctPeople, type Person } from '@/lib/post/mentions';
import { draft, post, siteCapabilities } from './state';

interface Known {
  authors: Person[];
  contacts: Person[];
  /** What the site was asked for. Its whole list is under ''. */
  asked: Set<string>;
  canSearch?: boolean;
}

const pauseMs = 200;

/** Who can be mentioned. Nothing is asked until `typed` is set, and suggestions never wait for the site. */
export function usePeople(typed: string | undefined): Person[] {
  const { accountId } = draft.value;
  const known = useMemo((): Known => ({ authors: [], contacts: [], asked: new Set() }), [accountId]);
  const [, redraw] = useState({});
  const isWanted = typed !== undefined;

  const ask = async (name: string): Promise<void> => {
    if (known.asked.has(name)) return;
    known.asked.add(name);
    const found = await send('account.contacts', { accountId, typed: name }).catch(() => null);
    // It may answer at the next mention.
    if (!found) known.asked.delete(name);
    known.contacts = distinctPeople([...known.contacts, ...(found ?? [])]);
    known.canSearch ||= !!found || siteCapabilities.value.queries?.includes('contact');
    redraw({});
  };
  const loadAuthors = async (): Promise<void> => {
    known.authors = await send('account.authors', { accountId }).catch(() => []);
    redraw({});
  };
  useEffect(() => void (isWanted && Promise.all([loadAuthors(), ask('')])), [known, isWanted]);
  // Some sites give only a part of their list, or none of it, until they get a name. A second word may be no name.
  useEffect(() => {
    if (!typed || typed.includes(' ') || !known.canSearch) return undefined;
    const timer = setTimeout(() => void ask(typed), pauseMs);
    return () => clearTimeout(timer);
  }, [known, typed, known.canSearch]);

  return useMemo(
    () => distinctPeople([...authorOf(post.value), ...known.contacts, ...known.authors]),
    [post.value.context, known.contacts, known.authors],
  );
}

import { fetchTracingRedirects } from '@/lib/background/trace-redirects';
import { missingOrigins, originPatterns, patternHost } from '@/lib/extension/permissions';
import { isUnencrypted } from '@/lib/indieauth/address';
import type { Authorization } from '@/lib/indieauth/authorization';
import type { AuthServer, Load, Profile } from '@/lib/indieauth/discovery';
import type { Grant } from '@/lib/indieauth/tokens';
import { log } from '@/lib/records/log';
import { type AccessReason, type Pause, type SignIn, signIns } from '@/lib/records/sign-in';
import { table, type Transaction, write } from '@/lib/storage/database';
import { fail } from '@/lib/strings/problem';

export interface Found {
  profile: Profile;
  micropub: string;
  server?: AuthServer;
  /** The address and every URL that it redirected through. */
  met: string[];
}

/** How far a sign-in has come. Stored, so that it goes on after a pause or a stop of the background. */
export interface Checkpoint {
  found?: Found;
  authorization?: Authorization;
  tabId?: number;
  grant?: Grant;
  /** Set once the account is stored. */
  accountId?: string;
}

/** One record, `current`. It holds secrets, and is deleted when the sign-in ends. */
export const checkpoints = table<Checkpoint>('sign-in');

/** Unwinds a sign-in that needs the user. */
export class Paused extends Error {
  readonly pause: Pause;

  constructor(pause: Omit<Pause, 'kind'>) {
    super(pause.reason);
    this.pause = { kind: 'paused', ...pause };
  }
}

/** Unwinds a sign-in that was cancelled or replaced. */
export class Abandoned extends Error {}

/** A sign-in in progress, and the rules that each of its requests passes through. */
export class Run {
  signIn: SignIn;
  checkpoint: Checkpoint;
  /** The redirects of the last document loaded. */
  hops: string[] = [];

  constructor(signIn: SignIn, checkpoint: Checkpoint) {
    this.signIn = signIn;
    this.checkpoint = checkpoint;
  }

  /** Runs `work` in a transaction, provided that this is still the sign-in the user wants. */
  ifCurrent<T>(work: (tx: Transaction) => T | Promise<T>): Promise<T> {
    return write(async (tx) => {
      if ((await tx.get(signIns, 'current'))?.id !== this.signIn.id) throw new Abandoned();
      return work(tx);
    });
  }

  save(change: Partial<SignIn>, reached: Checkpoint = {}): Promise<void> {
    this.signIn = { ...this.signIn, ...change };
    this.checkpoint = { ...this.checkpoint, ...reached };
    return this.ifCurrent((tx) => {
      tx.set(signIns, 'current', this.signIn);
      const isOver = ['done', 'failed'].includes(this.signIn.state.kind);
      if (isOver) tx.delete(checkpoints, 'current');
      else tx.set(checkpoints, 'current', this.checkpoint);
    });
  }

  /** Pauses for the warning about plain http. `origins` are asked for with the same click. */
  requireEncryption(urls: (string | undefined)[], origins: string[] = []): void {
    const hosts = originPatterns(urls.filter((url) => url && isUnencrypted(url))).map(patternHost);
    if (hosts.length > 0 && !this.signIn.request.allowsHttp)
      throw new Paused({ reason: 'unencrypted', hosts, origins });
  }

  /** Pauses unless all of `urls` may be contacted. */
  async requireAccess(urls: (string | undefined)[], reason: AccessReason): Promise<void> {
    const wanted = originPatterns(urls);
    this.signIn = { ...this.signIn, origins: [...new Set([...this.signIn.origins, ...wanted])] };
    const origins = await missingOrigins(wanted);
    this.requireEncryption(urls, reason === 'site' ? origins : []);
    if (origins.length > 0) throw new Paused({ reason, hosts: origins.map(patternHost), origins });
  }

  readonly load: Load = async (url, accept) => {
    await this.requireAccess([url], 'endpoints');
    const { exchange, hops } = await fetchTracingRedirects(url, accept);
    this.hops = hops;
    const reply = exchange.kind === 'reply' ? exchange : undefined;
    log('sign-in', 'fetched', { url, status: reply?.status, cause: reply ? undefined : exchange.kind });
    // Without permission, even a page that does load keeps its Link header to itself.
    await this.requireAccess([reply?.url ?? hops.at(-1)], 'redirect');
    if (!reply && new Set(hops).size < hops.length) fail('connect_redirect_loop', url);
    return exchange;
  };
}

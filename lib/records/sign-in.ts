import type { Problem } from '@/lib/strings/problem';
import { table } from '@/lib/storage/database';
import type { ConnectRequest, Way } from './account';

export const steps = ['permission', 'discovery', 'approval', 'token', 'capabilities'] as const;

export type Step = (typeof steps)[number];

/** Why a host permission is needed. */
export type AccessReason = 'site' | 'redirect' | 'endpoints' | 'profile';

/** A question that only the user can answer, and only from a page. */
export interface Pause {
  kind: 'paused';
  reason: AccessReason | 'unencrypted';
  hosts: string[];
  /** The host permissions to request before going on. */
  origins: string[];
}

/** One run at connecting a site, as the settings page shows it. It holds no secret. */
export interface SignIn {
  id: string;
  request: ConnectRequest;
  /** The way actually taken, once it is chosen. */
  way?: Way;
  step: Step;
  state:
    | { kind: 'running' }
    | Pause
    | { kind: 'failed'; problem: Problem; said?: string }
    | { kind: 'done'; accountId: string };
  /** Every host permission it has relied on, to be kept with the account or given back. */
  origins: string[];
}

/** One record, `current`. */
export const signIns = table<SignIn>('attempt');

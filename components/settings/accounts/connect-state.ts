import { signal } from '@preact/signals';
import { browser } from 'wxt/browser';
import { send } from '@/lib/extension/messages';
import { originPatterns } from '@/lib/extension/permissions';
import { isUnencrypted, parseAddress, parseToken } from '@/lib/indieauth/address';
import type { Account, ConnectRequest, Way } from '@/lib/records/account';
import type { Pause, SignIn } from '@/lib/records/sign-in';
import { describeError } from '@/lib/strings/t';

export interface ConnectFields {
  address: string;
  usesToken: boolean;
  token: string;
  micropub: string;
  media: string;
  isTokenInBody: boolean;
}

type TextName = 'address' | 'token' | 'micropub' | 'media';

const blank: ConnectFields = {
  address: '',
  usesToken: false,
  token: '',
  micropub: '',
  media: '',
  isTokenInBody: false,
};

/** Kept outside the form, because Reconnect on an account's card fills it in too. */
export const fields = signal(blank);
export const fieldErrors = signal<Partial<Record<TextName, string>>>({});
export const isFormOpen = signal(false);

export function changeFields(change: Partial<ConnectFields>): void {
  fields.value = { ...fields.value, ...change };
  fieldErrors.value = {};
}

export function closeForm(): void {
  changeFields(blank);
  isFormOpen.value = false;
}

export function fillFrom({ address, way, micropub = '', media = '' }: ConnectRequest): void {
  changeFields({ address, usesToken: way === 'token', micropub, media });
  isFormOpen.value = true;
}

/** Must be the first thing a click does: Firefox refuses to ask after any await. A refusal shows as a pause. */
async function askFor(origins: string[]): Promise<void> {
  if (origins.length > 0) await browser.permissions.request({ origins });
}

async function start(request: ConnectRequest, token?: string): Promise<void> {
  const urls = [request.micropub ?? request.address, request.media];
  const needsWarning = !request.allowsHttp && urls.some((url) => url && isUnencrypted(url));
  await askFor(needsWarning ? [] : originPatterns(urls));
  await send('account.connect', { request, token });
}

/** Starts from what is in the form, or marks the fields that stand in the way. */
export async function connect(way?: Way, previous?: SignIn): Promise<void> {
  const errors: typeof fieldErrors.value = {};
  const parse = (
    name: TextName,
    parser: (text: string) => string,
    isOptional = false,
  ): string | undefined => {
    const text = fields.value[name];
    try {
      return isOptional && !text.trim() ? undefined : parser(text);
    } catch (error) {
      errors[name] = describeError(error);
      return undefined;
    }
  };
  const isPasted = !way && fields.value.usesToken;
  const address = parse('address', parseAddress);
  const token = isPasted ? parse('token', parseToken) : undefined;
  const pasted: Partial<ConnectRequest> = isPasted
    ? {
        way: 'token',
        micropub: parse('micropub', parseAddress, true),
        media: parse('media', parseAddress, true),
        tokenIn: fields.value.isTokenInBody ? 'body' : 'header',
      }
    : {};
  fieldErrors.value = errors;
  if (!address || Object.keys(errors).length > 0) return;
  // A warning accepted for this address a moment ago is not repeated.
  const allowsHttp = previous?.request.address === address && previous.request.allowsHttp;
  await start({ address, way, allowsHttp, ...pasted }, token);
}

export async function reconnect(account: Account): Promise<void> {
  const request = account.request ?? { address: account.id };
  fillFrom(request);
  changeFields({ isTokenInBody: account.settings.tokenIn === 'body' });
  if (request.way !== 'token') await start(request);
}

export async function answerPause({ origins }: Pause): Promise<void> {
  await askFor(origins);
  await send('account.continue', null);
}

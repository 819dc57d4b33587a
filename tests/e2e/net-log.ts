import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { test as base } from './harness';
import type { LaunchOptions } from './harness/launch-options.ts';

export interface LoggedRequest {
  /** Each redirect is a request of its own. */
  url: URL;
  /** The origin that made it. */
  initiator: string;
  isNavigation: boolean;
  /** As they went out, such as `Cookie: a=1`. None if no connection was made. */
  headers: string[];
}

const logFile = ({ profile }: LaunchOptions) => join(profile, 'net-log.json');

/** Chromium's network service writes the log, so it covers every page and worker from their first moment. */
export const test = base.extend({
  async pinionLaunch({ pinionLaunch }, use) {
    const switches = [`--log-net-log=${logFile(pinionLaunch)}`, '--net-log-capture-mode=IncludeSensitive'];
    await use({ ...pinionLaunch, switches });
  },
});

/** The log is whole once the browser has closed. */
export async function loggedRequests(launch: LaunchOptions): Promise<LoggedRequest[]> {
  const { constants, events } = JSON.parse(await readFile(logFile(launch), 'utf8'));
  const requests: LoggedRequest[] = [];
  const latest = new Map<number, LoggedRequest>();
  for (const { type, source, params } of events) {
    if (type === constants.logEventTypes.URL_REQUEST_START_JOB && params?.url) {
      const isNavigation = params.request_type === 'main frame';
      requests.push({ url: new URL(params.url), initiator: params.initiator, isNavigation, headers: [] });
      latest.set(source.id, requests.at(-1)!);
    } else if (type === constants.logEventTypes.HTTP_TRANSACTION_SEND_REQUEST_HEADERS) {
      latest.get(source.id)?.headers.push(...params.headers);
    }
  }
  return requests;
}

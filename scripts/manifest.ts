import { createHash } from 'node:crypto';
import type { ConfigEnv, UserManifest } from 'wxt';

/** A public key. It fixes the Chromium id of local installs, and with it the sign-in redirect URL. */
const chromiumKey =
  'MIIBIjANBgkqhkiG9w0BAQEFAAOCAQ8AMIIBCgKCAQEAtA10AMOwQEASP8HQOMAVXwTW9+jmzTORfeM9Vdi+YNtsGBfJWFdsL2LHf9NtIbdtARRPEJRFA7+bessTAFTDVDMEFfnEeo5hGXOPuyQIBYEo9tVqvCrr9FxVRj14NiLt97hIuUliZcd/MZNhLGbRZ0G7uVk9xAb00UR1QBtc4iXdXcqBBNR+vFv+FoPn2+HI/LDeVS2SbobLRsv/L0UOODqvFc4nrdD2l4M+P3WbFdjEY2L7zcXJeosuFkvBEJ6xBhYUP5HiQCNpgbXAT8o93Ph7zntiRBPM9dIRhloP+IfJ+eCEJcj4UFotrwSSKA95/XMVN9irgik9Cb9xbxSjmQIDAQAB';

/** Chromium's id for a local install: the start of the key's hash, with the letters a to p for hex digits. */
export function localChromiumId(): string {
  const hash = createHash('sha256').update(Buffer.from(chromiumKey, 'base64')).digest('hex');
  return hash.slice(0, 32).replace(/./g, (digit) => 'abcdefghijklmnop'.charAt(Number.parseInt(digit, 16)));
}

export const isStoreBuild = (): boolean => process.env.PINION_STORE_BUILD === '1';

export const geckoId = '{62a228a2-b18b-4eb3-914a-b21ac305e201}';

export function manifest({ browser }: ConfigEnv): UserManifest {
  const isFirefox = browser === 'firefox';
  // Stores assign their own id, and the Chrome Web Store refuses a package that has a key.
  const identity = isStoreBuild() ? {} : { key: chromiumKey };
  return {
    name: '__MSG_app_name__',
    description: '__MSG_app_description__',
    default_locale: 'en',
    permissions: [
      'activeTab',
      'alarms',
      'contextMenus',
      'identity',
      'notifications',
      'scripting',
      'unlimitedStorage',
      'webRequest',
      ...(isFirefox ? ['menus'] : []),
    ],
    optional_host_permissions: ['https://*/*', 'http://*/*'],
    commands: {
      // Chromium keeps Alt+Shift+P for tab groups and leaves it unbound, hence the second command.
      _execute_action: { suggested_key: { default: 'Alt+Shift+P' } },
      'open-composer': { suggested_key: { default: 'Alt+Shift+M' }, description: '__MSG_command_open__' },
      bookmark: { description: '__MSG_command_bookmark__' },
      reply: { description: '__MSG_command_reply__' },
      like: { description: '__MSG_command_like__' },
    },
    ...(isFirefox
      ? {
          // Firefox's default also has upgrade-insecure-requests, which keeps a site on plain http out of reach.
          content_security_policy: { extension_pages: "script-src 'self'" },
          browser_specific_settings: {
            gecko: {
              id: geckoId,
              strict_min_version: '140.0',
              // Mozilla counts all that leaves the browser, even for the user's own site: see docs/privacy.md.
              data_collection_permissions: {
                required: [
                  'authenticationInfo',
                  'browsingActivity',
                  'websiteContent',
                  'personalCommunications',
                  'personallyIdentifyingInfo',
                  'locationInfo',
                ],
              },
            },
          },
        }
      : { minimum_chrome_version: '127', ...identity }),
  };
}

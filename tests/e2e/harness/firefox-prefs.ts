import { geckoId } from '../../../scripts/manifest.ts';

/** Firefox gives each install a random host name unless the profile names one. */
export const extensionHost = '7d0c3f0e-5b1a-4c59-9d57-0a6f1e2b8c44';

const offline = {
  // Lets a test put a picture on the clipboard.
  'dom.events.testing.asyncClipboard': true,
  'network.dns.disabled': true,
  'network.proxy.type': 0,
  'network.trr.mode': 5,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'dom.push.connection.enabled': false,
  'browser.region.network.url': '',
  'app.normandy.enabled': false,
  'browser.safebrowsing.update.enabled': false,
  'extensions.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'browser.ml.chat.enabled': false,
};

export function firefoxPrefs(isHeaded: boolean, showsPrompts: boolean): Record<string, unknown> {
  return {
    ...offline,
    'extensions.webextensions.uuids': JSON.stringify({ [geckoId]: extensionHost }),
    'extensions.webextOptionalPermissionPrompts': showsPrompts,
    // An unsigned build is a temporary add-on, removed on quitting. Its data has to outlive that.
    'extensions.webextensions.keepStorageOnUninstall': true,
    'extensions.webextensions.keepUuidOnUninstall': true,
    // In test mode Firefox pretends to have the focus, and real keys miss the popup.
    'focusmanager.testmode': !isHeaded,
  };
}

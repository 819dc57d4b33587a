import { defineUnlistedScript } from 'wxt/utils/define-unlisted-script';
import { reader } from '@/lib/injected/reader';

// Injected on demand. The global lives in the extension's own world, out of the page's reach.
export default defineUnlistedScript(() => {
  Object.assign(globalThis, { pinionReader: reader });
});

import { markLanguage, t } from '@/lib/strings/t';

// Styles are set through the DOM, which a page's content security policy does not restrict.
const styles = {
  layer: 'all:initial;position:fixed;z-index:2147483647;box-sizing:border-box;',
  bar: 'inset:auto 0 24px;margin:auto;width:fit-content;max-width:calc(100vw - 32px);display:flex;align-items:center;gap:10px;padding:10px 10px 10px 16px;border:1px solid #727c7a;border-radius:12px;background:#1a1d1e;color:#e9ecea;font:14px/1.45 system-ui,sans-serif;overflow-wrap:anywhere;box-shadow:0 6px 24px #0005',
  button:
    'flex:none;padding:5px 12px;border:1px solid #727c7a;border-radius:8px;background:none;color:#5fd0c0;font:inherit;font-weight:600;cursor:pointer',
  outline:
    'pointer-events:none;border:3px solid #0f766e;border-radius:10px;box-shadow:0 0 0 2px #fff;background:#0f766e14',
};

export interface Overlay {
  host: HTMLElement;
  root: ShadowRoot;
}

export function createOverlay(): Overlay {
  const host = document.createElement('pinion-overlay');
  host.style.cssText = 'all:initial!important';
  // A modal dialog makes everything outside it inert.
  (document.querySelector('dialog:modal') ?? document.documentElement).append(host);
  return { host, root: host.attachShadow({ mode: 'open' }) };
}

function addLayer({ root }: Overlay, style: string): HTMLElement {
  const layer = root.appendChild(document.createElement('div'));
  layer.style.cssText = styles.layer + style;
  layer.popover = 'manual';
  layer.showPopover();
  return layer;
}

export function addOutline(overlay: Overlay): HTMLElement {
  return addLayer(overlay, styles.outline);
}

/** Returns the element that holds the message. */
export function addBar(
  overlay: Overlay,
  message: string,
  buttons: [label: string, press: () => void][] = [],
): HTMLElement {
  const bar = addLayer(overlay, styles.bar);
  markLanguage(bar);
  bar.role = 'region';
  bar.ariaLabel = 'Pinion';
  const status = bar.appendChild(document.createElement('span'));
  status.role = 'status';
  status.textContent = message;
  for (const [label, press] of buttons) {
    const button = bar.appendChild(document.createElement('button'));
    button.style.cssText = styles.button;
    button.textContent = label;
    // The page can reach this button too, but cannot fake a person's click.
    button.addEventListener('click', (event) => event.isTrusted && press());
  }
  return status;
}

export function offerUndo({ message, ms }: { message: string; ms: number }): Promise<boolean> {
  const overlay = createOverlay();
  const listening = new AbortController();
  return new Promise<boolean>((resolve) => {
    addBar(overlay, message, [[t('undo'), () => resolve(true)]]);
    const onKey = ({ key, isTrusted }: KeyboardEvent): void => {
      if (isTrusted && key === 'Escape') resolve(true);
    };
    window.addEventListener('keydown', onKey, { capture: true, signal: listening.signal });
    setTimeout(() => resolve(false), ms);
  }).finally(() => {
    listening.abort();
    overlay.host.remove();
  });
}

export function tell(message: string): void {
  const overlay = createOverlay();
  addBar(overlay, message);
  setTimeout(() => overlay.host.remove(), 4000);
}

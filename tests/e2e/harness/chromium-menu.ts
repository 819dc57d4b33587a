import type { Locator } from '@playwright/test';
import type { Desktop } from './desktop.ts';

/** Right-clicks an element, and returns how many of Chromium's own items come after the extension's. */
export async function openContextMenu(desktop: Desktop, target: Locator): Promise<number> {
  await target.page().bringToFront();
  await target.scrollIntoViewIfNeeded();
  const { x, y, isBarePage } = await target.evaluate((element) => {
    // An element's box can be far wider than its text, and a click beside a selection would clear it.
    const selection = getSelection()!;
    const isSelected = !selection.isCollapsed && selection.containsNode(element, true);
    const box = (isSelected ? selection.getRangeAt(0) : element).getClientRects()[0]!;
    return {
      x: screenX + (outerWidth - innerWidth) / 2 + box.x + Math.min(20, box.width / 2),
      y: screenY + outerHeight - innerHeight + box.y + Math.min(20, box.height / 2),
      isBarePage: !isSelected && !element.closest('a[href], img, audio, video, input, textarea'),
    };
  });
  await desktop.opening('the context menu', () => desktop.click(x, y, 'right'));
  // "Inspect" ends every menu, and on the bare page "View page source" comes before it.
  return isBarePage ? 2 : 1;
}

/** The labels of a native menu cannot be read, so the way is counted from its end. */
export async function chooseFromMenu(desktop: Desktop, itemsAfter: number, item?: number): Promise<void> {
  await desktop.press('End', ...Array<string>(itemsAfter).fill('Up'));
  if (item !== undefined) await desktop.opening('the submenu', () => desktop.press('Right'));
  await desktop.press(...Array<string>(item ?? 0).fill('Down'), 'Return');
}

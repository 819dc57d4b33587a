import type { IconNode } from 'lucide';

function outline(tag: string, attributes: Record<string, unknown>): string | undefined {
  const {
    x = 0,
    y = 0,
    cx = 0,
    cy = 0,
    r = 0,
    rx = 0,
    width = 0,
    height = 0,
    x1,
    y1,
    x2,
    y2,
  } = Object.fromEntries(Object.entries(attributes).map(([name, value]) => [name, Number(value)]));
  if (attributes.fill) return undefined;
  // A path that begins with a relative move counts on starting from the origin.
  if (tag === 'path') return (attributes.d as string).replace(/^m/, 'M0 0m');
  if (tag === 'line') return `M${x1} ${y1} ${x2} ${y2}`;
  if (tag === 'circle') return `M${cx - r} ${cy}a${r} ${r} 0 0 0 ${2 * r} 0a${r} ${r} 0 0 0-${2 * r} 0`;
  if (tag !== 'rect') return undefined;
  const corner = (dx: number, dy: number): string => `a${rx} ${rx} 0 0 1 ${dx * rx} ${dy * rx}`;
  const [across, down] = [width - 2 * rx, height - 2 * rx];
  return `M${x + rx} ${y}h${across}${corner(1, 1)}v${down}${corner(-1, 1)}h${-across}${corner(-1, -1)}v${-down}${corner(1, -1)}`;
}

/** The same drawing as one path: less script, and one element for the browser to style in place of several. */
export function mergeIcon(icon: IconNode): IconNode {
  const outlines = icon.map(([tag, attributes]) => outline(tag, attributes));
  // A hundredth of a unit is less than a screen can show.
  const d = outlines
    .join('')
    .replace(/(\.\d\d)\d+/g, '$1')
    .replaceAll(' -', '-');
  return outlines.includes(undefined) ? icon : [['path', { d }]];
}

import type { Extent } from './formats/extents';

/** For each Exif orientation, the linear part of the transform that sets the picture upright. */
const turns: Record<number, [number, number, number, number]> = {
  1: [1, 0, 0, 1],
  2: [-1, 0, 0, 1],
  3: [-1, 0, 0, -1],
  4: [1, 0, 0, -1],
  5: [0, 1, 1, 0],
  6: [0, 1, -1, 0],
  7: [0, -1, -1, 0],
  8: [0, -1, 1, 0],
};

export function longestSide({ width, height }: Extent): number {
  return Math.max(width, height);
}

/** Never enlarges. A `maxSide` of 0 means no limit. */
export function fit({ width, height }: Extent, maxSide: number): Extent {
  const scale = maxSide ? Math.min(1, maxSide / Math.max(width, height)) : 1;
  return { width: Math.max(1, Math.round(width * scale)), height: Math.max(1, Math.round(height * scale)) };
}

function paint(source: CanvasImageSource, { width, height }: Extent, orientation = 1): OffscreenCanvas {
  const canvas = orientation >= 5 ? new OffscreenCanvas(height, width) : new OffscreenCanvas(width, height);
  const context = canvas.getContext('2d')!;
  context.imageSmoothingQuality = 'high';
  context.setTransform(...turns[orientation]!, canvas.width / 2, canvas.height / 2);
  context.drawImage(source, -width / 2, -height / 2, width, height);
  return canvas;
}

/**
 * Decodes, scales, turns and encodes. Give it a file without Exif: browsers disagree about which
 * formats' orientation they apply themselves.
 */
export async function draw(
  file: Blob,
  options: { maxSide: number; orientation: number; type: string; quality: number },
): Promise<Blob> {
  // Firefox tells the format from a blob's first part alone, and an assembled JPEG's is two bytes long.
  const bitmap = await createImageBitmap(new Blob([await file.slice(0, 64).arrayBuffer(), file.slice(64)]));
  try {
    const target = fit(bitmap, options.maxSide);
    let source: ImageBitmap | OffscreenCanvas = bitmap;
    // Firefox samples only neighbouring pixels, so one big step would turn fine detail into moiré.
    while (longestSide(source) > longestSide(target) * 2) {
      source = paint(source, fit(source, Math.ceil(longestSide(source) / 2)));
    }
    return await paint(source, target, options.orientation).convertToBlob(options);
  } finally {
    bitmap.close();
  }
}

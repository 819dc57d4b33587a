import type { Attachment } from '@/lib/post/post';

export interface Format {
  /** As people know it. */
  name: string;
  /** The first is the one that uploads get. */
  extensions: readonly string[];
  /** Pinion can take its metadata out, or it has no place for any. */
  isCleanable?: boolean;
  /** It is a tree of boxes, from which Pinion can take the location. */
  hasBoxes?: boolean;
  /** A canvas can write it, so a still picture can be redrawn smaller. */
  isScalable?: boolean;
  /** Every browser draws it, so a file that does not draw is damaged. */
  isDrawable?: boolean;
}

const everything = { isCleanable: true, isScalable: true, isDrawable: true };

const table = {
  'image/jpeg': { name: 'JPEG', extensions: ['jpg', 'jpeg', 'jfif'], ...everything },
  'image/png': { name: 'PNG', extensions: ['png', 'apng'], ...everything },
  'image/webp': { name: 'WebP', extensions: ['webp'], ...everything },
  'image/gif': { name: 'GIF', extensions: ['gif'], isCleanable: true, isDrawable: true },
  'image/bmp': { name: 'BMP', extensions: ['bmp'], isCleanable: true, isDrawable: true },
  'image/avif': { name: 'AVIF', extensions: ['avif'], hasBoxes: true },
  'image/heic': { name: 'HEIC', extensions: ['heic', 'heif'], hasBoxes: true },
  'image/jxl': { name: 'JPEG XL', extensions: ['jxl'] },
  'image/tiff': { name: 'TIFF', extensions: ['tif', 'tiff'] },
  'image/svg+xml': { name: 'SVG', extensions: ['svg'] },
  'video/mp4': { name: 'MP4', extensions: ['mp4', 'm4v', '3gp'], hasBoxes: true },
  'video/quicktime': { name: 'QuickTime', extensions: ['mov'], hasBoxes: true },
  'video/webm': { name: 'WebM', extensions: ['webm'] },
  'video/x-matroska': { name: 'Matroska', extensions: ['mkv'] },
  'video/ogg': { name: 'Ogg', extensions: ['ogv'] },
  'video/x-msvideo': { name: 'AVI', extensions: ['avi'] },
  'audio/mpeg': { name: 'MP3', extensions: ['mp3'] },
  'audio/mp4': { name: 'M4A', extensions: ['m4a', 'm4b'], hasBoxes: true },
  'audio/aac': { name: 'AAC', extensions: ['aac'] },
  'audio/ogg': { name: 'Ogg', extensions: ['ogg', 'oga', 'opus'] },
  'audio/flac': { name: 'FLAC', extensions: ['flac'] },
  'audio/wav': { name: 'WAV', extensions: ['wav'] },
  'audio/aiff': { name: 'AIFF', extensions: ['aiff', 'aif'] },
  'audio/webm': { name: 'WebM', extensions: ['webm', 'weba', 'mka'] },
} as const satisfies Record<string, Format>;

export type MediaType = keyof typeof table;

export const formats: Record<MediaType, Format> = table;

export function formatOf(type: string): Format | undefined {
  return Object.hasOwn(formats, type) ? formats[type as MediaType] : undefined;
}

/** From a media type, or from a word such as "image" or "photo". */
export function kindOf(type: string): Attachment['kind'] | undefined {
  const family = type.toLowerCase().split('/')[0];
  if (family === 'image' || family === 'photo') return 'photo';
  return family === 'audio' || family === 'video' ? family : undefined;
}

/** Only for files that stay where they are, whose content Pinion never sees. */
export function kindOfUrl(url: string): Attachment['kind'] | undefined {
  const extension = /\.(\w+)$/.exec(URL.parse(url)?.pathname ?? '')?.[1]?.toLowerCase() ?? '';
  return kindOf(
    Object.entries(formats).find(([, format]) => format.extensions.includes(extension))?.[0] ?? '',
  );
}

import { removeLocation } from '@/lib/media/location/remove';
import type { Picture } from './formats/picture';
import { formats, kindOf, type MediaType } from './formats/table';
import type { Attachment } from '@/lib/post/post';
import { fail } from '@/lib/strings/problem';
import type { Settings } from '@/lib/records/settings';
import { blobs } from '@/lib/records/blobs';
import { draw, longestSide } from './draw';
import { inspect, type Inspection } from './inspect';
import { uploadName } from './upload-name';

export type PhotoSettings = Pick<Settings, 'keepPhotoMetadata' | 'maxPhotoSide'>;

/** The stricter of the setting and the picture's own limit; 0 when there is neither. */
export function sideLimit({ maxSide }: Attachment, { maxPhotoSide }: PhotoSettings): number {
  return maxSide && maxPhotoSide ? Math.min(maxSide, maxPhotoSide) : maxSide || maxPhotoSide;
}

export function canScale({ type, picture }: Inspection): boolean {
  return !!formats[type].isScalable && !picture?.isAnimated;
}

/** Redrawing costs quality, so it is the last resort. */
export function treatment(
  inspection: Inspection,
  maxSide: number,
  keepMetadata: boolean,
): 'as-is' | 'strip' | 'redraw' {
  const { type, picture } = inspection;
  if (!picture) return 'as-is';
  if (canScale(inspection) && maxSide && longestSide(picture) > maxSide) return 'redraw';
  if (keepMetadata) return 'as-is';
  // Every browser obeys a JPEG's orientation. For other formats the pixels must turn.
  return canScale(inspection) && picture.orientation !== 1 && type !== 'image/jpeg' ? 'redraw' : 'strip';
}

async function redraw(
  picture: Picture,
  type: MediaType,
  maxSide: number,
  keepMetadata: boolean,
): Promise<Blob> {
  // An RGB profile goes around the canvas, which would squeeze wide colours into sRGB. Grey and CMYK go through.
  const drawn = await draw(picture.assemble({ colour: picture.isRgb ? [] : picture.colour }), {
    maxSide,
    type,
    // Kept metadata still says which way is up.
    orientation: keepMetadata ? 1 : picture.orientation,
    quality: picture.isLossless ? 1 : 0.88,
  });
  return (await inspect(drawn, '')).picture!.assemble({
    colour: picture.isRgb ? picture.colour : [],
    metadata: keepMetadata ? picture.metadata : [],
  });
}

/** The file as it leaves the device: cleaned, scaled and distinctly named. The stored bytes stay as they are. */
export async function prepareUpload(attachment: Attachment, settings: PhotoSettings): Promise<File> {
  const name = attachment.file?.name ?? '';
  let bytes = (await blobs.get(attachment.id)) ?? fail('media_missing', name);
  const inspection = await inspect(bytes, name);
  const { type, picture } = inspection;
  const maxSide = sideLimit(attachment, settings);
  const needed = treatment(inspection, maxSide, settings.keepPhotoMetadata);

  if (picture && needed === 'strip') {
    bytes = picture.assemble({ colour: picture.colour, metadata: picture.orientationOnly });
  }
  if (picture && needed === 'redraw') {
    bytes = await redraw(picture, type, maxSide, settings.keepPhotoMetadata).catch(() =>
      fail('media_cannot_scale', name),
    );
  }
  // The preference is about photos. Sound and video always lose their location.
  if (formats[type].hasBoxes && !(settings.keepPhotoMetadata && kindOf(type) === 'photo'))
    bytes = await removeLocation(bytes);
  return new File([bytes], uploadName(name, type), { type });
}

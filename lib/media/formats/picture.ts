/** What goes into a file beside its pixels, as ready-made chunks of that file's format. */
export interface Extras {
  colour?: BlobPart[];
  metadata?: BlobPart[];
}

/** A picture taken apart, without its pixels having been read. */
export interface Picture {
  /** As stored, before `orientation` is applied. */
  width: number;
  height: number;
  /** The Exif value, 1 to 8. */
  orientation: number;
  isAnimated: boolean;
  isLossless: boolean;
  /** Whether `colour` would still be true of the RGB pixels that a canvas gives back. */
  isRgb: boolean;
  /** The colour profile and its kin. */
  colour: Blob[];
  /** Exif, XMP, IPTC and comments. */
  metadata: Blob[];
  /** Metadata that holds the orientation and nothing else; empty when the picture is stored upright. */
  orientationOnly: BlobPart[];
  /** For a file with no end marker: the picture with noise after its data, which shows only if data is missing. */
  withNoise?: Blob;
  /** The same pixels with only the given extras. Whatever is not known to be needed is left out. */
  assemble(extras: Extras): Blob;
}

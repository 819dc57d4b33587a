export const limits = { attachments: 20, megabytes: 500, megapixels: 100 } as const;

export const maxBytes = limits.megabytes * 1_000_000;
export const maxPixels = limits.megapixels * 1_000_000;

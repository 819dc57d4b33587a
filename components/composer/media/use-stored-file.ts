import { useEffect, useState } from 'preact/hooks';
import { blobs, thumbnails } from '@/lib/records/blobs';

/** An address for an attachment's thumbnail, or for the file itself where it has none. */
export function useStoredFile(id: string): { url?: string; isMissing?: boolean } {
  const [found, setFound] = useState({});
  useEffect(() => {
    const loading = (async () => {
      const bytes = (await thumbnails.get(id)) ?? (await blobs.get(id));
      const url = bytes && URL.createObjectURL(bytes);
      setFound({ url, isMissing: !url });
      return url;
    })();
    return () => void loading.then((url) => url && URL.revokeObjectURL(url));
  }, [id]);
  return found;
}

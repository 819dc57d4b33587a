import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { useFinishing } from '@/components/composer/finishing';
import { change, post } from '@/components/composer/state';
import { TextField } from '@/components/ui/fields';
import {
  audioProperties,
  type AudioProperty,
  parseByteCount,
  parseDuration,
} from '@/lib/media/audio-details';
import type { StringKey } from '@/lib/strings/keys';
import { t } from '@/lib/strings/t';

interface FieldSpec {
  label: StringKey;
  number?: { parse: (typed: string) => string | undefined; error: StringKey };
}

const fields: Record<AudioProperty, FieldSpec> = {
  'id3-title': { label: 'media_audio_title' },
  'id3-artist': { label: 'media_audio_artist' },
  'id3-album': { label: 'media_audio_album' },
  'id3-track': { label: 'media_audio_track' },
  'id3-duration': {
    label: 'media_audio_duration',
    number: { parse: parseDuration, error: 'media_bad_duration' },
  },
  'id3-enclosure-length': {
    label: 'media_audio_length',
    number: { parse: parseByteCount, error: 'media_bad_length' },
  },
};

/** A number shows as it was typed and is stored as it will be sent. */
function AudioField({ property }: { property: AudioProperty }): JSX.Element {
  const { label, number } = fields[property];
  const toStored = (text: string): string => (number ? (number.parse(text) ?? '') : text);
  const [typed, setTyped] = useState('');
  const stored = post.value.extra[property] ?? '';
  const shown = toStored(typed) === stored ? typed : stored;
  // "1:" is on its way to being a time.
  const [isPosted, setPosted] = useState(false);
  const isUnread = !stored && !!shown.trim();
  const isWrong = isUnread && (isPosted || !toStored(shown.replace(/[:.,]\s*$/, '')));
  const input = useRef<HTMLInputElement>(null);
  useFinishing(() => {
    setPosted(isUnread);
    if (isUnread) input.current!.closest('details')!.open = true;
    return !isUnread;
  });
  return (
    <TextField
      ref={input}
      label={t(label)}
      value={shown}
      error={number && isWrong ? t(number.error) : undefined}
      onChange={(text) => {
        setTyped(text);
        change({ extra: { ...post.value.extra, [property]: toStored(text) } });
      }}
    />
  );
}

export function AudioFields({ isOpen }: { isOpen: boolean }): JSX.Element {
  return (
    <details open={isOpen}>
      <summary>{t('media_audio_details')}</summary>
      <div class="audio-fields">
        {audioProperties.map((property) => (
          <AudioField key={property} property={property} />
        ))}
      </div>
    </details>
  );
}

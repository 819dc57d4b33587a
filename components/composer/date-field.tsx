import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { SelectField, TextField } from '@/components/ui/fields';
import { joinDate, splitDate, utcOffsets } from '@/lib/post/dates';
import { t } from '@/lib/strings/t';
import { useFinishing } from './finishing';
import { draft } from './state';

interface DateFieldProps {
  label: string;
  /** ISO 8601, or empty. */
  value: string;
  onChange: (value: string) => void;
  error?: string;
}

function DateControl({ label, value, onChange, error }: DateFieldProps): JSX.Element {
  const { wallClock, offset, isLocal } = splitDate(value);
  const input = useRef<HTMLInputElement>(null);
  // The control reports half a date as none. That never reaches the draft, where it would mean "no date".
  const [unfinished, setUnfinished] = useState<{ over: string; typed: string; isPointedOut?: boolean }>();
  const half = unfinished?.over === value ? unfinished : undefined;
  // A date keeps its offset. Only a new one on this device's time follows summer time.
  const kept = useRef<{ value: string; offset?: string }>(undefined);
  if (kept.current?.value !== value)
    kept.current = { value, offset: wallClock && (draft.value.editing || !isLocal) ? offset : undefined };

  const commit = (time: string, chosen: string | undefined): void => {
    kept.current = { value: joinDate(time, chosen), offset: chosen };
    onChange(kept.current.value);
  };
  const take = (isPointedOut = half?.isPointedOut): boolean => {
    const { value: typed, validity } = input.current!;
    setUnfinished(validity.valid ? undefined : { over: value, typed, isPointedOut });
    if (validity.valid && typed !== wallClock) commit(typed, kept.current!.offset);
    return validity.valid;
  };
  useFinishing(() => take(true));
  return (
    <div class="pair date">
      <TextField
        ref={input}
        type="datetime-local"
        min="0100-01-01T00:00"
        max="9999-12-31T23:59"
        label={label}
        value={half?.typed ?? wallClock}
        error={half?.isPointedOut ? t('fault_date_unfinished') : error}
        onChange={() => take()}
        // Typing the first part of a date, or erasing the last, raises no event.
        onBlur={() => input.current && take(true)}
      />
      {wallClock && (
        <SelectField
          label={t('option_offset')}
          value={offset}
          options={utcOffsets.map((each) => [each, each])}
          onChange={(next) => commit(wallClock, next)}
        />
      )}
    </div>
  );
}

/** A date from a site or a file that the control cannot hold shows as the text that it is. */
export function DateField(props: DateFieldProps): JSX.Element {
  const wasText = useRef(false);
  wasText.current = !!props.value && (wasText.current || !joinDate(splitDate(props.value).wallClock));
  return wasText.current ? <TextField {...props} /> : <DateControl {...props} />;
}

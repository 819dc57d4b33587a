import type { JSX } from 'preact';
import { SelectField, TextField } from '@/components/ui/fields';
import { joinDate, splitDate, utcOffsets } from '@/lib/post/dates';
import { t } from '@/lib/strings/t';

interface DateFieldProps {
  label: string;
  /** ISO 8601, or empty. */
  value: string;
  onChange: (value: string) => void;
  error?: string;
}

export function DateField({ label, value, onChange, error }: DateFieldProps): JSX.Element {
  const { wallClock, offset, isLocal } = splitDate(value);
  return (
    <div class="pair date">
      <TextField
        type="datetime-local"
        label={label}
        value={wallClock}
        error={error}
        onChange={(next) => onChange(joinDate(next, isLocal ? undefined : offset))}
      />
      {wallClock && (
        <SelectField
          label={t('option_offset')}
          value={offset}
          options={utcOffsets.map((each) => [each, each])}
          onChange={(next) => onChange(joinDate(wallClock, next))}
        />
      )}
    </div>
  );
}

import type { JSX } from 'preact';
import type { Convention } from '@/lib/post/conventions';
import { t } from '@/lib/strings/t';
import { SelectField, TextField } from './fields';

interface ConventionFieldsProps {
  convention: Convention;
  values: Record<string, string>;
  onChange: (property: string, value: string) => void;
}

export function ConventionFields({ convention, values, onChange }: ConventionFieldsProps): JSX.Element {
  return (
    <div class="pair">
      {convention.properties.map(({ name, label, options }) => {
        const field = {
          label: t(label),
          value: values[name] ?? '',
          onChange: (value: string) => onChange(name, value),
        };
        if (!options) return <TextField {...field} />;
        return (
          <SelectField
            {...field}
            options={[
              ['', t('option_not_stated')],
              ...options.map(([value, text]) => [value, t(text)] as const),
            ]}
          />
        );
      })}
    </div>
  );
}

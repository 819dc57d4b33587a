import type { JSX, Ref } from 'preact';
import { useId } from 'preact/hooks';

interface FieldProps<T> {
  label: string;
  value: T;
  onChange: (value: T) => void;
  hint?: string;
}

interface TextFieldProps extends FieldProps<string> {
  type?: 'text' | 'search' | 'password' | 'datetime-local';
  name?: string;
  placeholder?: string;
  error?: string;
  autofocus?: boolean;
  min?: string;
  max?: string;
  ref?: Ref<HTMLInputElement>;
  onBlur?: () => void;
}

export function TextField({ label, onChange, hint, error, type, ...input }: TextFieldProps): JSX.Element {
  const id = useId();
  const note = error || hint;
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <input
        {...input}
        id={id}
        type={type as 'text'}
        dir="auto"
        autocomplete="off"
        aria-invalid={!!error}
        aria-describedby={note && `${id}-note`}
        onInput={(event) => onChange(event.currentTarget.value)}
      />
      {note && (
        <p id={`${id}-note`} class={error ? 'error' : 'muted'} role={error ? 'alert' : undefined}>
          {note}
        </p>
      )}
    </div>
  );
}

export function SelectField<T extends string | number>(
  props: FieldProps<T> & { options: (readonly [value: T, label: string])[] },
): JSX.Element {
  const { label, value, onChange, hint, options } = props;
  const id = useId();
  // A stored value that is no longer on offer stays visible rather than showing as another.
  const shown = options.some(([option]) => option === value)
    ? options
    : [...options, [value, String(value)] as const];
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <select
        id={id}
        value={value}
        aria-describedby={hint && `${id}-note`}
        onChange={(event) => onChange(shown[event.currentTarget.selectedIndex]![0])}
      >
        {shown.map(([option, text]) => (
          <option value={option}>{text}</option>
        ))}
      </select>
      {hint && (
        <p id={`${id}-note`} class="muted">
          {hint}
        </p>
      )}
    </div>
  );
}

export function CheckField({ label, value, onChange, hint }: FieldProps<boolean>): JSX.Element {
  const id = useId();
  return (
    <div class="check">
      <input
        id={id}
        type="checkbox"
        checked={value}
        aria-describedby={hint && `${id}-note`}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
      <div>
        <label for={id}>{label}</label>
        {hint && (
          <p id={`${id}-note`} class="muted">
            {hint}
          </p>
        )}
      </div>
    </div>
  );
}

import { Plus } from 'lucide';
import type { JSX } from 'preact';
import { useId } from 'preact/hooks';
import { IconButton } from '@/components/ui/icon';
import { missingSiteFields } from '@/lib/foreground/composer/validate';
import { dateProperties, targetProperties } from '@/lib/post/properties';
import type { Post } from '@/lib/post/post';
import { enteredIn, inWords, isEntered, siteFieldsOf, withoutEmptyMap } from '@/lib/post/site-types';
import { t } from '@/lib/strings/t';
import { DateField } from './date-field';
import { faultText } from './fault';
import { change, draft, faults, openings, post, siteCapabilities } from './state';

/** The site's properties that get a control. One that holds a nested object is only listed. */
export function editableSiteFields(shown: Post): string[] {
  return siteFieldsOf(shown, siteCapabilities.value.postTypes).filter((name) =>
    enteredIn(shown, name).every((value) => typeof value !== 'object'),
  );
}

function enter(name: string, values: unknown[]): void {
  const entries = Object.entries({ ...post.value.foreign, [name]: values });
  change({ foreign: withoutEmptyMap(entries.filter(([, each]) => each.some((value) => value !== ''))) });
}

interface FieldProps {
  name: string;
  label: string;
  error?: string;
}

/** Any property can hold several values, and any value several lines: the site does not say. */
function SiteField({ name, label, error }: FieldProps): JSX.Element {
  const id = useId();
  const stored = enteredIn(post.value, name);
  const values = stored.length > 0 ? stored : [''];
  const add = (): void => {
    enter(name, [...values, '']);
    requestAnimationFrame(() => document.getElementById(`${id}-${values.length}`)?.focus());
  };
  return (
    <div class="field site-field">
      <label id={id} for={`${id}-0`} class="clip" dir="auto">
        {label}
      </label>
      {values.map(String).map((text, index) => (
        <textarea
          id={`${id}-${index}`}
          dir="auto"
          rows={Math.min(text.split('\n').length, 8)}
          aria-label={index > 0 ? t('option_nth_value', label, index + 1) : undefined}
          aria-invalid={!!error}
          aria-describedby={error && `${id}-note`}
          value={text}
          onInput={(event) => enter(name, values.with(index, event.currentTarget.value))}
        />
      ))}
      {isEntered(values.at(-1)) && <IconButton icon={Plus} label={t('option_add_value')} onClick={add} />}
      {error && (
        <p id={`${id}-note`} class="error" role="alert">
          {error}
        </p>
      )}
    </div>
  );
}

/** A control for each property that the site lists for the post's type, and Pinion does not know. */
export function SiteFields(): JSX.Element {
  const names = editableSiteFields(post.value);
  const fault = faultText('siteField') ?? faultText('siteOption');
  const atFault =
    faults.value.siteField === 'fault_empty'
      ? names.slice(0, 1)
      : missingSiteFields(post.value, siteCapabilities.value, draft.value.editing?.original);
  const target = post.value.siteType && names.find((name) => targetProperties.includes(name));
  return (
    <>
      {names.map((name) => {
        const props = {
          key: `${name} ${openings.value}`,
          label: name === target ? t('composer_url') : inWords(name),
          error: atFault.includes(name) ? fault : undefined,
        };
        const [first = '', ...rest] = enteredIn(post.value, name);
        return dateProperties.includes(name) ? (
          <DateField {...props} value={String(first)} onChange={(value) => enter(name, [value, ...rest])} />
        ) : (
          <SiteField {...props} name={name} />
        );
      })}
    </>
  );
}

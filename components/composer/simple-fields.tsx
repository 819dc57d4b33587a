import type { JSX } from 'preact';
import { TextField } from '@/components/ui/fields';
import type { FieldSpec, SimpleField } from '@/lib/post/fields';
import { simpleFieldsOf } from '@/lib/post/properties';
import { t } from '@/lib/strings/t';
import { DateField } from './date-field';
import { faultText } from './fault';
import { change, draft, openings, post } from './state';

function SimpleInput({ name, input }: { name: SimpleField; input: FieldSpec['input'] }): JSX.Element {
  const Control = input === 'date' ? DateField : TextField;
  return (
    <Control
      label={t(`option_${name}`)}
      value={post.value[name] ?? ''}
      error={faultText(name)}
      onChange={(value) => change({ [name]: value })}
    />
  );
}

/** The controls of the post's simple fields, or of those that `only` picks. */
export function SimpleFields({
  only,
}: {
  only: (name: SimpleField, spec: FieldSpec) => boolean;
}): JSX.Element {
  const shown = simpleFieldsOf(post.value.type).filter(
    ([name, spec]) => spec.input !== 'own' && !(spec.isCreateOnly && draft.value.editing) && only(name, spec),
  );
  return (
    <>
      {shown.map(([name, { input }]) => (
        <SimpleInput key={`${name} ${openings.value}`} name={name} input={input} />
      ))}
    </>
  );
}

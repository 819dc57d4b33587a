import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { TextField } from '@/components/ui/fields';
import { isInForm } from '@/lib/post/site-types';
import { rsvpAnswers } from '@/lib/post/properties';
import { type Field, hasField, isOption } from '@/lib/post/types';
import { t } from '@/lib/strings/t';
import { Fault, faultProps, faultText } from './fault';
import { LocationFields } from './location-fields';
import { SimpleFields } from './simple-fields';
import { SiteFields } from './site-fields';
import { change, draft, phase, post } from './state';
import './options.css';

const readStatuses = ['to-read', 'reading', 'finished'] as const;

interface AnswersProps {
  name: 'rsvp' | 'readStatus';
  answers: [value: string, label: string][];
  /** What is sent when the user chooses none. */
  usual?: string;
}

function Answers({ name, answers, usual }: AnswersProps): JSX.Element {
  const chosen = post.value[name]?.toLowerCase() || usual;
  const title = t(`option_${name}`);
  return (
    <div>
      <div class="targets" role="radiogroup" aria-label={title} {...faultProps(name)} tabIndex={-1}>
        {name === 'rsvp' && <span class="muted">{title}</span>}
        {answers.map(([value, label]) => (
          <label class="chip">
            <input
              type="radio"
              name={name}
              value={value}
              checked={chosen === value}
              onChange={() => change({ [name]: value })}
            />
            {label}
          </label>
        ))}
      </div>
      <Fault of={name} />
    </div>
  );
}

function WorkField({ name, label }: { name: 'creator' | 'workId'; label: string }): JSX.Element {
  return (
    <TextField
      label={label}
      value={post.value[name] ?? ''}
      error={faultText(name)}
      onChange={(value) => change({ [name]: value })}
    />
  );
}

/** The fields that only some types have. */
export default function TypeFields(): JSX.Element {
  const has = (field: Field): boolean => hasField(post.value.type, field);
  // A site's type may have no Content, and the cursor then has nowhere to be.
  useLayoutEffect(() => {
    if (post.value.siteType && document.activeElement === document.body)
      document.querySelector<HTMLElement>('.sheet :is(input, textarea)')?.focus();
  }, [post.value.siteType]);
  return (
    <div class="type-fields" inert={phase.value === 'sending'}>
      {has('rsvp') && <Answers name="rsvp" answers={rsvpAnswers.map((one) => [one, t(`rsvp_${one}`)])} />}
      {has('creator') && (
        <div class="pair">
          <WorkField name="creator" label={t('option_creator')} />
          {has('workId') && <WorkField name="workId" label={t('option_work_id')} />}
        </div>
      )}
      {has('readStatus') && (
        <Answers
          name="readStatus"
          answers={readStatuses.map((one) => [one, t(`read_${one === 'to-read' ? 'to_read' : one}`)])}
          usual={draft.value.editing ? undefined : 'finished'}
        />
      )}
      {isInForm(post.value, 'location') && <LocationFields />}
      <SimpleFields only={(name) => !isOption(name) || isInForm(post.value, name)} />
      {post.value.siteType && <SiteFields />}
    </div>
  );
}

import type { JSX } from 'preact';
import { hasField, isOption, rsvpAnswers } from '@/lib/post/types';
import { t } from '@/lib/strings/t';
import { Fault, faultProps } from './fault';
import { SimpleFields } from './simple-fields';
import { change, post } from './state';
import './options.css';

function Rsvp(): JSX.Element {
  const { rsvp } = post.value;
  return (
    <div>
      <div
        class="targets"
        role="radiogroup"
        aria-label={t('option_rsvp')}
        {...faultProps('rsvp')}
        tabIndex={-1}
      >
        <span class="muted">{t('option_rsvp')}</span>
        {rsvpAnswers.map((answer) => (
          <label class="chip">
            <input
              type="radio"
              name="rsvp"
              checked={rsvp.toLowerCase() === answer}
              onChange={() => change({ rsvp: answer })}
            />
            {t(`rsvp_${answer}`)}
          </label>
        ))}
      </div>
      <Fault of="rsvp" />
    </div>
  );
}

/** The simple fields that the post's type lists. */
export default function TypeFields(): JSX.Element {
  return (
    <>
      {hasField(post.value.type, 'rsvp') && <Rsvp />}
      <SimpleFields only={(name) => !isOption(name)} />
    </>
  );
}

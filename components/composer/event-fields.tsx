import type { JSX } from 'preact';
import { t } from '@/lib/strings/t';
import { DateField } from './date-field';
import { Fault, faultProps, faultText } from './fault';
import './options.css';
import { change, post } from './state';

const answers = ['yes', 'maybe', 'interested', 'no'] as const;

export default function EventFields(): JSX.Element {
  const { type, rsvp, start, end } = post.value;
  if (type !== 'rsvp') {
    return (
      <>
        <DateField
          label={t('option_start')}
          value={start}
          error={faultText('start')}
          onChange={(value) => change({ start: value })}
        />
        <DateField
          label={t('option_end')}
          value={end}
          error={faultText('end')}
          onChange={(value) => change({ end: value })}
        />
      </>
    );
  }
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
        {answers.map((answer) => (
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

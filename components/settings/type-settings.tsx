import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { CheckField, SelectField } from '@/components/ui/fields';
import type { Capabilities } from '@/lib/micropub/capabilities';
import { type PostType, postTypes, typeNames } from '@/lib/post/types';
import type { AccountSettings } from '@/lib/records/account';
import { chosenTargets } from '@/lib/records/targets';
import { list } from '@/lib/strings/formats';
import { t } from '@/lib/strings/t';

interface Props {
  settings: AccountSettings;
  offer: Capabilities;
  onChange: (change: Partial<AccountSettings>) => void;
}

function typesOf({ postTypes: offered = [] }: Capabilities): [type: string, label: string][] {
  const own = offered.filter(({ type }) => !typeNames.includes(type as PostType));
  return [
    ...typeNames.map((type): [string, string] => [type, t(`type_${type}`)]),
    ...own.map(({ type, name }): [string, string] => [type, name]),
  ];
}

const toggled = (all: string[], one: string, isOn: boolean): string[] =>
  isOn ? [...all, one] : all.filter((each) => each !== one);

function ShownTypes({ settings, offer, onChange }: Props): JSX.Element {
  const shown = settings.shownTypes ?? typeNames.filter((type) => !postTypes[type].isRare);
  return (
    <details>
      <summary>{t('posting_types')}</summary>
      <div class="stack" role="group" aria-label={t('posting_types')}>
        <p class="muted">{t('posting_types_hint')}</p>
        <div class="type-choices">
          {typesOf(offer).map(([type, label]) => (
            <CheckField
              label={label}
              value={shown.includes(type)}
              onChange={(isOn) => onChange({ shownTypes: toggled(shown, type, isOn) })}
            />
          ))}
        </div>
        <div>
          <button type="button" onClick={() => onChange({ shownTypes: null })}>
            {t('posting_types_reset')}
          </button>
        </div>
      </div>
    </details>
  );
}

function Targets({ settings, offer, onChange }: Props): JSX.Element {
  const [type, setType] = useState('');
  const types = typesOf(offer);
  const { syndicateByType: byType = {} } = settings;
  const { [type]: _own, ...others } = byType;
  const apart = types.filter(([name]) => Object.hasOwn(byType, name)).map(([, label]) => label);
  const targets = chosenTargets({ type }, { settings }, offer);
  const choose = (uids: string[]): void =>
    onChange(type ? { syndicateByType: { ...others, [type]: uids } } : { syndicateTo: uids });
  return (
    <fieldset class="stack card choices">
      <legend class="muted">{t('posting_targets')}</legend>
      <SelectField
        label={t('posting_targets_for')}
        value={type}
        options={[['', t('posting_targets_all')], ...types]}
        hint={apart.length > 0 ? t('posting_targets_own', list(apart, 'narrow')) : undefined}
        onChange={setType}
      />
      {offer.syndicateTo?.map(({ uid, name }) => (
        <CheckField
          label={name}
          value={targets.includes(uid)}
          onChange={(isOn) => choose(toggled(targets, uid, isOn))}
        />
      ))}
      {type && (
        <div>
          <button type="button" onClick={() => onChange({ syndicateByType: others })}>
            {t('posting_targets_reset')}
          </button>
        </div>
      )}
    </fieldset>
  );
}

/** The types that an account shows, and what its new posts start with. */
export function TypeSettings(props: Props): JSX.Element {
  const { settings, offer, onChange } = props;
  const hasChoices = [offer.syndicateTo, offer.destinations, offer.channels].some((list) => list?.length);
  return (
    <>
      {!!offer.syndicateTo?.length && <Targets {...props} />}
      {hasChoices && (
        <CheckField
          label={t('posting_remember')}
          hint={t('posting_remember_hint')}
          value={settings.remembersChoices !== false}
          onChange={(remembersChoices) =>
            onChange({ remembersChoices, lastChoices: { destination: '', channel: '' } })
          }
        />
      )}
      <ShownTypes {...props} />
    </>
  );
}

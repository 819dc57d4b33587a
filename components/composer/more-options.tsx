import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { ConventionFields } from '@/components/ui/convention-fields';
import { SelectField, TextField } from '@/components/ui/fields';
import { lazy } from '@/components/ui/lazy';
import { send } from '@/lib/extension/messages';
import { openSettings } from '@/lib/extension/pages';
import { conventions } from '@/lib/post/conventions';
import { isInForm } from '@/lib/post/site-types';
import { isOption } from '@/lib/post/types';
import { isBlank } from '@/lib/records/draft';
import { t } from '@/lib/strings/t';
import { choicesOf } from './choices';
import { faultText } from './fault';
import { LocationFields } from './location-fields';
import { openFileDialog, wouldClosePopup } from './media/file-dialog';
import { OtherProperties } from './other-properties';
import { SendLaterField } from './send-later-field';
import { SimpleFields } from './simple-fields';
import { SiteFields } from './site-fields';
import { account, change, draft, phase, post, saved, startNew, warn } from './state';
import KeepCopyField from './keep-copy-field';
import './options.css';

const ExportButton = lazy(() => import('@/components/settings/data/export-button'));
const RequestDialog = lazy(() => import('./request-dialog'));
const VersionsDialog = lazy(() => import('./versions-dialog'));

function Choice({ name }: { name: 'status' | 'visibility' | 'destination' | 'channel' }): JSX.Element | null {
  const choices = choicesOf(name);
  if (choices.length === 0 && !post.value[name]) return null;
  const options = [
    ['', t('option_site_default')] as const,
    ...choices.map((choice) => [choice.uid, choice.name] as const),
  ];
  return (
    <SelectField
      label={t(`option_${name}`)}
      value={post.value[name]}
      options={options}
      onChange={(value) => change({ [name]: value })}
    />
  );
}

function Conventions(): JSX.Element {
  const { extra } = post.value;
  const enabled = account.value?.settings.conventions ?? {};
  // One that the post already has values for shows too, so that nothing is sent unseen.
  const shown = Object.entries(conventions).filter(
    ([id, { properties }]) => id in enabled || properties.some(({ name }) => extra[name]),
  );
  return (
    <>
      {shown.map(([id, convention]) => (
        <ConventionFields
          convention={convention}
          values={{ ...(!draft.value.editing && enabled[id]), ...extra }}
          onChange={(name, value) => change({ extra: { ...extra, [name]: value } })}
        />
      ))}
    </>
  );
}

function SyndicationUrls(): JSX.Element {
  // Kept as typed, so that the space before the next URL is not swallowed.
  const [typed, setTyped] = useState('');
  const split = (text: string): string[] => text.split(/,?\s+/).filter(Boolean);
  const stored = post.value.syndication.join(' ');
  const onChange = (value: string): void => {
    setTyped(value);
    change({ syndication: split(value) });
  };
  return (
    <TextField
      label={t('option_syndication')}
      hint={t('option_syndication_hint')}
      value={split(typed).join(' ') === stored ? typed : stored}
      error={faultText('syndication')}
      onChange={onChange}
    />
  );
}

function DraftActions(): JSX.Element {
  const [dialog, setDialog] = useState<'request' | 'versions'>();
  const picker = useRef<HTMLInputElement>(null);
  const onClose = (): void => setDialog(undefined);
  const openFile = (input: HTMLInputElement): void => {
    const [file, ...companions] = input.files ?? [];
    if (file)
      import('./open-markdown')
        .then(({ openMarkdown }) => openMarkdown(file, companions))
        .catch(warn)
        .finally(() => (input.value = ''));
  };
  const chooseFile = (): void =>
    wouldClosePopup() ? void openSettings('data').then(() => close()) : openFileDialog(picker.current!);
  const discard = (): void => {
    const { id } = draft.value;
    // A save that arrived after the removal would bring the draft back.
    void saved().then(() => send('draft.remove', { id }).catch(warn));
    startNew();
  };
  return (
    <div class="row">
      <button type="button" onClick={() => setDialog('request')}>
        {t('option_request')}
      </button>
      <button type="button" onClick={() => setDialog('versions')}>
        {t('option_versions')}
      </button>
      <ExportButton post={post.value} time={draft.value.updatedAt} url={draft.value.editing?.url} />
      <button type="button" onClick={chooseFile}>
        {t('option_open_file')}
      </button>
      <input
        ref={picker}
        type="file"
        accept=".md,.markdown,.txt,.zip,image/*,audio/*,video/*"
        multiple
        hidden
        onChange={(event) => openFile(event.currentTarget)}
      />
      <button type="button" class="danger" disabled={isBlank(draft.value)} onClick={discard}>
        {t('option_discard')}
      </button>
      {dialog === 'request' && <RequestDialog onClose={onClose} />}
      {dialog === 'versions' && <VersionsDialog onClose={onClose} />}
    </div>
  );
}

export default function MoreOptions(): JSX.Element {
  const section = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    section.current!.scrollIntoView({ block: 'nearest' });
    // The section lies before its button, so Tab would lead away from it.
    if (document.activeElement?.matches('footer [aria-expanded]'))
      section.current!.querySelector<HTMLElement>('input, select')!.focus({ preventScroll: true });
  }, []);

  const { editing, id } = draft.value;
  return (
    <section
      ref={section}
      class="stack options"
      aria-label={t('composer_options')}
      inert={phase.value === 'sending'}
    >
      <SimpleFields
        only={(name, { input, isCreateOnly }) =>
          isOption(name) && input === 'text' && !isCreateOnly && !isInForm(post.value, name)
        }
      />
      <div class="pair">
        <Choice name="status" />
        <Choice name="visibility" />
        {!editing && <Choice name="destination" />}
        {!editing && <Choice name="channel" />}
        <SimpleFields only={(name, { isCreateOnly }) => isOption(name) && !!isCreateOnly} />
      </div>
      <SimpleFields
        only={(name, { input, isCreateOnly }) => isOption(name) && input === 'date' && !isCreateOnly}
      />
      <SendLaterField />
      {!isInForm(post.value, 'location') && <LocationFields />}
      {!post.value.siteType && <SiteFields />}
      {(editing || post.value.syndication.length > 0) && <SyndicationUrls key={id} />}
      <Conventions />
      <OtherProperties />
      <KeepCopyField />
      <DraftActions />
    </section>
  );
}

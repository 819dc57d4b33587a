import { useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { lazy } from '@/components/ui/lazy';
import { type Field, postTypes, showsField } from '@/lib/post/types';
import { t } from '@/lib/strings/t';
import { Editor, wantsAttachments } from './editor';
import './fields.css';
import { Fault, faultProps } from './fault';
import { change, draft, phase, post, warn } from './state';
import { Syndication } from './syndication';
import { TagField } from './tag-field';
import { focusContent } from './text-field';

const ContextCard = lazy(() => import('./capture/context-card'));
const TypeFields = lazy(() => import('./type-fields'));
const Attachments = lazy(() => import('./media/attachments'));

const commonFields: Field[] = ['url', 'title', 'content', 'tags', 'media'];

async function completeAddress(): Promise<void> {
  const url = (await import('@/lib/post/url')).completeUrl(post.value.url);
  if (url && url !== post.value.url) change({ url });
}

function Line({ name, isOptional }: { name: 'url' | 'title'; isOptional?: boolean }): JSX.Element {
  const value = useComputed(() => post.value[name]).value;
  const label = t(`composer_${name}`);
  return (
    <div>
      <input
        class="line"
        name={name}
        dir="auto"
        autocomplete="off"
        inputMode={name === 'url' ? 'url' : 'text'}
        aria-label={label}
        placeholder={isOptional ? t('composer_optional', label) : label}
        value={value}
        readOnly={phase.value === 'sending'}
        {...faultProps(name)}
        onInput={(event) => change({ [name]: event.currentTarget.value })}
        onBlur={name === 'url' ? () => void completeAddress().catch(warn) : undefined}
        onKeyDown={(event) => {
          if (event.key !== 'Enter' || event.isComposing || event.ctrlKey || event.metaKey) return;
          event.preventDefault();
          focusContent();
        }}
      />
      <Fault of={name} />
    </div>
  );
}

/** The fields of the current type. Only what decides their presence is read here, so typing redraws none of it. */
export function Fields(): JSX.Element {
  const type = useComputed(() => post.value.type).value;
  const isHtml = useComputed(() => post.value.isHtml).value;
  const hasAttachments = useComputed(() => post.value.attachments.length > 0).value;
  const hasText = useComputed(() => /\S/.test(post.value.content)).value;
  const extraFields = useComputed(() => post.value.extraFields).value;
  const siteType = useComputed(() => post.value.siteType).value;
  const has = (field: Field): boolean => showsField({ type, extraFields, siteType }, field);
  const hasFiles = useComputed(() => post.value.attachments.some(({ isInline }) => !isInline)).value;
  const hiddenLine = useComputed(() =>
    (['title', 'url'] as const).find((name) => {
      const text = post.value[name];
      return text.trim() && text !== draft.value.prefilled?.[name] && !showsField(post.value, name);
    }),
  ).value;
  const { media, fields, requires } = postTypes[type];
  const holdsBack = (hasText && !has('content')) || (hasFiles && !has('media'));
  return (
    <>
      {has('url') && <Line name="url" isOptional={!requires.includes('url')} />}
      {has('url') && <ContextCard />}
      {has('title') && <Line name="title" isOptional={!requires.includes('title') && !siteType} />}
      {(siteType || fields.some((field) => !commonFields.includes(field))) && <TypeFields />}
      {has('content') ? <Editor takesFiles={has('media')} isHtml={isHtml} /> : <span class="grow" />}
      {holdsBack && <p class="muted">{t('composer_held_back')}</p>}
      {hiddenLine && <p class="muted">{t(`composer_held_back_${hiddenLine}`)}</p>}
      {has('media') && (media || siteType?.properties || hasAttachments || wantsAttachments.value) && (
        <div inert={phase.value === 'sending'}>
          <Attachments />
        </div>
      )}
      <Fault of="media" />
      {has('tags') && <TagField />}
      <Syndication />
    </>
  );
}

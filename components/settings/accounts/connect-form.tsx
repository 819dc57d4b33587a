import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { CheckField, TextField } from '@/components/ui/fields';
import { useAction } from '@/components/ui/use-action';
import type { SignIn } from '@/lib/records/sign-in';
import { send } from '@/lib/extension/messages';
import { t } from '@/lib/strings/t';
import { changeFields, closeForm, connect, fieldErrors, fields } from './connect-state';
import { Progress } from './progress';

function TokenFields(): JSX.Element {
  const { token, micropub, media, isTokenInBody } = fields.value;
  const errors = fieldErrors.value;
  return (
    <>
      <TextField
        label={t('connect_token')}
        name="token"
        type="password"
        hint={t('connect_token_hint')}
        value={token}
        error={errors.token}
        onChange={(value) => changeFields({ token: value })}
      />
      <TextField
        label={t('connect_micropub_endpoint')}
        placeholder={t('connect_optional')}
        hint={t('connect_endpoint_hint')}
        value={micropub}
        error={errors.micropub}
        onChange={(value) => changeFields({ micropub: value })}
      />
      <TextField
        label={t('connect_media_endpoint')}
        placeholder={t('connect_optional')}
        value={media}
        error={errors.media}
        onChange={(value) => changeFields({ media: value })}
      />
      <CheckField
        label={t('account_token_in_body')}
        value={isTokenInBody}
        onChange={(value) => changeFields({ isTokenInBody: value })}
      />
    </>
  );
}

export function ConnectForm({ signIn, canClose }: { signIn?: SignIn; canClose: boolean }): JSX.Element {
  const { address, usesToken } = fields.value;
  const action = useAction();
  const form = useRef<HTMLFormElement>(null);
  const kind = signIn?.state.kind;
  const isUnderWay = kind === 'running' || kind === 'paused';

  useEffect(() => {
    const name = usesToken && fields.value.address ? 'token' : 'address';
    form.current?.querySelector<HTMLElement>(`[name=${name}]`)?.focus();
  }, [usesToken]);

  const cancel = async (): Promise<void> => {
    if (!isUnderWay) closeForm();
    await send('account.cancel', null);
  };

  return (
    <form
      ref={form}
      class="connect-form card stack"
      spellcheck={false}
      autocapitalize="off"
      onSubmit={(event) => {
        event.preventDefault();
        if (kind !== 'running') action.run(() => connect(undefined, signIn));
      }}
    >
      <div class={usesToken ? 'stack' : 'connect-line'}>
        <TextField
          label={t('connect_your_site')}
          name="address"
          placeholder="example.com"
          value={address}
          error={fieldErrors.value.address}
          onChange={(value) => changeFields({ address: value })}
        />
        {usesToken && <TokenFields />}
        <button class="primary" aria-disabled={kind === 'running'}>
          {t('connect_button')}
        </button>
      </div>
      {action.alert}
      {signIn && <Progress signIn={signIn} />}
      <div class="row connect-ways">
        {!isUnderWay && (
          <>
            {action.button(t('connect_use_tab'), () => connect('tab', signIn), {
              class: kind ? '' : 'quiet',
            })}
            {kind === 'failed' &&
              signIn?.way === 'tab' &&
              action.button(t('connect_use_window'), () => connect('window', signIn))}
            <button
              type="button"
              class={kind ? '' : 'quiet'}
              onClick={() => changeFields({ usesToken: !usesToken })}
            >
              {t(usesToken ? 'connect_use_sign_in' : 'connect_use_token')}
            </button>
          </>
        )}
        {(isUnderWay || canClose) && action.button(t('cancel'), cancel, { class: 'quiet' })}
      </div>
    </form>
  );
}

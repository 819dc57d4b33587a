import { LocateFixed } from 'lucide';
import type { JSX } from 'preact';
import { TextField } from '@/components/ui/fields';
import { Icon } from '@/components/ui/icon';
import { useAction } from '@/components/ui/use-action';
import { fail } from '@/lib/strings/problem';
import { t } from '@/lib/strings/t';
import { faultText } from './fault';
import { change, post, surface } from './state';

async function locate(): Promise<void> {
  const { coords } = await new Promise<GeolocationPosition>((resolve, reject) => {
    navigator.geolocation.getCurrentPosition(resolve, reject, { timeout: 15_000 });
  }).catch(({ code, PERMISSION_DENIED }: GeolocationPositionError) => {
    if (code !== PERMISSION_DENIED) return fail('option_location_unknown');
    return fail(surface === 'popout' ? 'option_location_denied' : 'option_location_needs_tab');
  });
  change({ coordinates: `${coords.latitude.toFixed(5)}, ${coords.longitude.toFixed(5)}` });
}

export function LocationFields(): JSX.Element {
  const { place, coordinates } = post.value;
  const { run, isBusy, alert } = useAction();
  return (
    <>
      <div class="pair">
        <TextField
          label={t('option_place')}
          value={place}
          error={faultText('place') ?? faultText('venue')}
          onChange={(value) => change({ place: value })}
        />
        <TextField
          label={t('option_coordinates')}
          placeholder="48.8584, 2.2945"
          value={coordinates}
          error={faultText('coordinates')}
          onChange={(value) => change({ coordinates: value })}
        />
      </div>
      <div>
        <button type="button" class="quiet" disabled={isBusy} onClick={() => run(locate)}>
          <Icon of={LocateFixed} />
          {t('option_locate')}
        </button>
      </div>
      {alert}
    </>
  );
}

import { RefreshCw } from 'lucide';
import type { JSX } from 'preact';
import { SelectField, TextField } from '@/components/ui/fields';
import { IconButton } from '@/components/ui/icon';
import { type PostType, postTypes } from '@/lib/post/types';
import type { Filter } from '@/lib/records/post-list';
import { t } from '@/lib/strings/t';

const statuses = ['published', 'scheduled', 'draft', 'deleted'] as const;
const types = Object.keys(postTypes) as PostType[];

interface FiltersProps {
  filter: Filter;
  onChange: (filter: Filter) => void;
  onRefresh: () => void;
}

export function Filters({ filter, onChange, onRefresh }: FiltersProps): JSX.Element {
  return (
    <div class="row posts-filters" role="search">
      <TextField
        type="search"
        label={t('search')}
        value={filter.search}
        onChange={(search) => onChange({ ...filter, search })}
      />
      <SelectField<Filter['type']>
        label={t('posts_type')}
        value={filter.type}
        options={[['', t('posts_all_types')], ...types.map((type) => [type, t(`type_${type}`)] as const)]}
        onChange={(type) => onChange({ ...filter, type })}
      />
      <SelectField<Filter['status']>
        label={t('posts_status')}
        value={filter.status}
        options={[
          ['', t('posts_all_statuses')],
          ...statuses.map((one) => [one, t(`posts_status_${one}`)] as const),
        ]}
        onChange={(status) => onChange({ ...filter, status })}
      />
      <IconButton icon={RefreshCw} label={t('posts_refresh')} onClick={onRefresh} />
    </div>
  );
}

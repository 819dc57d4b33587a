import { mountComposer } from '@/components/composer/mount';

void mountComposer();

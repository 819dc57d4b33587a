import { headline } from '@/lib/post/headline';
import type { Job } from './outbox';

export function jobTitle(job: Job): string {
  return 'post' in job ? headline(job.post) : job.title;
}

import type { JSX } from 'preact';
import type { Checked } from '@/lib/foreground/composer/validate';
import { t } from '@/lib/strings/t';
import { faults } from './state';

export function faultText(field: Checked): string | undefined {
  const key = faults.value[field];
  return key && t(key);
}

/** Ties a control to its `Fault`. */
export function faultProps(field: Checked): { 'aria-invalid'?: true; 'aria-describedby'?: string } {
  return faults.value[field] ? { 'aria-invalid': true, 'aria-describedby': `fault-${field}` } : {};
}

export function Fault({ of }: { of: Checked }): JSX.Element | null {
  const text = faultText(of);
  return text ? (
    <p id={`fault-${of}`} class="error" role="alert">
      {text}
    </p>
  ) : null;
}

import type { IconNode } from 'lucide';
import { h, type JSX } from 'preact';

export function Icon({ of }: { of: IconNode }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      {of.map(([tag, attributes]) => h(tag, attributes))}
    </svg>
  );
}

interface IconButtonProps {
  icon: IconNode;
  label: string;
  onClick: () => void;
  pressed?: boolean;
  expanded?: boolean;
  disabled?: boolean;
  shortcut?: string;
  tabIndex?: number;
}

export function IconButton({
  icon,
  label,
  pressed,
  expanded,
  shortcut,
  ...rest
}: IconButtonProps): JSX.Element {
  return (
    <button
      type="button"
      class="quiet"
      title={shortcut ? `${label} (${shortcut})` : label}
      aria-label={label}
      aria-pressed={pressed}
      aria-expanded={expanded}
      {...rest}
    >
      <Icon of={icon} />
    </button>
  );
}

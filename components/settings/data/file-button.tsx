import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';

interface FileButtonProps {
  label: string;
  accept: string;
  multiple?: boolean;
  disabled?: boolean;
  onChoose: (files: File[]) => void;
}

export function FileButton({ label, disabled, onChoose, ...picker }: FileButtonProps): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const choose = (): void => {
    const files = [...input.current!.files!];
    // Otherwise choosing the same file again, after mending it, would fire no event.
    input.current!.value = '';
    if (files.length > 0) onChoose(files);
  };
  return (
    <>
      <button type="button" disabled={disabled} onClick={() => input.current!.click()}>
        {label}
      </button>
      <input {...picker} ref={input} type="file" hidden aria-label={label} onChange={choose} />
    </>
  );
}

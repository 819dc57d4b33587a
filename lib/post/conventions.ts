import type { StringKey } from '@/lib/strings/keys';

export interface Convention {
  name: StringKey;
  about: StringKey;
  creditUrl: string;
  /** Each is sent as a one-string array. Without `options` it is free text. */
  properties: { name: string; label: StringKey; options?: [value: string, label: StringKey][] }[];
}

/** Extra properties that an account can opt in to. Another convention is another entry. */
export const conventions: Record<string, Convention> = {
  ai: {
    name: 'ai_name',
    about: 'ai_about',
    creditUrl: 'https://rmendes.net/ai',
    properties: [
      {
        name: 'ai-text-level',
        label: 'ai_text',
        options: [
          ['0', 'ai_text_0'],
          ['1', 'ai_text_1'],
          ['2', 'ai_text_2'],
          ['3', 'ai_text_3'],
        ],
      },
      {
        name: 'ai-code-level',
        label: 'ai_code',
        options: [
          ['0', 'ai_code_0'],
          ['1', 'ai_code_1'],
          ['2', 'ai_code_2'],
        ],
      },
      { name: 'ai-tools', label: 'ai_tools' },
      { name: 'ai-description', label: 'ai_description' },
    ],
  },
};

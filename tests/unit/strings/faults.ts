type Strings = Record<string, string>;

const placeholders = (text: string): string[] => [...new Set(text.match(/\$\d+/g))].sort();

/** For each plural form of the language, the everyday counts that take it. French has a form for millions only. */
function countsByForm(language: string): Map<string, number[]> {
  const rules = new Intl.PluralRules(language.replace('_', '-'));
  const counts = Array.from({ length: 1000 }, (_, count) => count);
  return new Map(
    rules
      .resolvedOptions()
      .pluralCategories.map((form) => [form, counts.filter((count) => rules.select(count) === form)]),
  );
}

interface Expected {
  source: string;
  isOptional?: boolean;
  /** The form stands for one number only, so a word can take its place: "A photo". */
  maySpellCount?: boolean;
}

function expectedKeys(language: string, english: Strings): Map<string, Expected> {
  const forms = countsByForm(language);
  const expected = new Map<string, Expected>();
  for (const [key, text] of Object.entries(english)) {
    const stem = /^(.+)_(one|other)$/.exec(key)?.[1];
    const source = stem && english[`${stem}_other`];
    if (!source) expected.set(key, { source: text });
    else
      for (const [form, { length }] of forms)
        expected.set(`${stem}_${form}`, {
          source,
          isOptional: length === 0 && form !== 'other',
          maySpellCount: length === 1,
        });
  }
  return expected;
}

function faultIn(text: unknown, { source, isOptional, maySpellCount }: Expected): string | undefined {
  if (text === undefined) return isOptional ? undefined : 'is missing';
  if (typeof text !== 'string' || !text.trim()) return 'has no text';
  // Browsers read "$1$" as a named placeholder, and Chromium then refuses to load the extension.
  if (/\$[\w@]+\$/.test(text)) return 'needs a space or a mark between its placeholders';
  if (/\$(?!\d)/.test(text)) return 'has a $ that is no placeholder';
  const [found, wanted] = [text, source].map((one) =>
    placeholders(one)
      .filter((name) => !maySpellCount || name !== '$1')
      .join(' '),
  );
  return found === wanted ? undefined : `has the placeholders [${found}], not [${wanted}]`;
}

/** What is wrong with a language's strings, one line for each key. */
export function faultsOf(language: string, strings: Strings, english: Strings): string[] {
  const expected = expectedKeys(language, english);
  return [...new Set([...expected.keys(), ...Object.keys(strings)])].flatMap((key) => {
    const wanted = expected.get(key);
    const fault = wanted ? faultIn(strings[key], wanted) : 'is not a key or plural form of this language';
    return fault ? `${key} ${fault}` : [];
  });
}

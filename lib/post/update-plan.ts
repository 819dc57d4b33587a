import { isTag } from './from-mf2';
import { type Mf2, type Properties, textOf } from './mf2';
import type { Change } from './update-changes';
import { isSame } from './update-values';

/** The body of one update request, without `action` and `url`. */
export interface Operation {
  replace?: Properties;
  add?: Properties;
  delete?: Properties | string[];
}

export type UpdateStyle =
  | 'replace-only'
  // `replace` stores only the first of several values.
  | 'replaces-first-only'
  // Deleting a list by its name would also remove members that the source does not show.
  | 'removes-by-value';

interface Work {
  add: Properties;
  removeValues: Properties;
  replace: Properties;
  remove: string[];
}

const texts = ['name', 'content', 'summary'];

/** The stored text that a chip or a line of the composer stands for. */
export function memberText(property: string, value: unknown): string | undefined {
  return property !== 'category' || isTag(value) ? textOf(value).trim() : undefined;
}

/** Leaves out what `current` has already, which is what makes an interrupted update safe to run again. */
function remainingWork(current: Mf2, changes: Change[], style?: UpdateStyle): Work {
  const work: Work = { add: {}, removeValues: {}, replace: {}, remove: [] };
  for (const change of changes) {
    const { property } = change;
    const stored = current.properties[property] ?? [];
    if (change.kind === 'whole') {
      if (isSame(stored, change.values)) continue;
      if (change.values.length > 0) work.replace[property] = change.values;
      else if (style === 'replace-only') work.replace[property] = texts.includes(property) ? [''] : [];
      else work.remove.push(property);
      continue;
    }
    const add = change.add.filter((text) => !stored.some((value) => memberText(property, value) === text));
    const gone = stored.filter((value) => change.remove.some((text) => memberText(property, value) === text));
    if (style === 'replace-only') {
      if (add.length + gone.length > 0)
        work.replace[property] = [...stored.filter((value) => !gone.includes(value)), ...add];
      continue;
    }
    if (add.length > 0) work.add[property] = add;
    if (gone.length === 0) continue;
    // Indiekit fails to remove a property's only value.
    if (gone.length === stored.length && add.length === 0 && style !== 'removes-by-value')
      work.remove.push(property);
    else work.removeValues[property] = gone;
  }
  return work;
}

const isEmpty = (part: object): boolean => Object.keys(part).length === 0;
const split = (part: Properties): Properties[] =>
  Object.entries(part).map(([name, values]) => ({ [name]: values }));

/**
 * The requests that make `changes` to `current`. Each holds one operation, and an `add` one property, because servers
 * drop the rest of a mixed request and still answer "done". Additions come before removals, so that a post is never
 * left emptier than it will end up.
 */
export function planUpdate(current: Mf2, changes: Change[], style?: UpdateStyle): Operation[] {
  const { add, removeValues, replace, remove } = remainingWork(current, changes, style);
  const several = Object.entries(replace).filter(
    ([, values]) => style === 'replaces-first-only' && values.length > 1,
  );
  const firsts = Object.fromEntries(several.map(([name, values]) => [name, values.slice(0, 1)]));
  return [
    ...split(add).map((one) => ({ add: one })),
    ...split(removeValues).map((one) => ({ delete: one })),
    ...(isEmpty(replace) ? [] : [{ replace: { ...replace, ...firsts } }]),
    ...several.map(([name, values]) => ({ add: { [name]: values.slice(1) } })),
    ...(isEmpty(remove) ? [] : [{ delete: remove }]),
  ];
}

/** What a conforming server makes of `source`. */
export function applyOperation(source: Mf2, { replace, add = {}, delete: deletion = [] }: Operation): Mf2 {
  const properties = { ...source.properties, ...replace };
  for (const [name, values] of Object.entries(add))
    properties[name] = [...(properties[name] ?? []), ...values];
  const removals = Array.isArray(deletion)
    ? deletion.map((name) => [name, properties[name]] as const)
    : Object.entries(deletion);
  for (const [name, gone = []] of removals) {
    properties[name] = (properties[name] ?? []).filter(
      (value) => !gone.some((old) => isSame([old], [value])),
    );
    if (properties[name].length === 0) delete properties[name];
  }
  return { ...source, properties };
}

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

export interface Quirks {
  /** Each request costs something, and mixed requests are safe. */
  prefersOneRequest?: boolean;
  /** `replace` stores only the first of several values. */
  replacesFirstOnly?: boolean;
  /** Properties that the server resets unless every request repeats them. */
  repeat?: Properties;
}

interface Work {
  add: Properties;
  removeValues: Properties;
  replace: Properties;
  remove: string[];
}

/** The stored text that a chip or a line of the composer stands for. */
export function memberText(property: string, value: unknown): string | undefined {
  return property !== 'category' || isTag(value) ? textOf(value).trim() : undefined;
}

/** Leaves out what `current` has already, which is what makes an interrupted update safe to run again. */
function remainingWork(current: Mf2, changes: Change[]): Work {
  const work: Work = { add: {}, removeValues: {}, replace: {}, remove: [] };
  for (const change of changes) {
    const { property } = change;
    const stored = current.properties[property] ?? [];
    if (change.kind === 'whole') {
      if (isSame(stored, change.values)) continue;
      if (change.values.length > 0) work.replace[property] = change.values;
      else work.remove.push(property);
      continue;
    }
    const add = change.add.filter((text) => !stored.some((value) => memberText(property, value) === text));
    const gone = stored.filter((value) => change.remove.some((text) => memberText(property, value) === text));
    if (add.length > 0) work.add[property] = add;
    if (gone.length === 0) continue;
    // Indiekit fails to remove a property's only value.
    if (gone.length === stored.length && add.length === 0) work.remove.push(property);
    else work.removeValues[property] = gone;
  }
  return work;
}

const isEmpty = (part: object): boolean => Object.keys(part).length === 0;
const split = (part: Properties): Properties[] =>
  Object.entries(part).map(([name, values]) => ({ [name]: values }));

/** Additions come before removals, so that a post is never left emptier than it will end up. */
function separately(
  { add, removeValues, replace, remove }: Work,
  { replacesFirstOnly }: Quirks,
): Operation[] {
  const several = Object.entries(replace).filter(([, values]) => replacesFirstOnly && values.length > 1);
  const firsts = Object.fromEntries(several.map(([name, values]) => [name, values.slice(0, 1)]));
  return [
    ...split(add).map((one) => ({ add: one })),
    ...split(removeValues).map((one) => ({ delete: one })),
    ...(isEmpty(replace) ? [] : [{ replace: { ...replace, ...firsts } }]),
    ...several.map(([name, values]) => ({ add: { [name]: values.slice(1) } })),
    ...(isEmpty(remove) ? [] : [{ delete: remove }]),
  ];
}

function together({ add, removeValues, replace, remove }: Work): Operation[] {
  const [deletion, ...later] = [removeValues, remove].filter((part) => !isEmpty(part));
  const first: Operation = {
    ...(!isEmpty(replace) && { replace }),
    ...(!isEmpty(add) && { add }),
    ...(deletion && { delete: deletion }),
  };
  return [first, ...later.map((part) => ({ delete: part }))].filter((operation) => !isEmpty(operation));
}

/**
 * The requests that make `changes` to `current`. Each holds one operation, and an `add` one property, because servers
 * drop the rest of a mixed request and still answer "done".
 */
export function planUpdate(current: Mf2, changes: Change[], quirks: Quirks = {}): Operation[] {
  const work = remainingWork(current, changes);
  const operations = quirks.prefersOneRequest ? together(work) : separately(work, quirks);
  return operations.map((operation) => {
    const replace = { ...quirks.repeat, ...operation.replace };
    // Indiekit refuses a request that has nothing but `delete`; an empty `replace` satisfies it.
    return operation.delete || !isEmpty(replace) ? { ...operation, replace } : operation;
  });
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

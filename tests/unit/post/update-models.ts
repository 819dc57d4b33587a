// How servers treat an update, written apart from the code under test. Each throws where the server answers an error.
import { isDeepStrictEqual } from 'node:util';
import type { Properties } from '@/lib/post/mf2';
import type { Operation, UpdateStyle } from '@/lib/post/update-plan';

type Apply = (properties: Properties, operation: Operation) => Properties;

const byTheSpec: Apply = (properties, { replace = {}, add = {}, delete: remove = [] }) => {
  const next = structuredClone({ ...properties, ...replace });
  for (const [name, values] of Object.entries(add)) (next[name] ??= []).push(...values);
  for (const [name, values] of Object.entries(next)) {
    const gone = Array.isArray(remove) ? (remove.includes(name) ? values : []) : (remove[name] ?? []);
    next[name] = values.filter((value) => !gone.some((other) => isDeepStrictEqual(value, other)));
    if (next[name].length === 0) delete next[name];
  }
  return next;
};

const firstProperty = (part: Properties = {}) => Object.fromEntries(Object.entries(part).slice(0, 1));

const indiekit: Apply = (properties, operation) => {
  if (!operation.replace && !operation.add) throw new Error('400: only delete');
  const removed = Array.isArray(operation.delete) ? [] : Object.keys(operation.delete ?? {});
  if (removed.some((name) => properties[name]?.length === 1)) throw new Error('500: the only value');
  const replace = Object.fromEntries(
    Object.entries(operation.replace ?? {}).filter(([, values]) => values.length),
  );
  return byTheSpec(properties, { ...operation, replace, add: firstProperty(operation.add) });
};

const earlyIndiekit: Apply = (properties, operation) => {
  const firsts = Object.entries(operation.replace ?? {}).map(([name, values]) => [name, values.slice(0, 1)]);
  return indiekit(properties, { ...operation, replace: Object.fromEntries(firsts) });
};

const wordPress: Apply = (properties, operation) => {
  const added = Object.keys(operation.add ?? {});
  if (added.some((name) => !['category', 'syndication'].includes(name)))
    throw new Error('400: cannot add that');
  return byTheSpec(properties, operation);
};

const benjifs: Apply = (properties, { add, delete: remove, replace }) => {
  const next = byTheSpec(properties, add ? { add } : remove ? { delete: remove } : { replace });
  if (isDeepStrictEqual(next, properties)) throw new Error('400: nothing to update');
  return next;
};

const replaceOnly: Apply = (properties, { replace = {} }) =>
  byTheSpec(properties, {
    replace,
    delete: Object.keys(replace).filter((name) => !replace[name]![0]),
  });

export const servers: [name: string, apply: Apply, style?: UpdateStyle][] = [
  ['the specification', byTheSpec],
  ['Indiekit', indiekit],
  ['Indiekit 0.1', earlyIndiekit, 'replaces-first-only'],
  ['WordPress', wordPress, 'removes-by-value'],
  ['WordPress at an unusual endpoint', wordPress],
  ['a server that only replaces', replaceOnly, 'replace-only'],
  ['@benjifs/micropub', benjifs],
];

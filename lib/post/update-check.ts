import { isRecord, type Mf2 } from './mf2';
import { membersIn } from './subject';
import type { Basis, Change } from './update-changes';
import { memberText } from './update-plan';
import { isSame, resembles } from './update-values';

/** A server's bookkeeping and other people's responses, which change without anyone editing the post. */
const volatile =
  /^(mp-.*|updated|modified|post-type|client_id|comments?|like|repost|mention|bookmark|num-comments)$/;

const valuesIn = ({ properties }: Mf2, property: string): unknown[] => properties[property] ?? [];

/** @benjifs/micropub gives a nested object as microformats once, and as JF2 when it is asked again. */
function inOneShape(values: unknown[]): unknown[] {
  return values.map((value) => {
    if (!isRecord(value)) return value;
    const members = Object.entries(membersIn(value)).map(([name, inner]) => [name, inOneShape(inner)]);
    return [value.value, Object.fromEntries(members)];
  });
}

/**
 * The properties that someone else changed since the post was loaded. `isApproximate` is for when the loaded source is
 * known to be out of date by Pinion's own doing: then only what the update would overwrite can be judged.
 */
export function changedElsewhere(
  basis: Basis,
  current: Mf2,
  changes: Change[],
  isApproximate: boolean,
): string[] {
  const names = new Set([...Object.keys(basis.source.properties), ...Object.keys(current.properties)]);
  return [...names].filter((property) => {
    const [loaded, now] = [valuesIn(basis.source, property), valuesIn(current, property)];
    if (volatile.test(property) || isSame(inOneShape(loaded), inOneShape(now))) return false;
    const change = changes.find((one) => one.property === property);
    if (!isApproximate) return !(change?.kind === 'whole' && isSame(change.values, now));
    if (change?.kind !== 'whole') return false;
    // The last is how a list looks between the two requests that replace it on some servers.
    const expected = [
      loaded,
      change.values,
      ...(change.values.length > 1 ? [change.values.slice(0, 1)] : []),
    ];
    return !expected.some((values) => resembles(property, values, now, basis.url));
  });
}

function isIgnored(change: Change, before: unknown[], after: unknown[], base: string): boolean {
  const { property } = change;
  if (change.kind === 'members') {
    const texts = after.map((value) => memberText(property, value));
    // A server may file a tag under the spelling it knows.
    const isThere = (text: string): boolean =>
      texts.some((stored) => stored?.toLowerCase() === text.toLowerCase());
    return !change.add.every(isThere) || change.remove.some((text) => texts.includes(text));
  }
  if (isSame(change.values, after)) return false;
  if (change.values.length !== after.length) return true;
  // A value that moved at all was taken, in the server's own shape.
  if (!isSame(before, after)) return false;
  return !(
    ['published', 'photo', 'featured'].includes(property) && resembles(property, change.values, after, base)
  );
}

/** The properties whose change does not show in the post as it was read back. Commands (`mp-*`) never show. */
export function ignoredChanges(changes: Change[], before: Mf2, after: Mf2, base: string): string[] {
  return changes
    .filter(({ property }) => !property.startsWith('mp-'))
    .filter((change) =>
      isIgnored(change, valuesIn(before, change.property), valuesIn(after, change.property), base),
    )
    .map(({ property }) => property);
}

import type { StringKey } from './keys';
import { t } from './t';

type Name = { [K in StringKey]: K extends `type_${infer Type}` ? Type : never }[StringKey];

/** Pinion's word for a post's type, or the site's for one of its own. */
export function typeName({ type, siteType }: { type: Name; siteType?: { name: string } }): string {
  return siteType?.name ?? t(`type_${type}`);
}

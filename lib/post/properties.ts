// What reading and sending a post need to know of the tables of types and fields. The popup opens without it.
import { simpleFields } from './fields';
import { hasField, isOption, type PostType, postTypes, typeNames } from './types';

/** The properties that name what a post is about. */
export const targetProperties: string[] = typeNames.flatMap((name) => postTypes[name].target ?? []);

export const dateProperties: string[] = simpleFields.flatMap(([, { property, input }]) =>
  input === 'date' ? property : [],
);

export const rsvpAnswers = ['yes', 'maybe', 'interested', 'no'] as const;

/** The simple fields that a post of this type shows and sends. */
export function simpleFieldsOf(type: PostType): typeof simpleFields {
  return simpleFields.filter(([name]) => isOption(name) || hasField(type, name));
}

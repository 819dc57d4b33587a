import { expect, test } from 'vitest';
import { locationValue, parseCoordinates } from '@/lib/post/location';

test.each([
  ['52.52, 13.405', [52.52, 13.405]],
  [' −33.9 +151.2 ', [-33.9, 151.2]],
  ['33.9° S, 70.6° W', [-33.9, -70.6]],
  ['geo:52.52,13.405;u=35', [52.52, 13.405]],
  ['geo:52.52,13.405,34;u=35', [52.52, 13.405]],
  ['-90,180', [-90, 180]],
  ['90.1, 0', undefined],
  ['0, 181', undefined],
  ['52.52', undefined],
  ['52,52, 13,405', undefined],
  ['Berlin', undefined],
])('%j is at %j', (text, point) => expect(parseCoordinates(text)).toEqual(point));

test.each([
  [' Berlin ', '', 'Berlin'],
  ['', '0, -0.5', 'geo:0,-0.5'],
  [
    'Pier',
    '0, -0.5',
    { type: ['h-adr'], properties: { name: ['Pier'], latitude: ['0'], longitude: ['-0.5'] } },
  ],
  [' ', ' ', ''],
])('the place %j at %j is sent as %j', (place, coordinates, value) =>
  expect(locationValue(place, coordinates)).toEqual(value),
);

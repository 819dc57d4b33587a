const jsonLd = (data: object) => `<script type="application/ld+json">${JSON.stringify(data)}</script>`;

export const book = `<meta charset="utf-8"><title>Tides, in paperback</title><p>A book.</p>${jsonLd({
  '@type': 'Book',
  name: 'Tides',
  author: { name: 'Harbour Keeper' },
  isbn: '9783161484100',
})}`;

export const cafe = jsonLd({
  '@type': 'CafeOrCoffeeShop',
  name: 'Pier Café',
  geo: { latitude: 50.5, longitude: -3.25 },
});

export const siteTypes = [
  {
    type: 'recipe',
    name: '<b>Recipe</b>',
    h: 'recipe',
    properties: ['name', 'ingredient', 'cookTime', 'summary', 'content'],
    'required-properties': ['name', 'ingredient'],
  },
];

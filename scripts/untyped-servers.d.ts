// The servers that `npm start` and the tests run come without types.
declare module '@benjifs/micropub';
declare module '@indiekit/endpoint-media';
declare module '@indiekit/endpoint-micropub';
declare module 'express';
declare module 'micropub-express';
declare module 'oidc-provider';

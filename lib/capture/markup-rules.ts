const words = (list: string): Set<string> => new Set(list.trim().split(/\s+/));

/** Any other element is left out and its children stay. */
export const keptElements = words(`
  a abbr address article aside b bdi bdo big blockquote body br button caption center cite code col colgroup dd
  del details dfn div dl dt em fieldset figcaption figure font footer h1 h2 h3 h4 h5 h6 header hgroup hr html i
  img ins kbd label legend li main mark menu nav ol p picture pre q rp rt ruby s samp section small span strike
  strong style sub summary sup table tbody td tfoot th thead time tr tt u ul var wbr
  svg g path circle ellipse line polygon polyline rect text tspan
  math mfrac mi mn mo mover mroot mrow msqrt msub msubsup msup mtable mtd mtext mtr munder munderover semantics
`);

/** Left out with all that is in them: code, other documents, and whatever holds a form value. */
export const droppedElements = words(`
  script noscript template iframe frameset object applet noembed noframes xmp plaintext dialog annotation
  textarea select datalist output title defs symbol
`);

export const voidElements = words('br col hr img wbr');

/** `href`, `src` and `cite` are kept too, as absolute web addresses. */
export const keptAttributes = words(`
  abbr align alt aria-hidden aria-label class color colspan datetime dir headers height hidden id lang media
  open rel reversed role rowspan scope span start style title valign width
  cx cy d display fill fill-rule points r rx ry stroke stroke-linecap stroke-linejoin stroke-width transform
  viewbox x x1 x2 y y1 y2
`);

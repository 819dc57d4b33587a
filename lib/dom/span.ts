import { ancestry, isText, shownChildren } from './rendering';

/** Like a range, but its ends may be in different shadow trees. */
export type Span = Pick<AbstractRange, 'startContainer' | 'startOffset' | 'endContainer' | 'endOffset'>;

interface Edge {
  node: Node;
  /** In a text, a number of characters. In an element, 0 for its start and 1 for its end. */
  offset: number;
  path: Set<Node>;
}

function edge(container: Node, offset: number): Edge {
  const child = container.childNodes[offset];
  const node =
    child && offset > 0
      ? child
      : (container as ShadowRoot).host && container.nodeType === Node.DOCUMENT_FRAGMENT_NODE
        ? (container as ShadowRoot).host
        : container;
  return {
    node,
    offset: isText(container) ? offset : child || offset === 0 ? 0 : 1,
    path: new Set(ancestry(node)),
  };
}

/** Follows a walk through the page as it is drawn, and tells where that stands in relation to a span. */
export class Cursor {
  place: 'before' | 'inside' | 'after' = 'before';
  readonly start: Edge;
  readonly end: Edge;

  constructor(span: Span) {
    this.start = edge(span.startContainer, span.startOffset);
    this.end = edge(span.endContainer, span.endOffset);
  }

  /** The elements around the whole span, innermost first. */
  around(): Element[] {
    return [...this.start.path].filter(
      (node) => this.end.path.has(node) && node.nodeType === Node.ELEMENT_NODE,
    ) as Element[];
  }

  /** Calls `visit` for each child. It need not go into them. */
  walk(parent: Node, visit: (node: Node) => void): void {
    this.#enter(parent);
    for (const node of shownChildren(parent)) {
      if (!isText(node)) this.#enter(node);
      visit(node);
      if (this.place === 'before' && this.start.path.has(node)) this.place = 'inside';
      if (this.end.path.has(node)) this.place = 'after';
    }
  }

  /** Whether any of the node that is being visited is in the span. */
  touches(node: Node): boolean {
    return this.place === 'inside' || (this.place === 'before' && this.start.path.has(node));
  }

  /** The text that is being visited: before, in and after the span. */
  cut(node: Text): [string, string, string] {
    const { data } = node;
    if (!this.touches(node)) return this.place === 'before' ? [data, '', ''] : ['', '', data];
    const from = node === this.start.node ? this.start.offset : 0;
    const to = node === this.end.node ? this.end.offset : data.length;
    return [data.slice(0, from), data.slice(from, to), data.slice(to)];
  }

  #enter(node: Node): void {
    if (node === this.start.node && this.start.offset === 0 && this.place === 'before') this.place = 'inside';
    if (node === this.end.node && this.end.offset === 0) this.place = 'after';
  }
}

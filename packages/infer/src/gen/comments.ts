import type { Comment, Span, SyntaxFile } from "@rbs/dsl";

/** An argument, element or entry, with the comments that go where it goes. */
export interface Item<Node extends Span> {
  readonly node: Node;
  readonly above: readonly string[];
  readonly after: string | undefined;
}

export interface Items<Node extends Span> {
  /** On the line of the opening bracket. */
  readonly opening: string | undefined;
  readonly items: readonly Item<Node>[];
  /** After the last item. */
  readonly closing: readonly string[];
}

/** `# keep`, alone or before punctuation and a reason. A sentence that starts with the word is only a comment. */
export const isKeep = (comment: string | undefined): boolean => /#\s*keep\s*(?:$|[:,;(#.-])/i.test(comment ?? "");

export function commentsIn({ comments }: SyntaxFile, { start, end }: Span): Comment[] {
  let low = 0;
  for (let high = comments.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (comments[middle]!.start < start) low = middle + 1;
    else high = middle;
  }
  const found: Comment[] = [];
  for (; low < comments.length && comments[low]!.start < end; low++) found.push(comments[low]!);
  return found;
}

export const textsIn = (file: SyntaxFile, span: Span): string[] => commentsIn(file, span).map(({ text }) => text);

/** Shares out the comments between the `nodes` in a pair of brackets. */
export function itemsOf<Node extends Span>(file: SyntaxFile, brackets: Span, nodes: readonly Node[]): Items<Node> {
  const gaps = Array.from({ length: nodes.length + 1 }, (_, at) => {
    const found = commentsIn(file, {
      start: nodes[at - 1]?.end ?? brackets.start,
      end: nodes[at]?.start ?? brackets.end,
    });
    const trailing = found[0]?.ownLine === false ? found.shift()!.text : undefined;
    return { trailing, own: found.map(({ text }) => text) };
  });
  return {
    opening: gaps[0]!.trailing,
    items: nodes.map((node, at) => ({ node, above: gaps[at]!.own, after: gaps[at + 1]!.trailing })),
    closing: gaps.at(-1)!.own,
  };
}

export const isMarked = ({ above, after }: Item<Span>): boolean => isKeep(after) || above.some(isKeep);

export const withComment = (code: string, comment: string | undefined): string =>
  comment === undefined ? code : `${code}  ${comment}`;

/** All the comments of an item that goes. */
export function orphansOf(file: SyntaxFile, { node, above, after }: Item<Span>): string[] {
  return [...above, ...textsIn(file, node), ...(after === undefined ? [] : [after])];
}

import type { AST } from "@eslint-community/regexpp";

/** What a text must hold for a pattern to match in it. The empty string asks for nothing. */
export type Need = string | { readonly all: readonly Need[] } | { readonly any: readonly Need[] };

/** Either all the strings that a part can match, or only what it needs. */
type Knowledge = { readonly exactly: readonly string[] } | { readonly need: Need };

const MOST_STRINGS = 16;
const UNKNOWN: Knowledge = { need: "" };

export function needOf(pattern: AST.Pattern): Need {
  return asNeed(ofBranches(pattern.alternatives));
}

/** The strings that every match holds. */
export function certainStrings(need: Need): string[] {
  if (typeof need === "string") return [need];
  return "all" in need ? need.all.flatMap(certainStrings) : [];
}

function asNeed(knowledge: Knowledge): Need {
  if ("need" in knowledge) return knowledge.need;
  return knowledge.exactly.length === 1 ? knowledge.exactly[0]! : { any: knowledge.exactly };
}

function ofBranches(alternatives: readonly AST.Alternative[]): Knowledge {
  const branches = alternatives.map(({ elements }) => ofSequence(elements));
  if (branches.length === 1) return branches[0]!;
  const exactly = branches.flatMap((branch) => ("exactly" in branch ? branch.exactly : []));
  const isExact = branches.every((branch) => "exactly" in branch) && exactly.length <= MOST_STRINGS;
  return isExact ? { exactly } : { need: { any: branches.map(asNeed) } };
}

function ofSequence(elements: readonly AST.Element[]): Knowledge {
  const all: Need[] = [];
  let exactly: readonly string[] = [""];
  for (const element of elements) {
    const next = ofElement(element);
    if ("exactly" in next && exactly.length * next.exactly.length <= MOST_STRINGS) {
      exactly = exactly.flatMap((head) => next.exactly.map((tail) => head + tail));
      continue;
    }
    all.push(asNeed({ exactly }));
    if ("need" in next) all.push(next.need);
    exactly = "exactly" in next ? next.exactly : [""];
  }
  return all.length === 0 ? { exactly } : { need: { all: [...all, asNeed({ exactly })] } };
}

function ofElement(node: AST.Element): Knowledge {
  switch (node.type) {
    case "Character":
      return { exactly: [String.fromCodePoint(node.value)] };
    case "Assertion":
      return { exactly: [""] };
    case "Group":
    case "CapturingGroup":
      return ofBranches(node.alternatives);
    case "CharacterClass": {
      const exactly = node.elements.flatMap((member) =>
        member.type === "Character" ? String.fromCodePoint(member.value) : [],
      );
      return !node.negate && exactly.length === node.elements.length && exactly.length <= 4 ? { exactly } : UNKNOWN;
    }
    case "Quantifier": {
      const inner = ofElement(node.element);
      if (node.min > 0) return { need: asNeed(inner) };
      return node.max === 1 && "exactly" in inner ? { exactly: ["", ...inner.exactly] } : UNKNOWN;
    }
    default:
      return UNKNOWN;
  }
}

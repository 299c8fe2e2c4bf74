import { splitLabel } from "../wording.js";

interface SearchProps {
  readonly name: string;
  readonly value: string | undefined;
  readonly onInput: (text: string) => void;
  readonly onEnter?: (text: string) => void;
}

/** The down arrow leads on to the list that follows it. */
export function Search({ name, value = "", onInput, onEnter }: SearchProps) {
  return (
    <input
      type="search"
      aria-label={name}
      placeholder={name}
      value={value}
      spellcheck={false}
      autocomplete="off"
      onInput={(event) => onInput(event.currentTarget.value)}
      onKeyDown={(event) => {
        if (event.key === "Enter") onEnter?.(event.currentTarget.value);
        if (event.key !== "ArrowDown") return;
        event.preventDefault();
        event.currentTarget.closest("aside, section")?.querySelector<HTMLElement>(".rows")?.focus();
      }}
    />
  );
}

interface TabsProps {
  readonly name: string;
  readonly tabs: readonly { readonly title: string; readonly link: string; readonly isCurrent: boolean }[];
}

export function Tabs({ name, tabs }: TabsProps) {
  return (
    <nav class="tabs" aria-label={name}>
      {tabs.map(({ title, link, isCurrent }, index) => (
        <a key={index} href={link} aria-current={isCurrent ? "true" : undefined}>
          {title}
        </a>
      ))}
    </nav>
  );
}

/** When room is short, its package gives way before its name. */
export function Label({ text }: { text: string }) {
  const [folder, name] = splitLabel(text);
  return (
    <span class="label" title={text}>
      <span class="muted cut">{folder}</span>
      <span class="cut">{name}</span>
    </span>
  );
}

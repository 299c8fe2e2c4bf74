/** The two boxes, for fuzzy names and for content, which share one list of results. */
export function attachSidebar({ search, open, report }) {
  const [find, content, list] = ["#find", "#search", "#results"].map((id) => document.querySelector(id));
  let cancel = () => {};
  let finished = Promise.resolve();

  function addResult(title, isMarked, note, place) {
    const [item, button, text, small] = ["li", "button", "span", "small"].map((tag) => document.createElement(tag));
    // Names and lines only ever become text nodes.
    for (const { 0: letter, index } of title.matchAll(/./gsu)) {
      if (isMarked(index)) text.appendChild(document.createElement("mark")).append(letter);
      else text.append(letter);
    }
    small.append(note);
    button.append(text, small);
    button.addEventListener("click", () => open(place));
    list.appendChild(item).append(button);
  }

  function findFiles() {
    cancel();
    const controller = new AbortController();
    cancel = () => controller.abort();
    finished = search.fuzzySearch(find.value, { signal: controller.signal }).then(
      ({ results }) => {
        list.replaceChildren();
        for (const { path, name, directory, highlights } of results.filter((found) => !found.is_dir))
          addResult(name, (index) => highlights.includes(index), directory, { path });
      },
      (error) => controller.signal.aborted || report(error),
    );
  }

  function searchContent() {
    if (content.value === "") return findFiles();
    cancel();
    list.replaceChildren();
    const show = ({ path, matches }) => {
      for (const { line, column, end_column: end, content: text, content_column: from = 0 } of matches) {
        const isMarked = (index) => column <= from + index && from + index < end;
        addResult(text, isMarked, `${path}:${line}`, { path, line, column, end });
      }
    };
    finished = new Promise((done) => {
      const summarise = ({ total_matches: count, truncated }) =>
        done(report(`${truncated ? "The first " : ""}${count} ${count === 1 ? "match" : "matches"}`));
      cancel = search.searchStream({ query: content.value, maxResults: 200 }, show, summarise, report);
    });
  }

  find.addEventListener("input", findFiles);
  content.addEventListener("input", searchContent);
  for (const box of [find, content]) {
    box.addEventListener("keydown", ({ key }) => {
      if (key === "Enter") void finished.then(() => list.querySelector("button")?.click());
    });
  }
  findFiles();
  find.focus();
}

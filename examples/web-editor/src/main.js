import { RBSSearchClient } from "@rbs/editor-sdk";
import { createEditor } from "./editor.js";
import { attachSidebar } from "./sidebar.js";

const form = document.querySelector("#connect");

/** Shows a text or an error at the foot of the page. */
function report(news) {
  document.querySelector("#status").textContent = news instanceof Error ? news.message : news;
}

async function connect() {
  const address = { serverUrl: form.elements.server.value, token: form.elements.token.value };
  const search = new RBSSearchClient(address);
  // A wrong address or token shows here, while the form can still be corrected.
  await search.fuzzySearch("", { max: 1 });
  form.hidden = true;
  document.querySelector("main").hidden = false;
  report("");
  const editor = createEditor({ address, report });
  attachSidebar({ search, report, open: (place) => editor.open(place).catch(report) });
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  connect().catch(report);
});

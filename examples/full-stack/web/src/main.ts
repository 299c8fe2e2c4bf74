import "./heading";

interface Entry {
  message: string;
}

const form = document.querySelector("form")!;
const problem = document.querySelector("[role=alert]")!;

async function ask<Answer>(options?: RequestInit): Promise<Answer> {
  const response = await fetch("/api/entries", options);
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  return response.json();
}

async function show(): Promise<void> {
  const items = (await ask<Entry[]>()).map(({ message }) =>
    Object.assign(document.createElement("li"), { textContent: message }),
  );
  document.querySelector("ul")!.replaceChildren(...items);
  problem.textContent = "";
}

function report(error: Error): void {
  problem.textContent = error.message;
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  const body = JSON.stringify({ message: new FormData(form).get("message") });
  const headers = { "content-type": "application/json" };
  ask<Entry>({ method: "POST", headers, body })
    .then(() => form.reset())
    .then(show)
    .catch(report);
});

show().catch(report);

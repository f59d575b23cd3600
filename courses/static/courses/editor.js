// Saves a draft as it is typed, and shows its preview, or its error at its line.
import { post } from "./post.js";

const form = document.getElementById("editor");
const result = document.getElementById("result");
const text = form.elements.text;
const gutter = form.querySelector(".editor pre");
let timer = null;
let polling = null;
let typed = false;
let saved = text.value;

function numberLines() {
  const wrong = Number(result.querySelector("[data-line]")?.dataset.line);
  gutter.replaceChildren(
    ...text.value.split("\n").map((_, index) =>
      Object.assign(document.createElement(index + 1 === wrong ? "mark" : "span"), { textContent: `${index + 1}\n` }),
    ),
  );
  gutter.scrollTop = text.scrollTop;
}

async function poll() {
  clearTimeout(polling);
  const response = await fetch(form.dataset.result, { redirect: "manual" }).catch(() => null);
  const page = response?.ok && new DOMParser().parseFromString(await response.text(), "text/html");
  if (!page || page.querySelector("[data-pending]")) polling = setTimeout(poll, page ? 300 : 3000);
  else result.replaceChildren(...page.body.childNodes);
  // A worker has written the steps into the draft. What was typed since then comes first.
  const derived = result.querySelector("[data-text]")?.dataset.text;
  if (derived && !typed) saved = text.value = derived;
  numberLines();
}

async function save() {
  const sent = text.value;
  const response = await post(location.pathname, { text: sent }, { redirect: "follow" }).catch(() => null);
  const stored = response?.ok && new URL(response.url).pathname === location.pathname;
  document.getElementById("unsaved").hidden = stored;
  if (stored) {
    saved = sent;
    poll();
  }
  timer = saved === text.value ? null : setTimeout(save, stored ? 800 : 3000);
}

text.addEventListener("input", () => {
  typed = true;
  numberLines();
  timer ??= setTimeout(save, 800);
});
text.addEventListener("scroll", () => (gutter.scrollTop = text.scrollTop));
form.addEventListener("submit", () => {
  clearTimeout(timer);
  timer = null;
  saved = text.value;
});
addEventListener("beforeunload", (event) => saved === text.value || event.preventDefault());

result.addEventListener("click", ({ target }) => {
  if (!target.matches("[data-line] button")) return;
  const before = text.value.split("\n").slice(0, target.parentElement.dataset.line - 1);
  const start = before.reduce((length, line) => length + line.length + 1, 0);
  text.focus();
  text.setSelectionRange(start, text.value.indexOf("\n", start));
  text.scrollTop = (before.length - 5) * parseFloat(getComputedStyle(text).lineHeight);
});

poll();

// Saves a draft as it is typed, and shows its preview, or its errors at their lines.
import { post } from "./post.js";

const form = document.getElementById("editor");
const result = document.getElementById("result");
const text = form.elements.text;
let editor = null; // until it has loaded, or if it cannot, the textarea serves
let timer = null;
let polling = null;
let typed = false;
let saved = text.defaultValue;

// Their lines are those of the saved text. While the author types, the marks move with the text.
function markFaults() {
  if (saved !== text.value || result.querySelector("[data-pending]")) return;
  const faults = [...result.querySelectorAll("[data-line]")].map((notice) => ({
    line: Number(notice.dataset.line),
    severity: notice.matches(".error") ? "error" : "warning",
    message: notice.querySelector("span").textContent,
  }));
  editor?.mark(faults);
}

async function poll() {
  clearTimeout(polling);
  const response = await fetch(form.dataset.result, { redirect: "manual" }).catch(() => null);
  const page = response?.ok && new DOMParser().parseFromString(await response.text(), "text/html");
  if (!page || page.querySelector("[data-pending]")) polling = setTimeout(poll, page ? 300 : 3000);
  else result.replaceChildren(...page.body.childNodes);
  // A worker has written the steps into the draft. What was typed since then comes first.
  const derived = result.querySelector("[data-text]")?.dataset.text;
  if (derived && !typed) {
    saved = text.value = derived;
    editor?.replace(derived);
  }
  markFaults();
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

function changed() {
  if (text.value === saved) return;
  typed = true;
  timer ??= setTimeout(save, 800);
}

text.addEventListener("input", changed);
form.addEventListener("submit", () => {
  clearTimeout(timer);
  timer = null;
  saved = text.value;
});
addEventListener("beforeunload", (event) => saved === text.value || event.preventDefault());

result.addEventListener("click", ({ target }) => {
  if (target.matches("[data-line] button")) editor?.goTo(Number(target.parentElement.dataset.line));
});

changed(); // before this script arrived
poll();

const { enhance } = await import("./code.js");
const phrases = [...form.querySelectorAll("data")].map((each) => [each.value, each.textContent]);
editor = enhance(text, JSON.parse(document.getElementById("outline").textContent), Object.fromEntries(phrases));
document.getElementById("keys").hidden = false;
markFaults();

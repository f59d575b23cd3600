// Shows how an answer is read as it is typed, and marks it without leaving the page.
import { submit } from "./drafts.js";

const form = document.getElementById("answers");
const answerFields = () => form.querySelectorAll(".field input:enabled, .options :checked:enabled");
const announce = (field) => field.dispatchEvent(new Event("input", { bubbles: true }));

// Half-typed text seldom reads well, so a preview waits to see whether the keys go on.
const QUIET = 400;
const timers = new Map();
let typed = 0;

function showPreview(part, text, html) {
  if (form.elements[`answer-${part.dataset.part}`].value !== text) return;
  const box = part.querySelector(".preview");
  if (html === null) box.replaceChildren(Object.assign(document.createElement("p"), { textContent: form.dataset.busy }));
  else box.innerHTML = html;
  part.dataset.read = html === null ? "" : text;
  clearTimeout(timers.get(part));
}

document.addEventListener("news", ({ detail: { previews = {}, drafts } }) => {
  for (const [id, html] of Object.entries(previews)) {
    const part = document.getElementById(`part-${id}`);
    setTimeout(showPreview, typed + QUIET - Date.now(), part, drafts[`answer-${id}`], html);
  }
});

function dropOldPreview(part, field) {
  if (field.value === part.dataset.read) return;
  part.querySelector(".preview").replaceChildren();
  delete part.dataset.read;
}

form.addEventListener("input", ({ target }) => {
  const part = target.closest("[data-part]");
  part.querySelector(".mark")?.classList.add("stale");
  typed = Date.now();
  // It stays until the next one comes, unless none does.
  clearTimeout(timers.get(part));
  if (target.name) timers.set(part, setTimeout(dropOldPreview, target.value.trim() ? 4 * QUIET : 0, part, target));
});

form.addEventListener("click", ({ target }) => {
  if (!target.dataset.reading) return;
  const field = target.closest("[data-part]").querySelector("input");
  field.value = target.dataset.reading;
  field.focus();
  announce(field);
});

form.addEventListener("click", (event) => {
  if (!event.target.matches(".change")) return;
  event.preventDefault();
  const entry = event.target.closest(".entry");
  entry.disabled = false;
  entry.querySelector("input:not([type=radio]), :checked")?.focus();
});

form.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !event.target.matches("input")) return;
  event.preventDefault();
  form.requestSubmit(event.target.closest("[data-part]").querySelector("[name=part]"));
});

form.addEventListener("submit", (event) => {
  event.preventDefault();
  const fields = new FormData(form, event.submitter);
  const checked = event.submitter?.closest("[data-part]") ?? form;
  submit(checked, {
    fields,
    marked: (page) => {
      showMarks(page, fields, checked);
      keepChangesSince(fields);
    },
    failed: (why) => {
      showUnsent(checked, why);
      keepChangesSince(fields); // it may have arrived all the same
    },
  });
});

// Marking a part clears its draft, which by then may be newer than the answer that was sent.
function keepChangesSince(sent) {
  for (const field of answerFields()) {
    if (field.value !== sent.get(field.name)) announce(field);
  }
}

function showMarks(page, sent, checked) {
  for (const notice of [...checked.querySelectorAll(".unsent"), form.querySelector(":scope > .unsent")]) notice?.remove();
  for (const region of form.querySelectorAll("[data-live]")) {
    const fresh = page.getElementById(region.id);
    if (fresh.innerHTML !== region.innerHTML) region.replaceChildren(...fresh.childNodes);
  }
  lockRightAnswers(page, sent);
}

function lockRightAnswers(page, sent) {
  const changed = [...answerFields()].filter((field) => field.value !== sent.get(field.name));
  for (const part of form.querySelectorAll("[data-part]")) {
    const entry = part.querySelector(".entry");
    const right = page.getElementById(part.id).querySelector(".entry").disabled;
    const focused = entry.contains(document.activeElement);
    entry.disabled = right && !changed.some((field) => entry.contains(field));
    if (entry.disabled && focused) entry.querySelector(".change").focus();
  }
}

function showUnsent(checked, why) {
  const shown = checked.querySelector(":scope > .unsent");
  if (shown?.textContent === form.dataset[why]) return; // or a screen reader would say it at each try
  shown?.remove();
  const notice = Object.assign(document.createElement("p"), { className: "notice error unsent", role: "alert" });
  notice.textContent = form.dataset[why];
  checked.append(notice);
}

// On a slow connection, typing can begin before this script does.
for (const field of answerFields()) {
  if (field.checked ? !field.defaultChecked : field.value !== field.defaultValue) announce(field);
}

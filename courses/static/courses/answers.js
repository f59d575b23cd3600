// Shows how an answer is read as it is typed, and marks it without leaving the page.
import { save } from "./drafts.js";
import { post } from "./post.js";

const form = document.getElementById("answers");
const answerFields = () => form.querySelectorAll(".field input:enabled, .options :checked:enabled");
const announce = (field) => field.dispatchEvent(new Event("input", { bubbles: true }));

async function fetchPage(url, fields) {
  const locale = form.elements.locale.value;
  const response = await post(url, [...fields, ["locale", locale]], { headers: { "X-Marks-Only": "1" } });
  if (response.status === 409) location.reload(); // the work is over
  if (!response.ok) throw new Error(response.statusText);
  return new DOMParser().parseFromString(await response.text(), "text/html");
}

async function preview(part) {
  const field = part.querySelector("input");
  const text = field.value;
  const fields = [["part", part.dataset.part], ["text", text]];
  const page = text.trim() ? await fetchPage(form.dataset.preview, fields).catch(() => null) : null;
  if (field.value === text) part.querySelector(".preview").replaceChildren(...(page?.body.childNodes ?? []));
}

const timers = new Map();
form.addEventListener("input", ({ target }) => {
  const part = target.closest("[data-part]");
  part.querySelector(".mark")?.classList.add("stale");
  clearTimeout(timers.get(part));
  if (target.type === "text") timers.set(part, setTimeout(() => preview(part), 300));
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

// One request at a time, so that an older reply never replaces a newer one.
let sending = Promise.resolve();
form.addEventListener("submit", (event) => {
  event.preventDefault();
  const fields = new FormData(form, event.submitter);
  const checked = event.submitter?.closest("[data-part]") ?? form;
  sending = sending
    .then(save)
    .then(() => fetchPage(location.pathname, fields))
    .then((page) => showMarks(page, fields), () => showUnsent(checked))
    .finally(() => keepChangesSince(fields));
});

// Marking a part clears its draft, which by then may be newer than the answer that was sent.
function keepChangesSince(sent) {
  for (const field of answerFields()) {
    if (field.value !== sent.get(field.name)) announce(field);
  }
}

function showMarks(page, sent) {
  form.querySelector(".unsent")?.remove();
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

function showUnsent(checked) {
  form.querySelector(".unsent")?.remove();
  const notice = Object.assign(document.createElement("p"), { className: "notice error unsent", role: "alert" });
  notice.textContent = form.dataset.unsent;
  checked.append(notice);
}

// On a slow connection, typing can begin before this script does.
for (const field of answerFields()) {
  if (field.checked ? !field.defaultChecked : field.value !== field.defaultValue) announce(field);
}

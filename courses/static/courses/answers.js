// Shows how an answer is read as it is typed, and marks it without leaving the page.
import { save } from "./drafts.js";
import { post } from "./post.js";

const form = document.getElementById("answers");
const answerFields = () => form.querySelectorAll(".field input, .options :checked");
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
    .then(showMarks, () => showUnsent(checked))
    .finally(() => keepChangesSince(fields));
});

// Marking a part clears its draft, which by then may be newer than the answer that was sent.
function keepChangesSince(sent) {
  for (const field of answerFields()) {
    if (field.value !== sent.get(field.name)) announce(field);
  }
}

function showMarks(page) {
  form.querySelector(".unsent")?.remove();
  for (const region of form.querySelectorAll("[data-live]")) {
    const fresh = page.getElementById(region.id);
    if (fresh.innerHTML !== region.innerHTML) region.replaceChildren(...fresh.childNodes);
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

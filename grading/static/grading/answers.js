// Shows how an answer is read as it is typed, and marks it without leaving the page.
const form = document.getElementById("answers");

async function post(url, body) {
  const response = await fetch(url, { method: "POST", body });
  if (!response.ok || response.redirected) throw new Error(response.statusText);
  return new DOMParser().parseFromString(await response.text(), "text/html");
}

async function preview(part) {
  const field = part.querySelector("input");
  const text = field.value;
  const body = new URLSearchParams({ part: part.dataset.part, text });
  for (const name of ["csrfmiddlewaretoken", "locale"]) body.set(name, form.elements[name].value);
  const page = text.trim() ? await post(form.dataset.preview, body).catch(() => null) : null;
  if (field.value === text) part.querySelector(".preview").replaceChildren(...(page?.body.childNodes ?? []));
}

const timers = new Map();
form.addEventListener("input", ({ target }) => {
  const part = target.closest("[data-part]");
  part.querySelector(".mark")?.classList.add("stale");
  clearTimeout(timers.get(part));
  if (target.type === "text") timers.set(part, setTimeout(() => preview(part), 250));
});

form.addEventListener("click", ({ target }) => {
  if (!target.dataset.reading) return;
  const field = target.closest("[data-part]").querySelector("input");
  field.value = target.dataset.reading;
  field.focus();
  field.dispatchEvent(new Event("input", { bubbles: true }));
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
  const body = new URLSearchParams(new FormData(form, event.submitter));
  const checked = event.submitter?.closest("[data-part]") ?? form;
  sending = sending.then(() => post(location.pathname, body)).then(
    (page) => showMarks(page, checked),
    () => showUnsent(checked),
  );
});

function showMarks(page, checked) {
  form.querySelector(".unsent")?.remove();
  for (const region of form.querySelectorAll("[data-live]")) {
    const edited = !checked.contains(region) && region.querySelector(".stale");
    region.replaceChildren(...page.getElementById(region.id).childNodes);
    if (edited) region.querySelector(".mark")?.classList.add("stale");
  }
}

function showUnsent(checked) {
  form.querySelector(".unsent")?.remove();
  const notice = Object.assign(document.createElement("p"), { className: "notice error unsent", role: "alert" });
  notice.textContent = form.dataset.unsent;
  checked.append(notice);
}

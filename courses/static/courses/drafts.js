// What is typed stays in the browser's storage until the server has it, so no outage loses it.
// Drafts leave one at a time, and so do answers, so an old text never wins.
import { post } from "./post.js";

const PAUSE = 400; // ms without a key, after which the text is sent
const LONGEST = 1000; // ms that it waits while the keys go on
const SLOWEST = 8000; // ms between tries, before jitter

const form = document.querySelector("form[data-drafts]");
const urls = [...document.querySelectorAll("[data-drafts]")].map((element) => element.dataset.drafts);
const status = document.getElementById("saving");
const unsaved = new Map(urls.map((url) => [url, stored(url)]));
const answers = new Map(); // that are still to be confirmed, by their button
let timer = null;
let due = Infinity;
let failures = 0;
let meanwhile = null; // drafts that go while an answer is on its way, which may be long
let doubtful = false; // an answer may have arrived, though its reply did not
let outdated = false; // the work is over, or has gone on from another device
let saving = Promise.resolve(true);

function stored(url) {
  try {
    return JSON.parse(localStorage.getItem(url)) ?? {};
  } catch {
    return {}; // storage can be blocked, as in an LMS's frame
  }
}

function keep(url, fields) {
  unsaved.set(url, fields);
  try {
    if (Object.keys(fields).length) localStorage.setItem(url, JSON.stringify(fields));
    else localStorage.removeItem(url);
  } catch {}
}

function show(state) {
  if (!status) return;
  status.textContent = status.dataset[state];
  status.className = state === "saved" || state === "saving" ? "muted" : "status failed";
}

const pending = () => [...unsaved].filter(([, fields]) => Object.keys(fields).length);

const tell = (name, detail) => document.dispatchEvent(new CustomEvent(name, { detail }));

// The parts whose text is not the one that their preview shows.
function unread(fields) {
  const parts = [...(form?.querySelectorAll("[data-part]") ?? [])];
  const changed = ({ dataset: { part, read } }) => fields[`answer-${part}`]?.trim() && fields[`answer-${part}`] !== read;
  return parts.filter(changed).map(({ dataset }) => dataset.part).join(" ");
}

// Never throws: with no whole reply, the status is 0.
async function exchange(url, fields, drafts, options) {
  const body = new URLSearchParams([...fields, ["now", Date.now()], ["previews", unread(drafts)]]);
  try {
    const response = await post(url, body, options);
    const status = response.type === "opaqueredirect" ? 403 : response.status;
    if (status === 409) outdated = true;
    const wait = 1000 * Number(response.headers.get("Retry-After")) || 0;
    return { status, wait, text: await response.text(), taken: response.ok || status === 409 };
  } catch {
    return { status: 0, wait: 0 };
  }
}

// What was typed meanwhile is still to be saved.
function forget(url, sent) {
  const held = unsaved.get(url);
  const later = Object.keys(held).filter((name) => name.startsWith("answer-") && held[name] !== sent[name]);
  const names = later.length ? ["locale", ...later, ...later.map((name) => `typed-${name}`)] : [];
  keep(url, Object.fromEntries(names.map((name) => [name, held[name]])));
}

async function sendDrafts([url, drafts]) {
  const reply = await exchange(url, Object.entries(drafts), drafts, { keepalive: true });
  if (!reply.taken) return reply;
  if (reply.status === 200) {
    try {
      tell("news", { ...JSON.parse(reply.text), drafts });
    } catch {
      return { status: 0, wait: 0 }; // somebody else answered, such as a network's sign-in page
    }
  }
  forget(url, drafts);
}

// An answer takes along the drafts that it holds, so they need no request of their own.
async function sendAnswer([button, answer]) {
  const url = form.dataset.drafts;
  const held = unsaved.get(url);
  const names = Object.keys(held).filter((name) => name.startsWith("answer-") && answer.fields.get(name) === held[name]);
  const drafts = Object.fromEntries(names.map((name) => [name, held[name]]));
  const fields = [...answer.fields, ...names.map((name) => [`typed-${name}`, held[`typed-${name}`]])];
  if (doubtful) fields.push(["since", form.dataset.since], ["pressed", answer.pressed]);
  meanwhile = Promise.resolve();
  const reply = await exchange(location.pathname, fields, drafts, { headers: { "X-Marks-Only": "1" } });
  const overtaking = meanwhile;
  meanwhile = null;
  await overtaking;
  const page = new DOMParser().parseFromString(reply.text ?? "", "text/html");
  const marks = page.getElementById("answers");
  if ([0, 502, 503, 504].includes(reply.status) || (reply.status === 200 && !marks)) {
    doubtful = true;
    for (const each of answers.values()) each.failed("waiting");
    return reply;
  }
  if (answers.get(button) === answer) answers.delete(button);
  if (!reply.taken) return void answer.failed("unsent");
  doubtful = false;
  forget(url, drafts);
  if (reply.status === 409) return;
  form.dataset.since = marks.dataset.since;
  answer.marked(page);
  tell("news", { ...JSON.parse(page.getElementById("news")?.textContent ?? "{}"), drafts });
}

async function send() {
  while (answers.size || pending().length) {
    const failure = await (answers.size ? sendAnswer([...answers][0]) : sendDrafts(pending()[0]));
    if (failure) {
      show({ 403: "signedOut", 503: "busy" }[failure.status] ?? "unsaved");
      // With jitter, so that a class that was turned away together does not come back together.
      saveIn(Math.max(failure.wait, Math.min(1000 * 2 ** failures++, SLOWEST)) * (1 + Math.random() / 2));
      return false;
    }
    failures = 0;
  }
  if (outdated) location.reload();
  else show("saved");
  return true;
}

function saveIn(wait) {
  clearTimeout(timer);
  timer = setTimeout(save, wait);
}

// Resolves to whether everything is saved.
export function save() {
  clearTimeout(timer);
  due = Infinity;
  meanwhile &&= meanwhile.then(() => pending().length && sendDrafts(pending()[0]));
  return (saving = saving.then(send, send));
}

// `answer` has the form's `fields`, and is told `marked(page)` or `failed(why)`. It replaces one
// from the same button that is still waiting.
export function submit(button, answer) {
  answers.delete(button);
  answers.set(button, { ...answer, pressed: Date.now() });
  if (!failures) show("saving");
  save();
}

if (form) {
  const url = form.dataset.drafts;
  const fill = ([name, text]) => {
    if (name === "locale" || !form.elements[name]) return;
    form.elements[name].value = text;
    const part = form.querySelector(`[name="${name}"]`).closest("li");
    part.querySelector(".entry").disabled = false;
    part.querySelector(".mark")?.classList.add("stale");
    part.querySelector(".preview").replaceChildren();
    delete part.dataset.read;
  };
  Object.entries(unsaved.get(url)).forEach(fill);
  // Other tabs follow, or "Check all" in one of them would send its older text.
  const tabs = new BroadcastChannel(url);
  tabs.onmessage = ({ data }) => fill(data);
  form.addEventListener("input", ({ target }) => {
    if (!target.name) return;
    tabs.postMessage([target.name, target.value]);
    const typed = { [target.name]: target.value, [`typed-${target.name}`]: Date.now() };
    keep(url, { ...unsaved.get(url), ...typed, locale: form.elements.locale.value });
    if (failures) return; // the next try takes it
    show("saving");
    due = Math.min(due, Date.now() + LONGEST);
    saveIn(Math.min(PAUSE, due - Date.now()));
  });
}
addEventListener("online", save);
addEventListener("beforeunload", (event) => answers.size && !outdated && event.preventDefault());
document.addEventListener("visibilitychange", save);
save();

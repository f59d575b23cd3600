// What is typed stays in the browser's storage until the server has it, so no outage loses it.
import { post } from "./post.js";

const urls = [...document.querySelectorAll("[data-drafts]")].map((element) => element.dataset.drafts);
const status = document.getElementById("saving");
const unsaved = new Map(urls.map((url) => [url, stored(url)]));
let timer = null;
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

let outdated = false; // the work is over, or has gone on from another device

async function send() {
  for (const [url, fields] of pending()) {
    const response = await post(url, { ...fields, now: Date.now() }, { keepalive: true }).catch(() => null);
    if (response?.status === 409) outdated = true;
    else if (!response?.ok) {
      show(response?.type === "opaqueredirect" || response?.status === 403 ? "signedOut" : "unsaved");
      timer ??= setTimeout(save, 3000);
      return false;
    }
    // What was typed meanwhile is still to be saved.
    const later = Object.entries(unsaved.get(url)).filter(([name, text]) => fields[name] !== text);
    keep(url, later.length ? { ...Object.fromEntries(later), locale: unsaved.get(url).locale } : {});
  }
  if (pending().length) return send();
  if (outdated) location.reload();
  else show("saved");
  return true;
}

// Resolves to whether everything is saved. One request at a time, so an old text never wins.
export function save() {
  clearTimeout(timer);
  timer = null;
  return (saving = saving.then(send));
}

const form = document.querySelector("form[data-drafts]");
if (form) {
  const url = form.dataset.drafts;
  const fill = ([name, text]) => {
    if (name === "locale" || !form.elements[name]) return;
    form.elements[name].value = text;
    const part = form.querySelector(`[name="${name}"]`).closest("li");
    part.querySelector(".entry").disabled = false;
    part.querySelector(".mark")?.classList.add("stale");
    part.querySelector(".preview").replaceChildren();
  };
  Object.entries(unsaved.get(url)).forEach(fill);
  // Other tabs follow, or "Check all" in one of them would send its older text.
  const tabs = new BroadcastChannel(url);
  tabs.onmessage = ({ data }) => fill(data);
  form.addEventListener("input", ({ target }) => {
    tabs.postMessage([target.name, target.value]);
    const typed = { [target.name]: target.value, [`typed-${target.name}`]: Date.now() };
    keep(url, { ...unsaved.get(url), ...typed, locale: form.elements.locale.value });
    if (!status?.matches(".failed")) show("saving");
    timer ??= setTimeout(save, 1000);
  });
}
addEventListener("online", save);
document.addEventListener("visibilitychange", save);
save();

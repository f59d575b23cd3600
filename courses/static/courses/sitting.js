// The clock, and handing in. The server decides when time is up; this only shows it.
import { save } from "./drafts.js";

const clock = document.querySelector("[data-remaining]");
const pulse = document.querySelector("[data-pulse]");
let end = Date.now() + Number(clock?.dataset.remaining);
let next = Date.now() + 1000 * Number(pulse?.dataset.again);

// Added minutes, the end and a reopening all reach the page this way, and so do notices.
async function ask() {
  next = Infinity;
  const news = await fetch(pulse.dataset.pulse, { signal: AbortSignal.timeout(10000) })
    .then((response) => (response.ok ? response.json() : null))
    .catch(() => null);
  follow(news);
}

async function follow(news) {
  if (news && news.over !== "over" in pulse.dataset && (await save())) return location.reload();
  if (news?.remaining) end = Date.now() + news.remaining;
  const wait = news ? (news.again ?? Infinity) : Number(pulse.dataset.again);
  next = Math.min(Date.now() + 1000 * wait, end > Date.now() ? end + 250 : Infinity);
  if (news) document.dispatchEvent(new CustomEvent("pulse", { detail: news }));
}

function show() {
  const seconds = Math.ceil((end - Date.now()) / 1000);
  const parts = [seconds / 3600, (seconds / 60) % 60, seconds % 60].map((n) => Math.floor(Math.max(n, 0)));
  clock.textContent = parts.map((n, index) => String(n).padStart(index ? 2 : 1, "0")).join(":");
  clock.classList.toggle("ending", seconds < 300);
  if (seconds < 5 && seconds >= 0) save();
}

function tick() {
  if (clock) show();
  if (Date.now() >= next && !document.hidden) ask();
}
if (pulse) {
  // The reply to a draft or an answer says what a poll would, and so puts the next one off.
  document.addEventListener("news", ({ detail }) => detail.pulse && follow(detail.pulse));
  // A page that comes back online may have missed something.
  addEventListener("online", () => (next = 0));
  setInterval(tick, 250);
  tick();
}

document.getElementById("finish")?.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (await save()) event.target.submit();
});

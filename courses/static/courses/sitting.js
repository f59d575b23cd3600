// The clock, and handing in. The server decides when time is up; this only shows it.
import { save } from "./drafts.js";

const clock = document.querySelector("[data-remaining]");
if (clock) {
  const end = Date.now() + Number(clock.dataset.remaining);
  const show = () => {
    const seconds = Math.ceil((end - Date.now()) / 1000);
    const parts = [seconds / 3600, (seconds / 60) % 60, seconds % 60].map((n) => Math.floor(Math.max(n, 0)));
    clock.textContent = parts.map((n, index) => String(n).padStart(index ? 2 : 1, "0")).join(":");
    clock.classList.toggle("ending", seconds < 300);
    if (seconds < 5) save();
    if (seconds < 0 && navigator.onLine) {
      clearInterval(tick);
      location.reload();
    }
  };
  const tick = setInterval(show, 250);
  show();
}

document.getElementById("finish")?.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (await save()) event.target.submit();
});

// Keeps the states and counts fresh. Rows stay where they are, so that ticking them is safe.
const { states, again } = document.querySelector("[data-states]").dataset;

async function refresh() {
  const news = await fetch(states, { redirect: "error", signal: AbortSignal.timeout(10000) })
    .then((response) => (response.ok ? response.json() : null))
    .catch(() => null);
  document.getElementById("stale").hidden = Boolean(news);
  if (!news) return;
  for (const [state, count] of Object.entries(news.counts)) document.getElementById(`count-${state}`).textContent = count;
  for (const row of document.querySelectorAll("[data-student]")) {
    const [state, ends] = news.seats[row.dataset.student] ?? ["not_started", ""];
    const badge = row.querySelector("[data-state]");
    badge.dataset.state = state;
    badge.textContent = document.getElementById(`name-${state}`).textContent;
    row.querySelector(".ends").textContent = ends;
  }
}

const ifSeen = () => document.hidden || refresh();
setInterval(ifSeen, 1000 * again);
document.addEventListener("visibilitychange", ifSeen);

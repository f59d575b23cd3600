// A page that waits for a worker asks again by itself: by reloading, or by sending its form again.
const waiting = document.querySelector("[data-reload]");
if (waiting) setTimeout(() => (waiting.dataset.reload === "form" ? waiting.submit() : location.reload()), 1500);

document.addEventListener("click", (event) => {
  const question = event.target.closest("[data-confirm]")?.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
});

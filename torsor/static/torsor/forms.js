// A page that waits for a worker asks again by itself.
const waiting = document.querySelector("[data-reload]");
if (waiting) setTimeout(() => (waiting.submit ? waiting.submit() : location.reload()), 1500);

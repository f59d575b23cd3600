// Fills in what a worker was still drawing. It asks for this same page again, so it can be given
// nothing that the reader may not see.

const awaited = () =>
  [...document.querySelectorAll("[data-awaited]")].map((note) => note.closest("[data-place]"));

async function fill() {
  const address = new URL(location);
  address.searchParams.set("awaited", "1"); // the server then gives it a thread that may wait
  const response = await fetch(address, { cache: "no-store" });
  if (!response.ok || response.redirected) return;
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  for (const place of awaited()) {
    const fresh = page.querySelector(`[data-place="${place.dataset.place}"]`);
    if (!fresh) place.remove(); // there was nothing to draw
    else if (!fresh.querySelector("[data-awaited]")) place.innerHTML = fresh.innerHTML;
  }
  dispatchEvent(new Event("resize"));
}

for (let pause = 500; awaited().length; pause = Math.min(1.5 * pause, 8000)) {
  await fill().catch(() => {}); // the network may come back
  await new Promise((resolve) => setTimeout(resolve, pause * (1 + Math.random() / 2)));
}

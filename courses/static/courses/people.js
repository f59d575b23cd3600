// A new course starts in the browser's time zone.
const zone = document.querySelector("[name=time_zone]");
if (zone && !zone.value) {
  const own = Intl.DateTimeFormat().resolvedOptions().timeZone;
  if (!zone.options || [...zone.options].some((option) => option.value === own)) zone.value = own;
}

for (const button of document.querySelectorAll("[data-copied]")) {
  const field = button.parentElement.querySelector("input");
  field.addEventListener("focus", () => field.select());
  button.hidden = !navigator.clipboard; // there is none without https
  button.addEventListener("click", async () => {
    await navigator.clipboard.writeText(field.value);
    button.textContent = button.dataset.copied;
  });
}

// Files past a limit are refused here, before minutes go on sending them.
const upload = document.querySelector("[data-megabytes]");
upload?.addEventListener("change", () => {
  const { megabytes, files, tooMuch, tooMany } = upload.dataset;
  const bytes = [...upload.files].reduce((sum, file) => sum + file.size, 0);
  upload.setCustomValidity(upload.files.length > files ? tooMany : bytes > megabytes * 1e6 ? tooMuch : "");
  upload.reportValidity();
});

const form = document.querySelector("[data-marking]");
if (form) markByKeyboard();

function markByKeyboard() {
  const find = (selector) => form.querySelector(selector);
  const [crop, text, byHand, reading] = ["#crop", "[name=text]", "#by-hand", "#reading"].map(find);
  const home = text ?? crop;
  const doubt = find("#looks-blank strong");
  const press = (action) => find(`[name=do][value=${action}]`).click();
  const empty = () => !text?.value.trim();
  // Nothing is confirmed before its picture is in view.
  const inView = () => crop.complete && crop.naturalWidth > 0;

  function confirm() {
    if (!empty()) press("text");
    else if (form.dataset.marked) press("skip");
    else if (doubt?.hidden) doubt.hidden = false;
    else press("right");
  }

  function showPage(open) {
    byHand.open = open;
    (open ? find("[name=points]") : home).focus({ preventScroll: open });
    if (open) byHand.scrollIntoView();
  }

  function actionOf({ key, code, altKey, ctrlKey, metaKey, target }) {
    const usual = altKey && !ctrlKey && byHand.open && /^Digit\d$/.test(code) && find(`[data-key="${code.at(-1)}"]`);
    if (usual) return () => usual.click();
    if (altKey || ctrlKey || metaKey) return null;
    if (byHand.contains(target)) {
      if (key === "Escape") return () => showPage(false);
      if (key !== "Enter" || !target.matches("input")) return null;
      return () => (find("[name=comment]").value ? press("hand") : find("[name=comment]").focus());
    }
    if (target !== home) return null;
    return {
      Enter: confirm,
      Delete: empty() && (() => press("blank")),
      ArrowRight: empty() && reading && (() => reading.click()),
      ArrowDown: () => showPage(true),
      PageDown: () => press("skip"),
      PageUp: () => find("#before")?.click(),
    }[key];
  }

  form.addEventListener("keydown", (event) => {
    const action = !event.isComposing && actionOf(event);
    if (!action) return;
    event.preventDefault();
    if (!event.repeat && inView()) action();
  });
  reading?.addEventListener("click", () => {
    text.value = reading.value;
    text.focus();
  });
  // A second press while the next answer loads would be sent for this one again.
  let sent = false;
  form.addEventListener("submit", (event) => (sent ? event.preventDefault() : (sent = true)));
  addEventListener("pageshow", () => (sent = false));

  home.focus();
  text?.select();
}

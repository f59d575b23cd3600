// Copying a paper's answers with the keyboard alone: Enter moves on, and after the last it saves.
const form = document.querySelector("[data-keyboard]");
const fields = [...form.querySelectorAll("select, input[type=text]")];

function enter(field) {
  field.focus();
  field.select?.();
}

form.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.isComposing || !fields.includes(event.target)) return;
  event.preventDefault();
  if (event.repeat) return;
  const next = fields[Math.max(fields.indexOf(event.target) + (event.shiftKey ? -1 : 1), 0)];
  if (next && !event.ctrlKey && !event.metaKey) enter(next);
  else form.requestSubmit();
});

enter(form.querySelector("[aria-invalid=true]") ?? fields[fields[0].value ? 1 : 0]);

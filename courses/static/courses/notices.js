// An exam's notices. Once folded away they stay so from page to page, until a new one comes.
const box = document.getElementById("notices");
const list = box.querySelector("ul");
const newest = () => list.firstElementChild?.dataset.id;

function item({ id, text, sent }) {
  const [row, time] = ["li", "time"].map((tag) => document.createElement(tag));
  time.textContent = sent.slice(11, 16);
  row.dataset.id = id;
  row.append(time, " ", text);
  return row;
}

document.addEventListener("pulse", ({ detail: { notices } }) => {
  const shown = new Map([...list.children].map((row) => [row.dataset.id, row]));
  const fresh = notices.filter(({ id }) => !shown.delete(id));
  shown.forEach((row) => row.remove());
  box.hidden = !notices.length;
  if (!fresh.length) return;
  box.open = true;
  list.prepend(...fresh.map(item));
  list.scrollTop = 0;
  document.getElementById("announced").textContent = fresh.map(({ text }) => text).join(" ");
});

try {
  if (sessionStorage.getItem("notice-read") === newest()) box.open = false;
  box.addEventListener("toggle", () => sessionStorage.setItem("notice-read", box.open ? "" : newest()));
} catch {} // storage can be blocked, as in an LMS's frame

// On a narrow screen the answers come below the statement. Once it has scrolled away, it is pinned
// above them in a smaller form. On a wide one, the stylesheet keeps it beside them.
const SHARE = 0.42; // of what the keyboard leaves of the screen
const LEAST = 150; // pixels: any less would show nothing legible

const slot = document.querySelector(".statement");
const card = slot.firstElementChild;
const answers = slot.nextElementSibling;
const bar = document.querySelector(".sitting");
const screen = visualViewport;

function place() {
  const top = Math.max(screen.offsetTop, bar?.offsetHeight ?? 0);
  const room = SHARE * screen.height;
  const own = slot.getBoundingClientRect();
  const below = answers.getBoundingClientRect();
  const suits = below.left === own.left && screen.scale < 1.1 && room >= LEAST;
  const pinned = suits && own.top < top && own.bottom < top + room && below.bottom > top + room;
  // The slot keeps its height, so that nothing moves under the student's finger.
  slot.style.height = pinned ? `${own.height}px` : "";
  card.classList.toggle("pinned", pinned);
  card.style.cssText = pinned ? `--top: ${top}px; --room: ${room}px` : "";
  // A field that takes the focus is scrolled clear of it.
  document.documentElement.style.scrollPaddingTop = `${(bar?.offsetHeight ?? 0) + (suits ? room : 0)}px`;
}

card.querySelector(".prose").tabIndex = 0; // it may scroll
for (const source of [window, screen]) {
  for (const change of ["scroll", "resize"]) source.addEventListener(change, place);
}
place();

// The samples follow the level that is chosen.
const { form } = document.querySelector(".families input");
form.difficulty.addEventListener("change", () => {
  for (const picture of form.querySelectorAll(".families img")) {
    picture.src = picture.src.replace(/difficulty=\d/, `difficulty=${form.difficulty.value}`);
  }
});

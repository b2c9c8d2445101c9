// Asks before the page is left with something typed into a `data-guarded` form and not saved.

let submitted = null;

for (const form of document.querySelectorAll("form[data-guarded]")) {
  form.addEventListener("input", () => form.toggleAttribute("data-unsaved", true));
  form.addEventListener("submit", () => (submitted = form));
}

addEventListener("beforeunload", (event) => {
  const unsaved = [...document.querySelectorAll("form[data-unsaved]")];
  if (unsaved.some((form) => form !== submitted)) event.preventDefault();
  submitted = null;
});

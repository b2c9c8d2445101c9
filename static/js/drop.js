// A file that is dropped anywhere on the page is sent at once.

const form = document.querySelector("[data-drop]");
const holdsFiles = (event) => event.dataTransfer.types.includes("Files");

document.addEventListener("dragover", (event) => {
  if (!holdsFiles(event)) return;
  event.preventDefault();
  form.classList.add("is-over");
});

document.addEventListener("dragleave", () => form.classList.remove("is-over"));

document.addEventListener("drop", (event) => {
  if (!holdsFiles(event)) return;
  event.preventDefault();
  form.classList.remove("is-over");
  const input = form.elements.file;
  const isOne = event.dataTransfer.files.length === 1;
  input.setCustomValidity(isOne ? "" : "Drop one file at a time.");
  if (isOne) input.files = event.dataTransfer.files;
  form.requestSubmit();
  input.setCustomValidity("");
});

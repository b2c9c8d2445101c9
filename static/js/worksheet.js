// The worksheet's keyboard and marks. The server does all of the arithmetic.
const form = document.getElementById("worksheet");
let unfolded = [];
let isLeaving = false;
let isEditedSinceSending = false;

function markBoxes() {
  const faulty = new Set([...form.querySelectorAll("[data-field]")].map((note) => note.dataset.field));
  for (const box of form.querySelectorAll(".form-control, .form-select")) {
    box.classList.remove("is-invalid");
    box.setAttribute("aria-invalid", faulty.has(box.id));
  }
}

// All the blanks are weighed first, then all the wet panels: so Enter goes down, then across.
form.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !event.target.matches("input")) return;
  event.preventDefault();
  const grid = event.target.closest("table");
  const column = (box) => box.closest("td")?.cellIndex ?? 0;
  const boxes = [...(grid ?? form).querySelectorAll(".form-control, .form-select")];
  if (grid) boxes.sort((one, other) => column(one) - column(other));
  const next = boxes[boxes.indexOf(event.target) + 1];
  if (next) next.focus();
  else event.target.dispatchEvent(new Event("change", { bubbles: true }));
});

function markUnsaved() {
  document.getElementById("state").dataset.unsaved = "";
}

form.addEventListener("input", () => {
  isEditedSinceSending = true;
  markUnsaved();
});
form.addEventListener("htmx:beforeSend", () => (isEditedSinceSending = false));
form.addEventListener("submit", () => (isLeaving = true));
window.addEventListener("beforeunload", (event) => {
  if (!isLeaving && "unsaved" in document.getElementById("state").dataset) event.preventDefault();
});

form.addEventListener("htmx:beforeSwap", () => {
  unfolded = [...form.querySelectorAll("details[open]")].map((details) => details.id);
});
form.addEventListener("htmx:afterRequest", (event) => {
  // A session that has ended is answered with the sign-in page.
  const { successful, xhr } = event.detail;
  document.getElementById("unreachable").hidden = successful && xhr.responseURL === form.action;
  for (const id of unfolded) document.getElementById(id)?.setAttribute("open", "");
  markBoxes();
  // The answer speaks only for what was sent.
  if (isEditedSinceSending) markUnsaved();
});

markBoxes();

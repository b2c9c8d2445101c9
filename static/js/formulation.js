// Adds and removes the constituents' rows in a formulation's editor.

import "./unsaved.js";

const rows = document.getElementById("constituents");

document.getElementById("add-constituent")?.addEventListener("click", () => {
  const total = document.querySelector("[name=constituents-TOTAL_FORMS]");
  const blank = document.getElementById("blank-constituent").innerHTML;
  rows.insertAdjacentHTML("beforeend", blank.replaceAll("__prefix__", total.value++));
  rows.lastElementChild.querySelector("input").focus();
});

// The server reads a row that is not sent as blank, and a blank row as none.
rows?.addEventListener("click", ({ target }) => {
  if (!target.matches("[data-remove]")) return;
  target.dispatchEvent(new Event("input", { bubbles: true }));
  target.closest("tr").remove();
  document.getElementById("add-constituent").focus();
});

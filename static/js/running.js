// One-click exceptions on a month's running time.

import "./unsaved.js";

function write(box, text) {
  box.value = text;
  box.dispatchEvent(new Event("input", { bubbles: true }));
}

for (const day of document.querySelectorAll(".day:has(textarea)")) {
  const box = day.querySelector("textarea");
  const toggle = day.querySelector("[data-toggle]");
  const isUsual = () => box.value.trim() === day.dataset.usual;
  const label = () => toggle?.replaceChildren(isUsual() ? "Did not run" : "As usual");
  box.addEventListener("input", () => {
    day.classList.add("is-proposed");
    day.classList.toggle("is-exception", !isUsual());
    day.querySelector("[data-state]").textContent = "Not saved";
    label();
  });
  toggle?.addEventListener("click", () => write(box, isUsual() ? "" : day.dataset.usual));
  toggle?.removeAttribute("hidden");
  label();
}

document.getElementById("copy-monday")?.addEventListener("click", () => {
  const [monday, ...others] = document.querySelectorAll("#usual-week textarea");
  others.slice(0, 4).forEach((box) => write(box, monday.value));
});

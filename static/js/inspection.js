// Marks as passed each item of an inspection that has no answer yet.

const passTheRest = document.querySelector("[data-pass-the-rest]");

if (passTheRest) {
  passTheRest.hidden = false;
  passTheRest.addEventListener("click", () => {
    for (const passed of document.querySelectorAll('.outcomes:not(:has(:checked)) [value="passed"]')) {
      passed.click();
    }
  });
}

// The box in the log's heading checks every row, and shows whether they all are.
for (const all of document.querySelectorAll("[data-choose-all]")) {
  const rows = [...all.form.querySelectorAll("[name=deviation]")];
  all.hidden = false;
  all.form.addEventListener("change", ({ target }) => {
    if (target === all) rows.forEach((row) => { row.checked = all.checked; });
    all.checked = rows.every((row) => row.checked);
    all.indeterminate = !all.checked && rows.some((row) => row.checked);
  });
}

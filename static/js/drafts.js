// Starts the download once a draft is ready. Its link stays, in case the browser declines.
document.addEventListener("htmx:afterSettle", (event) => {
  event.target.querySelector("a[data-ready]")?.click();
});

// A page that reloads itself once results are current would lose the draft that it is waiting for.
document.addEventListener("submit", () => {
  document.querySelectorAll("[data-until-draft]").forEach((waiting) => waiting.remove());
});

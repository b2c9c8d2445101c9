// Starts the download once a draft is ready. Its link stays, in case the browser declines.
document.addEventListener("htmx:afterSettle", (event) => {
  event.target.querySelector("a[data-ready]")?.click();
});

// Saves the monthly grid without a reload, and keeps what was typed until it is saved.
// The server decides everything else, and answers each request with the grid as it should look.

import { fillDown, moveByKey } from "./grid-keys.js";

const PATIENCE_MS = 60_000;
const TOKEN = "csrfmiddlewaretoken";
const KEPT = "What you typed is still here.";

const form = document.getElementById("grid");
const verdicts = document.getElementById("month-verdicts");

// A browser may refuse storage. The page then still warns before it is left.
function drafts(verb, ...value) {
  try {
    return localStorage[verb](form.dataset.draft, ...value);
  } catch {
    return null;
  }
}

function typedState(figure) {
  const [quantity, unit] = figure.querySelectorAll("input, select");
  return quantity.value.trim() && `${quantity.value.trim()} ${unit.value}`;
}

function isChanged(figure) {
  const seen = figure.querySelector("[type=hidden]").value;
  return typedState(figure) !== (seen === "idle" ? "" : seen);
}

function changedFigures() {
  return [...form.querySelectorAll(".figure")].filter(isChanged);
}

function showChanges() {
  for (const figure of form.querySelectorAll(".figure")) {
    figure.classList.toggle("is-changed", isChanged(figure));
  }
  const count = changedFigures().length;
  form.querySelector("#unsaved").textContent = `${count} not saved`;
  form.querySelector("#unsaved").hidden = form.querySelector("#discard").hidden = !count;
}

// Another tab may have the same month open, so a tab replaces only the figures that it wrote.
let ownFields = [];
function keepDraft() {
  const draft = new URLSearchParams(drafts("getItem") ?? "");
  ownFields.forEach((name) => draft.delete(name));
  const fields = changedFigures().flatMap((figure) => [...figure.querySelectorAll("[name]")]);
  fields.forEach((field) => draft.set(field.name, field.value));
  ownFields = fields.map((field) => field.name);
  if (draft.size) drafts("setItem", draft.toString());
  else drafts("removeItem");
}

function tell(text, link) {
  const note = Object.assign(document.createElement("span"), { className: "text-bad" });
  note.append(text, " ", link ?? "");
  form.querySelector("#outcome").replaceChildren(note);
}

function request(options) {
  const signal = AbortSignal.timeout(PATIENCE_MS);
  return fetch(location.pathname, { headers: { "HX-Request": "true" }, signal, ...options });
}

async function post(body) {
  body.set(TOKEN, form.elements[TOKEN].value);
  const response = await request({ method: "POST", body });
  if (response.status !== 403) return response;
  // Signing in again changes the token, so fetch the new one and try once more.
  const fresh = await request();
  const page = new DOMParser().parseFromString(await fresh.text(), "text/html");
  const token = page.querySelector(`[name=${TOKEN}]`);
  if (fresh.redirected || !token) return fresh.redirected ? fresh : response;
  body.set(TOKEN, token.value);
  return request({ method: "POST", body });
}

// Gives the grid's new HTML, or says why there is none.
async function answerTo(body) {
  try {
    const response = await post(body);
    if (response.ok && !response.redirected) return await response.text();
    if (response.redirected) {
      const link = { href: response.url, target: "_blank", textContent: "Sign in again" };
      const advice = `Not saved: your sign-in has ended. ${KEPT} Save again after you`;
      tell(advice, Object.assign(document.createElement("a"), link));
    } else if (response.status === 403 || response.status === 404) {
      tell(`Not saved: you may no longer enter usage for this plant. ${KEPT}`);
    } else {
      tell(`Not saved: the server had a fault (${response.status}). ${KEPT} Try again.`);
    }
  } catch {
    tell(`Not saved: the server cannot be reached. ${KEPT} Save again when the connection is back.`);
  }
  return null;
}

// Laying out hundreds of cells again would hold up the verdict. So the server is told which
// sections are still as it sent them, and leaves empty those that it would send the same again.
function withShown(body) {
  for (const part of form.querySelectorAll("[data-digest]")) {
    body.append("shown", part.dataset.digest);
  }
  return body;
}

function show(html) {
  const fresh = Object.assign(document.createElement("template"), { innerHTML: html });
  const [body, shown] = [fresh.content.firstElementChild, form.firstElementChild];
  const filled = (part) => (part.hasChildNodes() ? part : document.getElementById(part.id));
  const parts = [...body.children].map(filled);
  shown.toggleAttribute("data-stored", body.hasAttribute("data-stored"));
  const olds = [...shown.children];
  const isAlike = (old, index) => old.id === parts[index].id;
  if (olds.length !== parts.length || !olds.every(isAlike)) return shown.replaceChildren(...parts);
  // Swapping a part whole would have the browser work out the style of all its neighbors.
  olds.forEach((old, index) => {
    if (old === parts[index]) return;
    delete old.dataset.digest;
    Object.assign(old.dataset, parts[index].dataset);
    old.replaceChildren(...parts[index].childNodes);
  });
}

// The answer replaces the grid, so nothing may be typed while it is awaited. `inert` would do
// that too, but has the browser work out the style of every cell again, twice.
function refuseWhileBusy(event) {
  if (form.ariaBusy !== "true") return;
  event.preventDefault();
  event.stopImmediatePropagation();
  event.target.blur();
}

async function send(body) {
  const focused = document.activeElement.id;
  form.ariaBusy = "true";
  if (form.contains(document.activeElement)) document.activeElement.blur();
  form.querySelector("#outcome").replaceChildren("One moment…");
  const html = await answerTo(withShown(body));
  form.ariaBusy = "false";
  if (html) {
    show(html);
    showChanges();
    keepDraft();
  }
  // Without an answer, the save may have been stored all the same.
  if (!html || form.querySelector("[data-stored]")) fetchVerdicts();
  const attention = html && form.querySelector("[data-attention]");
  (attention || document.getElementById(focused))?.focus({ preventScroll: true });
  if (attention) attention.scrollIntoView({ block: "center", behavior: "instant" });
  return Boolean(html);
}

function sayOfVerdicts(text) {
  const note = Object.assign(document.createElement("p"), { className: "text-body-secondary" });
  note.textContent = text;
  verdicts.replaceChildren(note);
}

function fetchVerdicts() {
  if (!verdicts) return;
  sayOfVerdicts("Fetching the verdict…");
  htmx.trigger(verdicts, "saved");
}

async function restoreDraft() {
  const draft = new URLSearchParams(drafts("getItem") ?? "");
  if (!draft.size) return;
  const names = [...draft.keys()];
  if (!(await send(draft))) {
    tell("Figures that you typed earlier are kept in this browser. Reload to bring them back.");
    return;
  }
  ownFields = names;
  keepDraft();
  if (changedFigures().length) tell("These are the figures that you typed earlier and did not save.");
}

function noteEdit(event) {
  event.target.closest("[data-digest]")?.removeAttribute("data-digest");
  const figure = event.target.closest(".figure");
  if (!figure) return;
  const cell = figure.closest(".cell");
  cell.querySelectorAll("[data-about-figure]").forEach((note) => note.remove());
  cell.querySelectorAll("[type=radio]").forEach((answer) => (answer.checked = false));
  cell.querySelector("[data-typed]")?.replaceChildren(typedState(figure) || "blank");
  form.querySelector("#outcome").replaceChildren();
  showChanges();
  keepDraft();
}

if (verdicts) {
  const giveUp = () => sayOfVerdicts("The verdict cannot be fetched just now. Save to try again.");
  verdicts.addEventListener("htmx:sendError", giveUp);
  verdicts.addEventListener("htmx:beforeSwap", ({ detail }) => {
    const isSignInPage = new URL(detail.xhr.responseURL).searchParams.has("next");
    if (detail.isError || isSignInPage) {
      detail.shouldSwap = false;
      giveUp();
    }
  });
}

if (form?.dataset.draft) {
  for (const type of ["focusin", "mousedown", "click", "drop", "submit"]) {
    form.addEventListener(type, refuseWhileBusy, { capture: true });
  }
  form.addEventListener("input", noteEdit);
  form.addEventListener("keydown", (event) => moveByKey(form, event));
  form.addEventListener("paste", (event) => {
    const warning = fillDown(form, event);
    if (warning) tell(warning);
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    send(new URLSearchParams(new FormData(form, event.submitter)));
  });
  form.addEventListener("click", (event) => {
    if (event.target.id === "discard" && confirm("Discard the figures that are not saved?")) {
      send(new URLSearchParams());
    }
  });
  addEventListener("beforeunload", (event) => {
    if (changedFigures().length) event.preventDefault();
  });
  showChanges();
  restoreDraft();
}

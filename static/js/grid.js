// Saves the monthly grid without a reload, and keeps what was typed until it is saved.
// The server decides everything else, and answers each request with the grid as it should look.

import { fillDown, moveByKey } from "./grid-keys.js";
import { Meanwhile, seenOf } from "./grid-meanwhile.js";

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
  const seen = seenOf(figure).value;
  if (figure.querySelector("[name^=sent-]")) return true;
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
  if (fields.length && form.elements.reason.value) fields.push(form.elements.reason);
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
      tell(`This may not be saved: the server had a fault (${response.status}). ${KEPT} Try again.`);
    }
  } catch {
    const advice = "Save again when the connection is back.";
    tell(`This may not be saved: the server cannot be reached. ${KEPT} ${advice}`);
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

// Without an answer, a save may have been stored all the same. Such a figure is sent again even
// if it is typed back to what it was.
function markAsSent(figure) {
  const name = seenOf(figure).name.replace("seen", "sent");
  if (figure.querySelector("[name^=sent-]")) return;
  figure.append(Object.assign(document.createElement("input"), { type: "hidden", name, value: 1 }));
}

let isBusy = false;
let isSaveWaiting = false;
async function send(body) {
  if (isBusy) {
    isSaveWaiting ||= body.has("save");
    return false;
  }
  isBusy = true;
  const saving = body.has("save") ? changedFigures() : [];
  const meanwhile = new Meanwhile(form, saving);
  form.querySelector("#outcome").replaceChildren("One moment…");
  const html = await answerTo(withShown(body));
  isBusy = false;
  if (html) {
    const lost = meanwhile.around(() => show(html));
    if (lost.length) tell(`The grid has no cell now for what you typed meanwhile: ${lost.join("; ")}`);
  } else {
    meanwhile.withoutAnswer();
    saving.forEach(markAsSent);
  }
  showChanges();
  keepDraft();
  // Save was pressed meanwhile. A double click leaves nothing more to send.
  const savesAgain = isSaveWaiting && html && changedFigures().length;
  isSaveWaiting = false;
  // Any answer may bring a colleague's figures with it, so the verdict shown is no longer good.
  if (verdicts) sayOfVerdicts("Fetching the verdict…");
  if (savesAgain) form.requestSubmit(form.querySelector("#save"));
  else if (verdicts) htmx.trigger(verdicts, "saved");
  return Boolean(html);
}

function sayOfVerdicts(text) {
  const note = Object.assign(document.createElement("p"), { className: "text-body-secondary" });
  note.textContent = text;
  verdicts.replaceChildren(note);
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
  if (!figure) return keepDraft();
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

// The server's answer replaces parts of the grid. This carries over what is typed meanwhile.

export const seenOf = (figure) => figure.querySelector("[name^=seen-]");

export class Meanwhile {
  #form;
  #saving;
  #typed = new Set();
  #adding;
  #listening = new AbortController();

  // `saving` are the figures that the request is to store.
  constructor(form, saving) {
    this.#form = form;
    this.#saving = saving;
    const note = ({ target }) => target.matches(".form-control, select") && this.#typed.add(target);
    form.addEventListener("input", note, { signal: this.#listening.signal });
    // The keys that follow a material's name are its figure, so they must not join the name.
    const focused = document.activeElement;
    if (focused.matches(".add-material input")) {
      this.#adding = { box: focused, name: focused.value };
      focused.value = "";
    }
  }

  withoutAnswer() {
    this.#listening.abort();
    if (this.#adding) this.#adding.box.value = `${this.#adding.name} ${this.#adding.box.value}`.trim();
  }

  // Calls `replace` and puts the typing back. Gives what has no place any more.
  around(replace) {
    this.#listening.abort();
    const { activeElement: focused } = document;
    const caret = [focused.selectionStart, focused.selectionEnd];
    replace();
    const lost = [...this.#typed].filter((old) => !this.#carryOver(old)).map((old) => old.value);

    const attention = !this.#typed.size && this.#form.querySelector("[data-attention]");
    const next = attention || this.#successorOf(focused);
    next?.focus({ preventScroll: true });
    if (attention) attention.scrollIntoView({ block: "center", behavior: "instant" });
    else if (next !== focused && caret[0] != null) next?.setSelectionRange(...caret);
    return lost.filter(Boolean);
  }

  #successorOf(old) {
    if (old.isConnected) return old;
    if (!old.name || old.matches("button")) return document.getElementById(old.id);
    const box = this.#form.querySelector(`[name="${CSS.escape(old.name)}"]`);
    const added = old === this.#adding?.box && box?.closest("section").querySelector("[data-added]");
    return added || box;
  }

  #carryOver(old) {
    const field = this.#successorOf(old);
    if (!field) return false;
    const figure = old.closest(".figure");
    // Or a colleague's figure that came with the answer would be overwritten without a question.
    if (figure && !this.#saving.includes(figure)) {
      seenOf(field.closest(".figure")).value = seenOf(figure).value;
    }
    field.value = old.value;
    field.dispatchEvent(new Event("input", { bubbles: true }));
    return true;
  }
}

// Makes the grid's figures behave like a spreadsheet's column.

const isFigure = (element) => element.matches("input[data-slot]");

export function moveByKey(form, event) {
  if (event.key === "Enter" && event.target.matches(".add-material input")) {
    event.preventDefault();
    event.target.nextElementSibling.click();
    return;
  }
  const figures = [...form.querySelectorAll("input[data-slot]")];
  const own = event.target.closest(".figure")?.querySelector("input");
  const steps = { Enter: event.shiftKey ? -1 : 1, ArrowDown: 1, ArrowUp: -1 };
  // In a unit's list the arrows choose the unit.
  const step = event.target === own || event.key === "Enter" ? steps[event.key] : 0;
  if (!own || !step || event.isComposing) return;
  event.preventDefault();
  const next = figures[figures.indexOf(own) + step];
  if (next) {
    next.focus();
    next.select();
  } else if (event.key === "Enter" && step > 0) {
    form.querySelector("#save").focus();
  }
}

// Returns what the user should be told, if anything.
export function fillDown(form, event) {
  const text = event.clipboardData.getData("text/plain").replace(/\r?\n$/, "");
  if (!isFigure(event.target) || !/[\t\r\n]/.test(text)) return "";
  event.preventDefault();
  if (text.includes("\t")) return "Nothing was pasted: that is several columns. Copy only the quantities.";

  // A cell that shows a sum still takes its line, so that the lines below stay in step.
  const slots = [...form.querySelectorAll("[data-slot]")];
  const below = slots.slice(slots.indexOf(event.target));
  const lines = text.split(/\r\n|\r|\n/).map((line) => line.trim());
  if (lines.slice(below.length).some(Boolean)) {
    return `Nothing was pasted: that is ${lines.length} lines, and only ${below.length} fit from here down.`;
  }
  const skipped = [];
  below.slice(0, lines.length).forEach((slot, index) => {
    if (isFigure(slot)) {
      slot.value = lines[index];
      slot.dispatchEvent(new Event("input", { bubbles: true }));
    } else if (lines[index]) {
      skipped.push(`${lines[index]} for ${slot.dataset.slot}`);
    }
  });
  return skipped.length ? `Not pasted over a sum of rows: ${skipped.join("; ")}.` : "";
}

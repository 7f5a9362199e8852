// Conveniences only: every page works without them.

const wrapperOf = (field) => document.getElementById(`div_${field.id}`);
const folds = [];

// A field marked data-only-for='{"source": "well"}' shows only while those answers hold.
function showRelevantFields() {
  const answer = (other) => (other.type === "checkbox" ? String(other.checked) : other.value);
  for (const field of document.querySelectorAll("[data-only-for]")) {
    const wanted = Object.entries(JSON.parse(field.dataset.onlyFor));
    const applies = wanted.every(([name, words]) =>
      [words].flat().includes(answer(field.form.elements[name])),
    );
    wrapperOf(field).hidden = !applies;
  }
  for (const fold of folds) fold.hidden = fold.lastElementChild.lastElementChild.hidden;
}

// Where one answer brings up very many fields, the empty ones after the first few wait for a click.
function foldLongRuns() {
  const [mostUnfolded, kept] = [12, 4];
  const fields = [...document.querySelectorAll("[data-only-for]")];
  for (const condition of new Set(fields.map((field) => field.dataset.onlyFor))) {
    const run = fields.filter((field) => field.dataset.onlyFor === condition);
    const rest = run.slice(kept);
    const isInUse = (field) => field.value || field.required || field.ariaInvalid === "true";
    if (run.length <= mostUnfolded || rest.some(isInUse)) continue;
    const fold = document.createElement("details");
    const summary = fold.appendChild(document.createElement("summary"));
    summary.textContent = `${rest.length} more questions, if they apply`;
    fold.className = summary.className = "mb-3";
    fold.style.gridColumn = "1 / -1";
    wrapperOf(rest[0]).before(fold);
    // The fields keep the layout of the form around them.
    const inner = fold.appendChild(document.createElement("div"));
    inner.className = fold.parentElement.className;
    inner.append(...rest.map(wrapperOf));
    folds.push(fold);
  }
}
document.addEventListener("change", showRelevantFields);
foldLongRuns();
showRelevantFields();

document.addEventListener("submit", (event) => {
  const question = event.submitter?.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
});

// "Tick all" ticks every box of its group, or clears them if they are all ticked.
document.addEventListener("click", (event) => {
  if (!event.target.matches("[data-tick-all]")) return;
  const boxes = [...event.target.closest("[data-tickable]").querySelectorAll("[type=checkbox]")];
  const ticked = !boxes.every((box) => box.checked);
  for (const box of boxes) box.checked = ticked;
});

document.addEventListener("click", (event) => {
  if (event.target.matches("[data-print]")) window.print();
});

// On a phone the menu is above the page, so it starts folded.
if (matchMedia("(max-width: 48rem)").matches) {
  for (const group of document.querySelectorAll(".sidebar details")) group.open = false;
}

// A panel that is too wide for the screen scrolls, which the keyboard must be able to do too.
for (const panel of document.querySelectorAll(".panel")) {
  if (panel.scrollWidth > panel.clientWidth) panel.tabIndex = 0;
}

// Typing replaces a suggested amount, and Enter accepts it.
document.querySelector("input[autofocus]")?.select();

document.getElementById("error-summary")?.focus();

// Conveniences only: every page works without them.

// A field marked data-only-for='{"source": "well"}' shows only while those answers hold.
function showRelevantFields() {
  for (const field of document.querySelectorAll("[data-only-for]")) {
    const wanted = Object.entries(JSON.parse(field.dataset.onlyFor));
    const applies = wanted.every(([name, value]) => field.form.elements[name].value === value);
    document.getElementById(`div_${field.id}`).hidden = !applies;
  }
}
document.addEventListener("change", showRelevantFields);
showRelevantFields();

document.addEventListener("submit", (event) => {
  const question = event.submitter?.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
});

document.getElementById("error-summary")?.focus();

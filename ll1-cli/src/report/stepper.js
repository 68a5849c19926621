const element = (id) => document.getElementById(id);
const steps = JSON.parse(element("steps").textContent);
const words = [...element("input").children];
const leaves = [...element("tree").querySelectorAll("[data-offset]")];
const PRODUCTIONS_SHOWN = 60;
let current = 0;

// Scrolls only the box that holds the target, so that the page itself stays still.
function reveal(target, box) {
  const [inner, outer] = [target, box].map((part) => part.getBoundingClientRect());
  const headings = box.querySelector("thead th")?.getBoundingClientRect();
  const [left, top] = [headings?.right ?? outer.left, headings?.bottom ?? outer.top];
  if (inner.left < left || inner.right > outer.left + box.clientWidth) {
    box.scrollLeft += (inner.left + inner.right - left - outer.right) / 2;
  }
  if (inner.top < top || inner.bottom > outer.top + box.clientHeight) {
    box.scrollTop += (inner.top + inner.bottom - top - outer.bottom) / 2;
  }
}

function lightCell(step) {
  // A token that does not match has no cell: the row of pops is for those that do.
  if (step.row === null && step.failed) return;
  const row = element("table").querySelector(`[data-row="${step.row ?? "token"}"]`);
  if (!row) return;
  const table = row.closest("table");
  const position = step.column !== null && table.matches(".grid") ? step.column + 1 : 0;
  const cell = row.querySelector(`[data-column="${step.column}"]`) ?? row.cells[position];
  cell.classList.add("lit");
  row.cells[0].classList.add("in-use");
  if (position > 0) table.rows[0].cells[position].classList.add("in-use");
  reveal(cell, table.parentElement);
}

// Marks what has been read, and the next token. The end of input has no offset.
function lightTokens(tokens, step, box) {
  const isRead = (token) => Number(token.dataset.offset) < step.offset;
  tokens.forEach((token) => token.classList.toggle("read", isRead(token)));
  const next = tokens.find((token) => !isRead(token));
  next?.classList.add("in-use");
  if (next) reveal(next, box);
}

function chip(text) {
  return Object.assign(document.createElement("code"), { textContent: text });
}

function show(wanted) {
  current = Math.max(0, Math.min(steps.length - 1, wanted));
  const step = steps[current];
  for (const old of document.querySelectorAll(".lit, .in-use")) {
    old.classList.remove("lit", "in-use");
  }
  element("parse").classList.toggle("failed", step.failed);
  element("slider").value = current + 1;
  element("count").textContent = `step ${current + 1} of ${steps.length}`;
  element("action").textContent = step.action;
  element("stack").replaceChildren(...step.stack.map(chip));
  element("stack").firstChild?.classList.add("in-use");

  const applied = steps.slice(0, current).flatMap((earlier) => earlier.number ?? []);
  const cut = applied.length > PRODUCTIONS_SHOWN ? "… " : "";
  element("applied").textContent = cut + applied.slice(-PRODUCTIONS_SHOWN).join(" ");
  element("applied").scrollLeft = element("applied").scrollWidth;

  lightCell(step);
  lightTokens(words, step, element("input"));
  lightTokens(leaves, step, element("tree").querySelector(".frame"));
}

const moves = [
  ["first", "Home", () => 0],
  ["back", "ArrowLeft", () => current - 1],
  ["next", "ArrowRight", () => current + 1],
  ["last", "End", () => steps.length - 1],
];
for (const [id, key, target] of moves) {
  element(id).addEventListener("click", () => show(target()));
  // Home and End still scroll the page, unless the focus is on the controls.
  const scope = key.startsWith("Arrow") ? document : element("parse");
  scope.addEventListener("keydown", (event) => {
    if (event.key !== key || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    show(target());
  });
}
element("slider").max = steps.length;
element("slider").addEventListener("input", (event) => show(event.target.value - 1));

// A link can name a step, as in report.html#step=12.
const linkedStep = () => location.hash.match(/^#step=(\d+)$/)?.[1];
addEventListener("hashchange", () => linkedStep() && show(linkedStep() - 1));
show((linkedStep() ?? 1) - 1);

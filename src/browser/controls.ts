import { all, on } from "./dom.js";

/** The controls stay at the top of a wide window, and what else sticks or is jumped to goes below them. */
const heightWatch = new ResizeObserver(() => {
  const height = document.querySelector<HTMLElement>(".controls")?.offsetHeight ?? 0;
  document.documentElement.style.setProperty("--bar", `${height}px`);
});

/** Calls `ask` with the URL of the question whenever the reader changes it. */
export function listenToControls(ask: (url: string) => void): void {
  const submit = (form: HTMLFormElement): void => {
    const fields = [...new FormData(form)].flatMap(([name, value]) =>
      typeof value === "string" && value !== "" ? [[name, value]] : [],
    );
    describeControls();
    ask(fields.length > 0 ? `./?${new URLSearchParams(fields).toString()}` : "./");
  };
  on<"change", HTMLFormElement>("change", ".controls", (form, { target }) => {
    if (!(target instanceof HTMLInputElement && target.type === "search")) submit(form);
  });
  on<"submit", HTMLFormElement>("submit", ".controls", (form, event) => {
    event.preventDefault();
    submit(form);
  });
  on<"input", HTMLInputElement>("input", "#control-budget", ({ value, form }) => {
    (form?.elements.namedItem("at") as HTMLInputElement).value = value === "100" ? "" : `${value}%`;
    describeControls();
  });
  on<"input", HTMLInputElement>("input", ".picker [type=search]", (search) => {
    for (const label of all(search.parentElement ?? search, "label")) {
      label.hidden = !label.textContent.toLowerCase().includes(search.value.toLowerCase());
    }
  });
  for (const type of ["pointerdown", "focusin"] as const) on(type, "*", closePickers);
  on("keydown", ".picker", (picker, { key }) => {
    if (key !== "Escape") return;
    closePickers();
    picker.querySelector("summary")?.focus();
  });
  describeControls();
}

/** Takes the controls of `page`, which are set to its question. */
export function showControls(page: Document): void {
  const [old, fresh] = [document, page].map((each) => each.querySelector(".controls"));
  if (fresh === null) return;
  if (old) old.replaceWith(fresh);
  else document.body.prepend(fresh);
  describeControls();
}

function closePickers(butAround?: Element): void {
  for (const picker of all<HTMLDetailsElement>(document, ".picker[open]"))
    picker.open = picker.contains(butAround ?? null);
}

function describeControls(): void {
  const form = document.querySelector(".controls");
  if (form) heightWatch.observe(form);
  for (const count of all(document, ".picker .count")) {
    const inputs = all<HTMLInputElement>(count.closest(".picker") ?? count, "input[name]");
    const set = inputs.filter(({ type, checked, value }) => (type === "checkbox" ? checked : value !== "")).length;
    count.textContent = set > 0 ? ` (${set})` : "";
  }
  const at = document.querySelector<HTMLInputElement>(".controls [name=at]")?.value || "100%";
  for (const output of all(document, ".controls output")) output.textContent = at;
}

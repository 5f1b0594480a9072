import { button, type Child, h, headingOf } from "../dom.ts";
import { t } from "../language/texts.ts";

/**
 * Shows a dialog until it is cancelled, or until `accept` gives a value after a click on `apply`.
 * Listeners that were added with `lifetime`'s signal are removed when it closes.
 */
export function ask<Value>(
  dialog: HTMLDialogElement,
  apply: HTMLElement,
  lifetime: AbortController,
  accept: () => Value | undefined | Promise<Value | undefined>,
): Promise<Value | undefined> {
  const { signal } = lifetime;
  return new Promise((resolve) => {
    const end = (value?: Value): void => {
      lifetime.abort();
      dialog.close();
      resolve(value);
    };
    const tryToAccept = async (): Promise<void> => {
      const value = await accept();
      if (value !== undefined && !signal.aborted) end(value);
    };
    apply.addEventListener("click", tryToAccept, { signal });
    const onKey = (event: KeyboardEvent): void => {
      const { key, isComposing, defaultPrevented, target } = event;
      if (key !== "Enter" || isComposing || defaultPrevented || !(target instanceof HTMLInputElement)) return;
      // Or else the same key would press the button that gets the focus back.
      event.preventDefault();
      void tryToAccept();
    };
    if ("enterAccepts" in dialog.dataset) dialog.addEventListener("keydown", onKey, { signal });
    // The event comes late, and may belong to the dialog's previous showing.
    dialog.addEventListener("close", () => dialog.open || end(), { signal });
    dialog.showModal();
    dialog.querySelector(".dialog-body")?.scrollTo(0, 0);
  });
}

interface Form<Value> {
  /** It gives the ids `name-dialog` and `name-title`. */
  name: string;
  title: string;
  size?: "narrow" | "wide";
  body: Child[];
  /** A button that stands apart, on the left. */
  aside?: HTMLElement;
  cancel?: string;
  apply: string;
  /** Whether there are edits, which Escape must not throw away unasked. */
  isEdited?(): boolean;
  /** Gives `undefined` to stay open. */
  accept(): Value | undefined | Promise<Value | undefined>;
}

interface Shown<Value> {
  answer: Promise<Value | undefined>;
  apply: HTMLButtonElement;
  /** Fires when the dialog closes. */
  signal: AbortSignal;
}

/** Adds a dialog to the page for as long as it is open. */
export function showForm<Value>(form: Form<Value>): Shown<Value> {
  const lifetime = new AbortController();
  const dialog = h("dialog", { id: `${form.name}-dialog`, class: form.size, "data-enter-accepts": true });
  const apply = h("button", { type: "button", class: "primary" }, form.apply);
  form.aside?.classList.add("aside");
  dialog.append(
    headingOf(dialog, `${form.name}-title`, form.title),
    h("div", { class: "dialog-body stack" }, ...form.body),
    h(
      "div",
      { class: "dialog-buttons" },
      form.aside,
      button(form.cancel ?? t.dialog.cancel, () => dialog.close()),
      apply,
    ),
  );
  // On the key, since a page may refuse only the first of two `cancel` events in a row.
  dialog.addEventListener("keydown", async (event) => {
    if (event.key !== "Escape" || !form.isEdited?.()) return;
    event.preventDefault();
    if (await confirmThat(t.dialog.discardQuestion, t.dialog.discard, t.dialog.keepEditing)) dialog.close();
  });
  document.body.append(dialog);
  const answer = ask(dialog, apply, lifetime, form.accept).finally(() => dialog.remove());
  return { answer, apply, signal: lifetime.signal };
}

/** The focus starts on the harmless answer. */
export async function confirmThat(question: string, apply: string, cancel?: string): Promise<boolean> {
  const form = {
    name: "confirm",
    title: t.dialog.sure,
    size: "narrow",
    body: [h("p", {}, question)],
  } satisfies Partial<Form<true>>;
  return (await showForm({ ...form, apply, cancel, accept: () => true }).answer) ?? false;
}

// What holds for the whole page: dropped files, double clicks, keys, lists that scroll, and the busy pointer.
import { act } from "../actions/act.ts";
import { openFiles } from "../actions/files.ts";
import { t } from "../language/texts.ts";
import type { Store } from "../store.ts";

const WITHOUT_UNDO = ["checkbox", "date", "time"];

const SCROLLERS = ".items, .findings, .tour-list, .timeline, .dialog-body";

/** Marks each list that has more below its foot, since phones and Macs hide their scroll bars. */
function markScrollers(root: HTMLElement): void {
  let frame = 0;
  function mark(): void {
    const lists = [...root.querySelectorAll(SCROLLERS)];
    const hasMore = lists.map((list) => list.scrollHeight - list.scrollTop - list.clientHeight > 4);
    lists.forEach((list, index) => list.toggleAttribute("data-more", hasMore[index]));
  }
  function markSoon(): void {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(mark);
  }
  new MutationObserver(markSoon).observe(root, { childList: true, subtree: true, attributeFilter: ["open"] });
  new ResizeObserver(markSoon).observe(root);
  root.addEventListener("scroll", markSoon, { capture: true });
}

export function mountPage(store: Store, root: HTMLElement): void {
  const page = root.ownerDocument;
  const hasDialog = (): boolean => root.querySelector("dialog[open]") !== null;

  // The whole page takes a file, since a near miss would otherwise replace the page with it.
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    page.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      const isFree = !store.state.run && !hasDialog();
      if (!isFree) event.dataTransfer.dropEffect = "none";
      root.classList.toggle("dragging", isFree && type === "dragover");
      if (isFree && type === "drop") openFiles(store, [...event.dataTransfer.files]);
    });
  }

  // The second half of a double click would act twice, or land on whatever the first half put there.
  const dropSecondClick = (event: MouseEvent): void => {
    if (event.detail < 2 || !(event.target as Element).closest("button:not([data-repeats]), .slot")) return;
    event.stopPropagation();
    event.preventDefault();
  };
  root.addEventListener("click", dropSecondClick, { capture: true });

  page.addEventListener("keydown", (event) => {
    const { ctrlKey, metaKey, shiftKey, altKey, target } = event;
    const key = event.key?.toLowerCase();
    if (event.defaultPrevented || hasDialog() || (target as Element).closest?.("dialog")) return;
    if (key === "escape") return store.state.query ? store.update({ query: "" }) : store.select({});
    // A field with text in it has an undo of its own.
    const isTyping = target instanceof HTMLInputElement && !WITHOUT_UNDO.includes(target.type) && target.value !== "";
    if (!(ctrlKey || metaKey) || altKey || isTyping || !["z", "y"].includes(key)) return;
    event.preventDefault();
    void act(store, "edit", t.toolbar.notUndone, () => (key === "y" || shiftKey ? store.redo() : store.undo()));
  });

  markScrollers(root);
  store.watch(
    ({ isBusy, isSaving, loading }) => [isBusy || isSaving || loading !== undefined],
    (isBusy) => root.classList.toggle("busy", isBusy),
  );
}

import { h } from "../dom.ts";
import type { Part } from "../import/draft.ts";
import type { Question } from "../import/questions.ts";

type OnAnswer = (answer: string) => void;

const MOST_RADIOS = 5;

function controlFor({ id, text, options, answer }: Question, onAnswer: OnAnswer): HTMLElement {
  let control: HTMLElement;
  if (options.length === 0) {
    control = h("label", {}, text, h("input", { type: "number", min: 0, max: 1440, step: "any", value: answer }));
  } else if (options.length > MOST_RADIOS) {
    const choices = options.map(([value, wording]) => h("option", { value, selected: value === answer }, wording));
    control = h("label", {}, text, h("select", {}, ...choices));
  } else {
    const radios = options.map(([value, wording]) =>
      h("label", {}, h("input", { type: "radio", name: `import ${id}`, value, checked: value === answer }), wording),
    );
    control = h("fieldset", {}, h("legend", {}, text), h("div", {}, ...radios));
  }
  control.addEventListener("input", ({ target }) => onAnswer((target as HTMLInputElement).value));
  return control;
}

/** A question that is asked again keeps its element, and so the focus. */
export function drawQuestions(pane: HTMLElement, parts: Part[], onChange: () => void): void {
  const questions = parts.flatMap(({ layout, report, tag }) =>
    report.questions.map(({ id, text, ...question }) => ({
      ...question,
      id: `${layout.kind} ${id}`,
      text: tag(text),
      onAnswer(answer: string): void {
        layout.answers[id] = answer;
        onChange();
      },
    })),
  );
  const focused = [...pane.children].find((child) => child.contains(document.activeElement));
  const controls = questions.map((question) => {
    if (focused?.getAttribute("data-question") === question.id) return focused;
    const control = controlFor(question, question.onAnswer);
    control.dataset.question = question.id;
    return control;
  });
  const kept = focused ? controls.indexOf(focused) : -1;
  if (!focused || kept < 0) return pane.replaceChildren(...controls);
  for (const child of Array.from(pane.children)) if (child !== focused) child.remove();
  focused.before(...controls.slice(0, kept));
  focused.after(...controls.slice(kept + 1));
}

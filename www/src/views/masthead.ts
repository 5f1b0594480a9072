import { fill, h, link } from "../dom.ts";
import { type Language, language, LANGUAGES, switchTo } from "../language/current.ts";
import { t } from "../language/texts.ts";
import type { Store } from "../store.ts";

export function mountMasthead(store: Store, root: HTMLElement): void {
  root.ownerDocument.documentElement.lang = language;
  root.ownerDocument.title = `${t.page.title} · tscloud-wasm`;
  const others = Object.entries(LANGUAGES).filter(([code]) => code !== language);
  const switches = others.map(([code, name]) =>
    link(name, () => store.saved().then(() => switchTo(code as Language)), { lang: code }),
  );
  fill(
    root,
    h("img", { src: "icon.svg", alt: "", width: 30, height: 30 }),
    h("h1", {}, t.page.title),
    h("p", {}, t.page.subtitle),
    h("nav", { "aria-label": t.page.pages }, h("a", { href: "legacy/" }, t.page.legacy), ...switches),
  );
  store.watch(
    ({ run }) => [run !== undefined],
    (isRunning) => switches.forEach((each) => (each.disabled = isRunning)),
  );
}

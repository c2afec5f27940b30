export function all<Found extends Element = HTMLElement>(root: ParentNode, selector: string): Found[] {
  return [...root.querySelectorAll<Found>(selector)];
}

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  fields: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), fields);
  element.append(...children);
  return element;
}

/** Listens on the document, so that it holds for content that comes later. */
export function on<Type extends keyof DocumentEventMap, Target extends Element = HTMLElement>(
  type: Type,
  selector: string,
  handle: (target: Target, event: DocumentEventMap[Type]) => void,
): void {
  document.addEventListener(type, (event) => {
    const target = event.target instanceof Element ? event.target.closest<Target>(selector) : null;
    if (target) handle(target, event);
  });
}

/** A click that is not meant to open a link elsewhere. */
export function isPlainClick({ ctrlKey, metaKey, shiftKey }: MouseEvent): boolean {
  return !ctrlKey && !metaKey && !shiftKey;
}

const status = document.body.appendChild(create("p", { className: "status", role: "status" }));

/** Shows a few words at the foot of the window. None takes them away. */
export function say(text = ""): void {
  status.textContent = text;
}

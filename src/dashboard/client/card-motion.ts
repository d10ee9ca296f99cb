import type { RefObject } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";

const SLIDE = { duration: 320, easing: "cubic-bezier(0.2, 0, 0, 1)" };

/** When the data changes, cards slide from where they were, and the one that had the focus keeps it. */
export function useCardMotion(board: RefObject<HTMLElement | null>, data: unknown): void {
  const cards = (): HTMLElement[] => [...board.current?.querySelectorAll<HTMLElement>(".card") ?? []];
  // This runs while the page still shows the old data.
  const before = useMemo(() => ({
    places: new Map(cards().map((card) => [card.dataset.task, { x: card.offsetLeft, y: card.offsetTop }])),
    focused: cards().find((card) => card === document.activeElement)?.dataset.task,
  }), [data]);

  useLayoutEffect(() => {
    const isStill = before.places.size === 0 || matchMedia("(prefers-reduced-motion: reduce)").matches;
    for (const card of cards()) {
      if (card.dataset.task === before.focused && card !== document.activeElement) card.focus();
      if (isStill) continue;
      const place = before.places.get(card.dataset.task);
      if (!place) card.animate({ opacity: [0, 1] }, SLIDE);
      else if (place.x !== card.offsetLeft || place.y !== card.offsetTop) {
        card.animate({ translate: [`${place.x - card.offsetLeft}px ${place.y - card.offsetTop}px`, "0 0"] }, SLIDE);
      }
    }
  }, [before]);
}

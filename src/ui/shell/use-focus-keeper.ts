import { useEffect } from 'react';

const PLACES = '[role="dialog"], [role="tabpanel"], section[aria-label], nav, aside, main';
/** A dialog that closes gives the focus back itself within this time. */
const GRACE_MS = 60;

const isShown = (element: Element): boolean => element.getClientRects().length > 0;

/** Gives the focus to a part of the page that is no control, so that Tab goes on from there. */
function focusPlace(place: HTMLElement): void {
  if (!place.hasAttribute('tabindex')) {
    place.tabIndex = -1;
    place.addEventListener('blur', () => place.removeAttribute('tabindex'), { once: true });
  }
  place.focus({ preventScroll: true });
}

/**
 * Many buttons do away with themselves, such as "Remove step". The browser then leaves the focus nowhere, and a screen
 * reader starts again from the top. This moves it to the nearest part of the page that is still there.
 */
export function useFocusKeeper(): void {
  useEffect(() => {
    /** What had the focus last, and its ancestors. */
    let trail: Element[] = [];
    let timer: ReturnType<typeof setTimeout> | undefined;
    function remember(event: FocusEvent): void {
      trail = event.composedPath().filter((target) => target instanceof Element);
    }
    function rescue(): void {
      timer = undefined;
      if (document.activeElement !== document.body || trail.length === 0 || isShown(trail[0])) return;
      const places = [...trail.filter((element) => element.matches(PLACES)), ...document.querySelectorAll('main')];
      const place = places.find(isShown);
      if (place instanceof HTMLElement) focusPlace(place);
    }
    const changes = new MutationObserver(() => {
      timer ??= setTimeout(rescue, GRACE_MS);
    });
    changes.observe(document.body, { childList: true, subtree: true, attributeFilter: ['hidden'] });
    addEventListener('focusin', remember);
    return () => {
      changes.disconnect();
      clearTimeout(timer);
      removeEventListener('focusin', remember);
    };
  }, []);
}

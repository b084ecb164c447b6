import { type RefObject, useEffect } from 'react';
import { ROW_HEIGHT } from './row-scroll.ts';

/** Keeps the wheel at its usual pace in a list that scrolls faster, where one notch would otherwise skip whole pages. */
export function useEvenWheel(scroller: RefObject<HTMLElement | null>, speed: number): void {
  useEffect(() => {
    const element = scroller.current;
    if (!element || speed === 1) return;
    // Scroll positions are whole pixels, so the fractions are saved up.
    let owed = 0;
    const scroll = (event: WheelEvent): void => {
      if (event.ctrlKey || event.shiftKey) return;
      event.preventDefault();
      const unit = [1, ROW_HEIGHT, element.clientHeight][event.deltaMode];
      owed += (event.deltaY * unit) / speed;
      element.scrollBy(event.deltaX * unit, Math.trunc(owed));
      owed %= 1;
    };
    element.addEventListener('wheel', scroll, { passive: false });
    return () => element.removeEventListener('wheel', scroll);
  }, [scroller, speed]);
}

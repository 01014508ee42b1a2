import type { ComponentChildren } from 'preact';
import { useEffect, useState } from 'preact/hooks';

/** Content further down the page. It is built, and updated, only after what is in sight has been drawn. */
export function Later({ children }: { children: ComponentChildren }) {
  const [shown, setShown] = useState<ComponentChildren>(null);
  useEffect(() => setShown(() => children), [children]);
  return <div data-pending={shown === children ? undefined : true}>{shown}</div>;
}

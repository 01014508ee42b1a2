import type { ComponentChildren } from 'preact';
import { useEffect, useState } from 'preact/hooks';

/** Folded-away content, which is not even built until it is opened. */
export function Fold({
  title,
  open = false,
  class: kind = '',
  children,
}: {
  title: ComponentChildren;
  open?: boolean;
  class?: string;
  children: ComponentChildren;
}) {
  const [isOpen, setOpen] = useState(open);
  useEffect(() => {
    if (open) setOpen(true);
  }, [open]);
  return (
    <details class={`fold ${kind}`} open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{title}</summary>
      {isOpen && <div class="fold-body">{children}</div>}
    </details>
  );
}

/** Controls beside the results on a wide screen, and folded above them on a narrow one. */
export function WithSidebar({
  title,
  controls,
  children,
}: {
  title: string;
  controls: ComponentChildren;
  children: ComponentChildren;
}) {
  const [wide, setWide] = useState(true);
  useEffect(() => {
    const query = matchMedia('(min-width: 900px)');
    const follow = (): void => setWide(query.matches);
    follow();
    query.addEventListener('change', follow);
    return () => query.removeEventListener('change', follow);
  }, []);
  return (
    <div class="with-sidebar">
      <section class="sidebar" aria-label={title}>
        {wide ? controls : <Fold title={title}>{controls}</Fold>}
      </section>
      <div class="results">{children}</div>
    </div>
  );
}

// vite.config.ts makes these.

declare module 'virtual:formulas' {
  /** lessons/formulas.ts as MathML. */
  const formulas: Record<string, string>;
  export default formulas;
}

declare module 'virtual:notices' {
  const text: string;
  export default text;
}

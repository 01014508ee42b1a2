declare module 'saxen' {
  export class Parser {
    on(event: 'openTag', handler: (name: string, attributes: () => Record<string, string> | false) => void): void;
    on(event: 'closeTag' | 'text' | 'cdata', handler: (text: string) => void): void;
    on(event: 'error', handler: (error: Error) => void): void;
    write(xml: string): void;
    end(): void;
  }
  /** Replaces entities such as &amp;. */
  export function decode(text: string): string;
}

declare module 'doublemetaphone' {
  export default class DoubleMetaphone {
    /** Codes of up to four characters. Null for a blank text. */
    doubleMetaphone(text: string): { readonly primary: string; readonly alternate: string } | null;
  }
}

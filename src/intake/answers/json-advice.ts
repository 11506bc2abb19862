import { shorten } from '../../base/words.js';

const ADVICE: Readonly<Record<string, string>> = {
  InvalidNumberFormat: 'this number is not well formed. Write it as in 128.',
  UnexpectedEndOfNumber: 'this number is not finished. Write it as in 128.',
  PropertyNameExpected: 'a key in double quotes belongs here, as in "start": 0.',
  ValueExpected: 'a value is missing here. Write one, or null.',
  ColonExpected: 'a colon is missing after the key. Add one.',
  CommaExpected: 'a comma is missing before this, or a bracket is not closed. Add it.',
  CloseBraceExpected: 'a "{" is never closed. Add the "}".',
  CloseBracketExpected: 'a "[" is never closed. Add the "]".',
  EndOfFileExpected: 'there is more text after the end of the JSON. Remove it, or put all the steps inside one [ ].',
  UnexpectedEndOfComment: 'this comment is never closed. Add "*/".',
  UnexpectedEndOfString: 'this text has no closing quote on its line. Add the ".',
  InvalidUnicode: 'a \\u must be followed by four hex digits.',
  InvalidEscapeCharacter: 'a backslash in text must be doubled.',
  InvalidCharacter: 'this text holds a tab or another control character. Remove it.',
};

/** What is wrong at `token`, and the fix. */
export function syntaxAdvice(code: string, token: string): string {
  if (token === '' && code !== 'InvalidSymbol' && !code.startsWith('Close'))
    return 'the file ends in the middle of the JSON. Was it cut short?';
  if (code !== 'InvalidSymbol') return ADVICE[code] ?? 'this is not JSON.';
  const shown = shorten(token, 30);
  if (/^[“”„‘’]/.test(token)) return 'these are curly quotes. Use straight ones ("), in a plain text editor.';
  if (token.startsWith("'")) return 'JSON has no single quotes. Use double ones (").';
  if (/^\s/.test(token)) return 'this is a special kind of space. Type it again as a plain one.';
  if (/^(none|nil|null|undefined)$/i.test(token)) return `JSON has no ${shown}. Write null.`;
  if (/^(true|false)$/i.test(token)) return `write ${shown} in lower case.`;
  if (/^[kmg]i?b?$/i.test(token)) return `a size with a unit needs quotes, as in "128${shown}".`;
  if (token.startsWith('#')) return 'start a comment with //, not with #.';
  return `${shown} is not JSON. Put keys and words in double quotes, and remove any other text.`;
}

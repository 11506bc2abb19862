// The URL library unpacks its tables with `atob`, which QuickJS lacks.
const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

globalThis.atob = (text: string): string => {
  const digits = Array.from(text.replace(/[\s=]/g, ''), (digit) => DIGITS.indexOf(digit).toString(2).padStart(6, '0'));
  const bytes = digits.join('').match(/.{8}/g) ?? [];
  return bytes.map((bits) => String.fromCharCode(Number.parseInt(bits, 2))).join('');
};

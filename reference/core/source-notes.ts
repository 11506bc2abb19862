/** Ends the rules of every Linux technique. */
export const SOURCE_NOTES =
  '"The source notes" are the lecture notes on Linux 2.2 for x86 that this technique follows. They need not be those of your course, and these rules are complete without them.';

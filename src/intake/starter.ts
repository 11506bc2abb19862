/** Text that a kit's starter files carry. A file that still holds it gives way to any other answer. */
export const STARTER_MARK = 'memjudge:starter';

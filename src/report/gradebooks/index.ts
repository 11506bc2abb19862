export { canvasImport } from './canvas-import.js';
export { fillSheet } from './fill-sheet.js';
export type { GradeRow } from './grade-row.js';

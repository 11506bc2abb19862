export const LAYOUTS = ['plain', 'canvas', 'moodle', 'blackboard', 'gradescope'] as const;

export type Layout = (typeof LAYOUTS)[number];

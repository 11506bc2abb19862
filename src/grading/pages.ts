import { forStudent } from '../judge/redact.js';
import type { Report } from '../judge/result.js';
import { plainPage } from '../report/plain-page.js';
import { renderCheck } from '../report/terminal/check.js';
import { NO_PAINT } from '../report/terminal/text.js';
import type { Pages } from './tasks.js';

export function pagesOf(report: Report): Pages {
  return {
    student: plainPage(renderCheck(forStudent(report), NO_PAINT)),
    instructor: plainPage(renderCheck(report, NO_PAINT)),
  };
}

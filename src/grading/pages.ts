import { forStudent } from '../judge/redact.js';
import type { Report } from '../judge/result.js';
import { studentPage } from '../report/html/student-page.js';
import type { Pages } from './tasks.js';

export function pagesOf(report: Report): Pages {
  return { student: studentPage(forStudent(report), 'student'), instructor: studentPage(report, 'instructor') };
}

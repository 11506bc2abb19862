import { forStudent } from '../judge/redact.js';
import type { FinalReport } from '../report/final-result.js';
import { studentPage } from '../report/html/student-page.js';
import type { Pages } from './tasks.js';

export function pagesOf(report: FinalReport): Pages {
  return { student: studentPage(forStudent(report), 'student'), instructor: studentPage(report, 'instructor') };
}

// The headings of a roster that are understood. Case, accents, spaces and punctuation do not count.
import { looseName } from '../identity/names.js';
import type { Row } from './table.js';

const words = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/).map(looseName));

export const GROUP_WORDS = words(
  'group team Gruppe groupe équipe grupo equipo equipe gruppo groep группа команда 组 小组 組 小組 グループ チーム 조 팀',
);

const ENGLISH = {
  id: /^(id|(roster)?identifier|sid|(student|user|sisuser|sislogin|login|net|participant|canvas(user)?)id|(student|id)(number|no)|username|login|github(username)?|studentrepositoryname|email(address)?)$/,
  name: /^((full|student)?name|student)$/,
  first: /^(first|given)name$/,
  last: /^(last|family|sur)name$/,
  group: /^(group|team)(name|number|no)?$/,
};

const OTHERS: Record<keyof typeof ENGLISH, ReadonlySet<string>> = {
  id: words(`Matrikelnummer Matrikelnr Matrikel Benutzername Anmeldename E-Mail-Adresse matricule identifiant courriel
    numéro-étudiant numéro-d'étudiant matrícula usuario correo correo-electrónico matricola studentnummer
    gebruikersnaam логин почта номер-зачётки 学号 學號 账号 帳號 用户名 邮箱 学籍番号 学生番号 メールアドレス 학번 아이디 이메일`),
  name: words(
    `vollständiger-Name nom-complet nombre-completo nome-completo naam ФИО 姓名 学生姓名 氏名 名前 이름 성명`,
  ),
  first: words('Vorname prénom nombre nombres nome voornaam имя'),
  last: words('Nachname Familienname nom nom-de-famille apellido apellidos sobrenome cognome achternaam фамилия'),
  group: new Set([...GROUP_WORDS, ...words('组别 组号 組別')]),
};

const KINDS = Object.keys(ENGLISH) as (keyof typeof ENGLISH)[];
const HEADER_WITHIN = 20;

function isOfKind(title: string, kind: keyof typeof ENGLISH): boolean {
  return ENGLISH[kind].test(looseName(title)) || OTHERS[kind].has(looseName(title));
}

export function isHeading(title: string): boolean {
  return KINDS.some((kind) => isOfKind(title, kind));
}

export function titled(header: Row, kind: keyof typeof ENGLISH): number[] {
  return header.flatMap((title, at) => (isOfKind(title, kind) ? [at] : []));
}

export function holdsCanvasIds(title = ''): boolean {
  return /^canvas(user)?id$/.test(looseName(title));
}

export function nameColumns(header: Row): readonly number[] {
  const [name = [], first = [], last = []] = (['name', 'first', 'last'] as const).map((kind) =>
    titled(header, kind).slice(0, 1),
  );
  // Beside `Vorname`, `Name` is the family name.
  const isFamily = last.length === 0 && header.some((title) => /^voo?rnaa?me?$/.test(looseName(title)));
  return isFamily ? [...first, ...name] : name.length > 0 ? name : [...first, ...last];
}

export function headerIndex(rows: readonly Row[]): number {
  const counts = rows.slice(0, HEADER_WITHIN).map((row) => row.filter(isHeading).length);
  const most = Math.max(0, ...counts);
  return most === 0 ? -1 : counts.indexOf(most);
}

// Which claims stand. What does not is a doubt, and a doubt is never a grade.
import { groupBy } from '../../base/group-by.js';
import { type Claim, type Claims, isCanvasUser } from './claims.js';
import { firstFilled } from './link.js';
import { mayBeGroupName } from './names.js';
import type { Person } from './people.js';
import { Questions } from './questions.js';
import type { Doubt } from './types.js';

export class Decision {
  /** Each person's work, where it is certain. */
  readonly owned = new Map<Person, Claim>();
  readonly doubted = new Set<Claim>();
  /** Those who get no grade until a doubt is settled. */
  readonly held = new Set<Person>();
  /** Where several submissions name one person, their rows stand for that person. */
  readonly contested = new Map<Claim, Person>();
  readonly doubts: Doubt[] = [];
  private readonly ask: Questions;
  private readonly absent: readonly Person[];
  /** Those of them whose Canvas id is not known. Only these can be a Canvas user whom no list has. */
  private readonly absentOffCanvas: readonly Person[];
  private readonly heldLists = new WeakSet<readonly Person[]>();

  constructor(private readonly found: Claims) {
    const { people, claims, directory } = found;
    this.ask = new Questions(
      directory,
      people.some(({ groups }) => groups.length > 0),
    );
    const single = claims.filter(
      ({ owners, ruling, group }) =>
        owners.length === 1 && ruling === undefined && (group !== undefined || owners[0]?.length === 1),
    );
    for (const rivals of groupBy(single, ({ group, owners }) => group ?? owners[0]?.[0]).values())
      if (rivals.length > 1) this.contest(rivals);
    this.assign(claims.filter((claim) => claim.reach === 'sure' && !this.doubted.has(claim)));

    this.absent = people.filter((person) => !this.owned.has(person) && !this.held.has(person));
    this.absentOffCanvas = this.absent.filter((person) => found.canvasIdOf(person) === undefined);
    for (const claim of claims) {
      if (claim.ruling !== undefined) continue;
      if (claim.group !== undefined) this.lookForMembers(claim);
      else if (claim.reach !== 'sure') this.leaveOpen(claim);
      else if (!this.doubted.has(claim)) this.lookForOthers(claim);
    }
    this.hold(this.twinsOf([...this.held], this.absent));
    for (const person of this.held) {
      const claim = this.owned.get(person);
      if (claim !== undefined && claim.group === undefined) this.doubted.add(claim);
      this.owned.delete(person);
    }
  }

  /** Several submissions for one person, or for one group. */
  private contest(rivals: readonly [Claim, ...Claim[]]): void {
    const {
      group,
      owners: [owners = []],
    } = rivals[0];
    this.hold(owners);
    for (const claim of rivals) {
      this.doubted.add(claim);
      if (group === undefined && owners[0] !== undefined) this.contested.set(claim, owners[0]);
    }
    this.doubts.push(
      this.ask.whichOf(
        rivals.map(({ work }) => work),
        owners,
        group,
      ),
    );
  }

  /** One's own work comes before the group's. */
  private assign(sure: readonly Claim[]): void {
    const shares = sure.flatMap((claim) => claim.owners.flat().map((person) => ({ person, claim })));
    for (const [person, all] of groupBy(shares, (share) => share.person)) {
      const claims = all.map(({ claim }) => claim);
      const [only, second] = firstFilled(
        claims.filter(({ group }) => group === undefined),
        claims,
      );
      if (only !== undefined && second === undefined) this.owned.set(person, only);
      else {
        this.held.add(person);
        this.doubts.push(this.ask.whichGroup(person, claims));
      }
    }
  }

  /** Work that is not matched holds back whoever it points to and, if it could be anyone's, all who have none. */
  private leaveOpen(claim: Claim): void {
    const { reach, owners } = claim;
    const pointed = firstFilled(
      owners.filter((reading) => reading.some((person) => !this.owned.has(person))),
      owners,
    );
    const others = reach === 'open' ? this.absentFor(claim) : [];
    if (pointed.length + others.length === 0) return;
    this.hold(pointed.flat());
    this.hold(others);
    if (!this.doubted.has(claim)) this.doubts.push(this.ask.whose(claim, pointed, others));
    this.doubted.add(claim);
  }

  /** Work that is matched may still be a whole group's, or that of someone whom one of the two lists calls otherwise. */
  private lookForOthers(claim: Claim): void {
    const {
      work,
      owners: [[owner] = []],
    } = claim;
    if (owner === undefined || this.absent.length === 0) return;
    if (work.layout === 'canvas' && mayBeGroupName(work.name, owner.name)) {
      this.hold(this.absent);
      this.doubts.push(this.ask.whoElse(work, owner, this.absent));
      return;
    }
    const twins = this.twinsOf([owner], this.absentFor(claim));
    this.hold(twins);
    if (twins.length > 0) this.doubts.push(this.ask.whetherSame(work, owner, twins));
  }

  /** A group's member, too, may be someone whom the other list calls otherwise. */
  private lookForMembers(claim: Claim): void {
    const members = claim.owners.flat().filter((person) => this.owned.get(person) === claim);
    const twins = this.twinsOf(members, this.absent).filter(({ groups }) => groups.length === 0);
    this.hold(twins);
    if (twins.length > 0) this.doubts.push(this.ask.whetherMember(claim.work, members, twins));
  }

  /** Those of `others` who are on one list alone, where one of `owners` is on the other alone. */
  private twinsOf(owners: readonly Person[], others: readonly Person[]): Person[] {
    const isOnOneList = ({ listed, rows }: Person): boolean => !listed || rows.length === 0;
    const lone = this.found.hasBothLists ? owners.filter(isOnOneList) : [];
    return lone.length === 0
      ? []
      : others.filter((other) => isOnOneList(other) && lone.some(({ listed }) => !listed !== !other.listed));
  }

  private absentFor({ work }: Claim): readonly Person[] {
    return isCanvasUser(work) && !mayBeGroupName(work.name) ? this.absentOffCanvas : this.absent;
  }

  /** With the wrong roster, every submission holds the same long list. */
  private hold(people: readonly Person[]): void {
    if (this.heldLists.has(people)) return;
    this.heldLists.add(people);
    for (const person of people) this.held.add(person);
  }
}

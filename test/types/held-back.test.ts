import { problemTable } from "../support/problem-table.js";

describe("a toJSON that holds back what a response declares", () => {
  const prelude = `
    import { Exclude } from "class-transformer";
    interface Member { name: string; passwordHash: string }
    class Fields { name = ""; passwordHash = ""; }
    class Picked extends Fields { toJSON() { return { name: this.name }; } }
    class Deleted extends Fields { toJSON(): any { const copy: any = { ...this }; delete copy.passwordHash; return copy; } }
    class Rest extends Fields { toJSON(): object { const { passwordHash, ...rest } = this; return rest; } }
    class Whole extends Fields { toJSON() { return { name: this.name, passwordHash: this.passwordHash }; } }`;
  const gives = (type: string, value: string) =>
    `/** @route GET /r__ */ export async function get__(): Promise<${type}> { return ${value}; }`;
  const warned = (type: string, value: string) =>
    [gives(type, value), ["hidden-by-tojson", value, "holds back passwordHash"]] as const;

  problemTable(prelude, {
    "shows in what the method returns": warned("Member", "new Picked()"),
    "shows in a delete": warned("Member | null", "new Deleted()"),
    "shows in a rest": warned("Member", "Promise.resolve(new Rest())"),
    "is found at any depth": warned("[total: number, page: { items: Member[] }]", "[1, { items: [new Picked()] }]"),
    "is no matter where the type leaves it out": [gives('Omit<Member, "passwordHash">', "new Picked()")],
    "is no matter where the class is the type": [gives("Picked", "new Picked()")],
    "@Exclude under another type is sent, with a warning": [
      `class Marked { name = ""; @Exclude() passwordHash = ""; }\n${gives("Member[]", "[new Marked()]")}`,
      ["excluded-but-sent", "[new Marked()]", "Marked excludes passwordHash"],
    ],
    "is not there where the method keeps all": [gives("Member", "new Whole()")],
  });
});

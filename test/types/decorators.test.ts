import { expect } from "chai";
import { instanceToPlain, plainToInstance } from "class-transformer";
import { validateSync } from "class-validator";
import type { Project } from "../support/project.js";
import { judgesOf } from "./ajv.js";
import { buildDecorated } from "./decorated.js";

const wrappers = `
  import { Exclude as Hide } from "class-transformer";
  export const Secret = () => Hide();
  export function Exclude(): PropertyDecorator { return () => {}; }`;

const classes = `
  import "reflect-metadata";
  import { Exclude, Expose, Transform } from "class-transformer";
  import * as is from "class-validator";
  import { ApiHideProperty, ApiProperty, ApiPropertyOptional, ApiSchema, OmitType, PartialType } from "@nestjs/swagger";
  import * as own from "./wrappers.js";

  class Account { id = 1; @Exclude() salt = "salt"; }
  /** @schema */
  export class Member extends Account {
    @Expose({ name: "full_name" }) name = "Ada";
    @own.Secret() hash = "hash";
    @own.Exclude() motto = "not the library's";
    @Exclude({ toPlainOnly: true }) password = "password";
    @Exclude({ toClassOnly: true }) rank = 1;
    @Expose({ groups: ["admin"] }) email = "a@b.de";
    @Transform(({ value }): string => value.name, { toPlainOnly: true }) role = { name: "author" };
    override salt = "again";
    get plain() { return "getter"; }
    @Expose() get shown() { return "exposed getter"; }
    @Expose({ name: "greeting" }) greet() { return "exposed method"; }
  }
  /** @schema */
  @Exclude()
  export class Card { @Expose() last = "1234"; number = "4242"; }
  /** @schema */ export type Parts = [card: Partial<Card>, member: Picked<Member, "id" | "hash">];
  type Picked<T, Keys> = { [Key in Keys & keyof T]: T[Key] };

  enum Size { S = "s", L = "l" }
  const longest = 5;
  export class Order {
    @is.IsInt() @is.Min(1) @is.Max(9) count!: number;
    @is.IsOptional() @is.Length(2, longest) code!: string;
    @is.IsOptional() @is.IsEmail() email?: string;
    @is.IsOptional() @is.IsUUID("4", { each: true }) @is.ArrayMinSize(1) @is.ArrayMaxSize(2) ids?: string[];
    @is.IsOptional() @is.Matches(/^[a-z]+$/) slug?: string;
    @is.IsOptional() @is.Matches(/^[a-z]+$/i) word?: string;
    @is.IsOptional() @is.IsIn(["a", "b"]) pick?: string;
    @is.IsOptional() @is.IsEnum(Size) size?: string;
    @is.IsOptional() @is.IsNotEmpty() note?: string;
    @is.IsOptional() @is.IsUrl() link?: string;
    @is.IsOptional() @is.IsDateString() at?: string;
    @is.IsPositive() page: number = 1;
    total() { return this.count; }
  }
  export class OrderEdit extends PartialType(OmitType(Order, ["code"] as const)) {}

  @ApiSchema({ name: "Pet", description: "An animal." })
  export class PetDto {
    @ApiProperty({ description: "What it hears.", example: "Rex", minLength: 1, deprecated: true }) name!: string;
    @ApiPropertyOptional({ type: "integer", nullable: true, minimum: 0 }) age!: number;
    @ApiProperty({ enum: Size, isArray: true }) sizes!: string[];
    /** From JSDoc. @maxLength 3 */ @ApiProperty({ description: "From the decorator.", maxLength: 2 }) tag!: string;
    @ApiHideProperty() chip!: string;
  }`;

const nest = `
  import { Body, ClassSerializerInterceptor, Controller, Get, Patch, Post, UseInterceptors, UsePipes, ValidationPipe } from "@nestjs/common";
  import { Member, Order, OrderEdit, PetDto } from "./classes.js";
  @Controller() @UsePipes(new ValidationPipe())
  export class Shop {
    @Get("member") @UseInterceptors(ClassSerializerInterceptor) member(): Member { return new Member(); }
    @Get("pet") pet(): PetDto { return new PetDto(); }
    @Post("order") order(@Body() order: Order): void {}
    @Patch("order") edit(@Body() order: OrderEdit): void {}
  }`;

describe("other libraries' decorators", () => {
  let project: Project;
  let loaded: any;
  let schemas: any;
  let components: any;
  before(async () => {
    project = await buildDecorated({ "wrappers.ts": wrappers, "classes.ts": classes, "nest.ts": nest });
    [loaded, { schemas }] = [await project.load("classes.ts"), await project.load()];
    components = project.document.components.schemas;
  });

  describe("class-transformer", () => {
    it("hides everywhere, known by its import and not by its spelling", () => {
      expect(project.report).to.equal("");
      expect(schemas.Member.toJSON(new loaded.Member())).to.deep.equal({
        id: 1,
        name: "Ada",
        motto: "not the library's",
        rank: 1,
        role: { name: "author" },
        plain: "getter",
        shown: "exposed getter",
      });
      expect(components.Member.properties).to.not.have.any.keys("salt", "hash", "email");
      expect(components.Member.properties.password).to.include({ writeOnly: true });
      expect(components.Member.properties.rank).to.include({ readOnly: true });
    });

    it("on a class, hides what is not exposed, also in the types that are made from it", () => {
      const card = new loaded.Card();
      expect(schemas.Card.toJSON(card)).to.deep.equal(instanceToPlain(card)).and.to.deep.equal({ last: "1234" });
      expect(schemas.Parts.toJSON([card, new loaded.Member()])).to.deep.equal({
        card: { last: "1234" },
        member: { id: 1 },
      });
    });

    it("where Nest's serializer runs, the document is what that makes", () => {
      const { properties, required } = components.MemberSerialized;
      const [anyone, admin] = [[], ["admin"]].map((groups) => instanceToPlain(new loaded.Member(), { groups }));
      expect(required).to.have.members(Object.keys(anyone));
      expect(Object.keys(properties).filter((name) => !properties[name].writeOnly)).to.have.members(Object.keys(admin));
      expect([anyone, admin].map(judgesOf(project.document)("MemberSerialized"))).to.deep.equal([true, true]);
    });
  });

  it("class-validator and the document agree on a request", () => {
    const id = "9b1deb4d-3b7d-4bad-9bdd-2b0d7b3dcb6d";
    const values = {
      count: [undefined, 0, 1.5, 9, 10],
      code: ["a", "ab", "abcde", "abcdef"],
      email: ["a@b.de", "a"],
      ids: [[], [id], [id, id, id], ["x"]],
      slug: ["abc", "Abc"],
      word: ["Abc"],
      pick: ["a", "c"],
      size: ["s", "S"],
      note: ["", "x"],
      link: ["https://example.com/", "no link"],
      at: ["2030-01-31T12:00:00Z", "soon"],
      page: [0, 2],
    };
    const bodies = Object.entries(values).flatMap(([key, each]) => each.map((value) => ({ count: 1, [key]: value })));
    for (const name of ["Order", "OrderEdit"]) {
      const verdicts = bodies.map(
        (body) => validateSync(plainToInstance(loaded[name], JSON.parse(JSON.stringify(body)))).length === 0,
      );
      expect(verdicts).to.include.members([true, false]);
      expect(bodies.map(judgesOf(project.document)(name)), name).to.deep.equal(verdicts);
    }
    expect(components.Order.properties.page.default).to.equal(1);
  });

  it("@nestjs/swagger describes, and JSDoc wins over it", () => {
    expect(components.Pet).to.deep.nested.include({
      description: "An animal.",
      required: ["name", "sizes", "tag"],
      "properties.name": {
        type: "string",
        minLength: 1,
        description: "What it hears.",
        deprecated: true,
        examples: ["Rex"],
      },
      "properties.age": { type: ["integer", "null"], minimum: 0, maximum: Number.MAX_SAFE_INTEGER },
      "properties.sizes.items.enum": ["s", "l"],
      "properties.tag": { type: "string", maxLength: 3, description: "From JSDoc." },
    });
    expect(components.Pet.properties).to.not.have.property("chip");
  });
});

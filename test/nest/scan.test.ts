import { expect } from "chai";
import { documentErrors } from "../support/valid-document.js";
import { appOf, nestProject, sketch } from "./sources.js";

const interceptor = (name: string, callback: string) =>
  `class ${name} { constructor(private dto?: any) {}
    intercept(_: ExecutionContext, next: CallHandler) { return next.handle().pipe(map(${callback})); } }`;

/** Each file is an app of its own, so that one run reads them all. */
const apps = {
  paths: `
    const base = "paths"; enum Part { List = "list" }
    function Crud(path: string): Type<any> {
      @Controller(path) class Base { @Get() all(): At { return [1, 2]; } }
      return Base;
    }
    function Unused() { @Controller("unused") class Alone { @Get() all() {} } return Alone; }
    class Made extends Crud("made") {}
    @Controller({ path: base, version: ["1", VERSION_NEUTRAL] }) class Paths {
      @Get(\`\${Part.List}{/:page}\`) list() {}
      @Get(process.env.PLACE!) unknown() {}
      @Search() search() {}
    }
    @ApiExcludeController() @Controller("secret") class Secret { @Get() get() {} }
    ${appOf("Paths, Made, Secret", `app.setGlobalPrefix(process.env.PREFIX ?? "p"); app.enableVersioning({ type: VersioningType.URI, prefix: "rev", defaultVersion: "2" });`)}`,

  versions: `
    @Controller("versions") class Versions {
      @Get() @Version("1") first() { return { a: 1 }; }
      @Get() @Version("2") second() { return { b: "" }; }
    }
    ${appOf("Versions", `app.setGlobalPrefix(process.env.PREFIX!); app.enableVersioning({ type: VersioningType.HEADER, header: "X-Version" });`)}`,

  inputs: `
    class Trip { name = ""; }
    class TripById { transform(id: string): Trip { return new Trip(); } }
    class Filter { city!: string; @Transform(() => ({})) range?: { from: number }; sort?: { by: string }[]; }
    class Strict { @IsArray() listed!: At; bare!: At; }
    const Caller = createParamDecorator(() => "");
    @Controller("inputs") class Inputs {
      @Get(":id") @ApiQuery({ name: "q", required: false, description: "Words." }) @ApiQuery({ name: "more", enum: ["a", "b"] })
      @ApiHeader({ name: "X-Tenant", required: true })
      one(@Param("id", TripById) trip: Trip, @Query("q") words: string, @Query("n", ParseIntPipe) n: number = 3,
        @Headers("authorization") token: string, @Headers("user-agent") agent: string, @Caller() caller: string, @Ip() ip: string) {}
      @Get() all(@Query() filter: Filter) {}
      @Get("at/near") near(@Query() at: At) {}
      @Post() @UsePipes(new ValidationPipe({ whitelist: true, errorHttpStatusCode: 422 })) strict(@Body() strict: Strict) {}
      @Post("told") @ApiBody({ type: [Trip] }) told(@Body() body: any) {}
      @Post("csv") @ApiConsumes("text/csv") csv(@Body() text: string) {}
    }
    ${appOf("Inputs")}`,

  results: `
    import { CacheInterceptor } from "@nestjs/cache-manager";
    class User { id = 1; @Exclude({ toPlainOnly: true }) password = ""; note = ""; }
    class Shown { @Expose() id!: number; other!: string; }
    class Box { constructor(public ok: boolean, public value: any) {} }
    ${interceptor("Plain", '(data) => ({ data, meta: { at: new Date(), by: "us" } })')}
    ${interceptor("Boxed", "(value) => new Box(true, value)")}
    ${interceptor("Spread", "(data) => ({ ...data, ok: true })")}
    ${interceptor("Fallback", "(data) => ({ data: data ?? [] })")}
    ${interceptor("Recast", "(data) => plainToInstance(this.dto, data, { excludeExtraneousValues: true })")}
    ${interceptor("Once", "(data) => (data?.ok ? data : { ok: true, data })")}
    ${interceptor("Safe", "(data) => new Box(true, data)), catchError(() => of(new Box(false, null))")}
    function Into(dto: Type) { ${interceptor("Made", "(data) => plainToInstance(dto, data)")} return mixin(Made); }
    @Controller("results") class Results {
      @Get("user") user() { return new User(); }
      @Get("plain") @UseInterceptors(Plain) plain(): At | undefined { return; }
      @Get("boxed") @UseInterceptors(Plain, Boxed) boxed(): At { return [1, 2]; }
      @Get("spread") @UseInterceptors(Spread) spread(): At { return [1, 2]; }
      @Get("fallback") @UseInterceptors(Fallback) fallback(): At | null { return null; }
      @Get("recast") @UseInterceptors(new Recast(Shown)) recast() { return [new User()]; }
      @Get("made") @UseInterceptors(Into(Shown)) made() { return new User(); }
      @Get("typed") @UseInterceptors(ClassSerializerInterceptor) @SerializeOptions({ type: Shown, strategy: "excludeAll" })
      typed() { return new User(); }
      @Get("once") @UseInterceptors(Once) once() { return { ok: false, data: 1 }; }
      @Get("safe") @UseInterceptors(Safe) safe(): At { return [1, 2]; }
      @Get("claimed") @ApiOkResponse({ type: Shown }) claimed(): any {}
      @Get("odd") odd(): () => void { return () => {}; }
      @Get("swapped") swapped(): At { const [x, y] = [1, 2]; return [y, x]; }
      @Get("cached") @UseInterceptors(CacheInterceptor) cached() { return { at: new Date() }; }
      @Get("text") text() { return ""; }
    }
    ${appOf("Results")}`,

  docs: `
    @Catch() class Everything { catch() {} }
    class Reason { why = ""; }
    @ApiTags("Told") @Controller("docs") class Docs {
      @Get() @ApiOperation({ summary: "Swagger's", operationId: "readDocs", deprecated: true })
      @ApiOkResponse({ description: "Here." }) @ApiNotFoundResponse({ description: "Gone.", type: Reason })
      read() { throw new ConflictException(); }
      /** The comment's. @tags Own */
      @Post() @ApiOperation({ summary: "Swagger's" }) @UseFilters(Everything) write() {}
    }
    ${appOf("Docs")}`,

  guards: `
    const Open = () => SetMetadata("open", true);
    function Auth({ open = false } = {}) {
      if (open) return Open();
      return applyDecorators(UseGuards(Named("jwt")), ApiBearerAuth());
    }
    const Free = Reflector.createDecorator<boolean>();
    function Named(_: string) { return class { canActivate() { return false; } }; }
    class Key { constructor(private reflector: Reflector) {}
      canActivate(context: ExecutionContext) { if (this.reflector.get("open", context.getHandler()) || this.reflector.get(Free, context.getHandler())) return true; return false; } }
    class Stranger { canActivate() { return true; } }
    @UseGuards(Key) @Controller("guards") class Guards {
      @Get("key") key() {}
      @Get("open") @Auth({ open: true }) open() {}
      @Get("free") @Free(true) free() {}
      @Get("both") @Auth() both() {}
    }
    @Controller("other") class Other {
      @Get("a") @UseGuards(Stranger) a() {}
      @Get("b") @UseGuards(Stranger) b() {}
      /** @security key */
      @Get("c") c() {}
    }
    ${appOf("Guards, Other")}`,
};

describe("the scan of NestJS apps", () => {
  let project: Awaited<ReturnType<typeof nestProject>>;
  const pathsUnder = (start: string) => Object.keys(project.document.paths).filter((path) => path.startsWith(start));
  before(async () => {
    project = await nestProject(apps, {
      nest: { guards: { Key: "key", "Named(jwt)": "bearer" } },
      securitySchemes: { key: { type: "apiKey", in: "header", name: "X-Key" } },
    });
  });

  it("gives a valid document, whatever it has to warn of", async () => {
    expect(project.ok, project.report).to.equal(true);
    expect(await documentErrors(project.document)).to.deep.equal([]);
  });

  it("puts paths together as Nest does, and says what it leaves out", () => {
    expect(pathsUnder("/p/")).to.have.members([
      ...["/p/rev1/paths/list", "/p/rev1/paths/list/{page}", "/p/paths/list", "/p/paths/list/{page}"],
      "/p/rev2/made",
    ]);
    expect(project.sends("GET /p/rev2/made")).to.equal("{ x: number; y: number }");
    expect(project.problemsIn("paths")).to.have.members(
      ["@Get(process.env.PLACE!)", "@Search()", "Alone"].map((place) => `undescribed-handler ${place}`),
    );
  });

  it("makes one operation of versions that a header tells apart", () => {
    expect(project.takes("GET /versions")).to.deep.equal(["header X-Version: 1 | 2"]);
    expect(project.sends("GET /versions")).to.equal("{ a: number } | { b: string }");
    expect(project.problemsIn("versions")).to.have.members(["unknown-setup process.env.PREFIX", "shared-route @Get()"]);
  });

  it("documents parameters as a client has to send them", () => {
    expect(project.takes("GET /inputs/{id}")).to.have.members([
      ...["path id: string", "query q?: string", "query n: integer", "query more: a | b"],
      ...["header user-agent?: string", "header X-Tenant: string"],
    ]);
    expect(project.takes("GET /inputs")).to.deep.equal([
      "query city: string",
      "query range?: string",
      "query sort?: string",
    ]);
  });

  it("documents bodies, and warns of tuples that would not arrive", () => {
    const contentOf = (line: string) => project.operation(line).requestBody.content;
    expect(sketch(contentOf("POST /inputs/told")["application/json"].schema)).to.equal("{ name?: string }[]");
    expect(contentOf("POST /inputs/csv")).to.have.keys("text/csv");
    expect(project.operation("POST /inputs").responses).to.have.keys("201", "400", "422", "500", "default");
    expect(project.problemsIn("inputs")).to.have.members([
      "unconverted-tuple @Query() at: At",
      ...Array(2).fill("refused-tuple @Body() strict: Strict"),
    ]);
  });

  const at = "{ x: number; y: number }";
  const meta = "meta: { at: string; by: string }";
  const results = {
    user: "{ id: number; note: string }",
    plain: `{ data?: ${at} | null; ${meta} }`,
    boxed: `{ data: { ok: boolean; value: ${at} }; ${meta} }`,
    spread: "any",
    fallback: "{ data?: any }",
    recast: "{ id: number }[]",
    made: "{ id: number; other: string }",
    claimed: "{ id: number; other: string }",
    typed: "{ id: number }",
    once: "{ ok: boolean; data: number }",
    safe: `{ ok: boolean; value?: ${at} | null }`,
    odd: "any",
  };
  for (const [name, sent] of Object.entries(results)) {
    it(`follows the result "${name}" through the interceptors`, () => {
      expect(project.sends(`GET /results/${name}`)).to.equal(sent);
    });
  }

  it("takes a date that comes back from a cache as text", async () => {
    const { response } = (await project.load()).operations.Results_cached;
    for (const at of [new Date(0), "1970-01-01T00:00:00.000Z"]) {
      expect(response.stringify({ at })).to.equal('{"at":"1970-01-01T00:00:00.000Z"}');
    }
    expect(project.sends("GET /results/cached")).to.equal("{ at: string }");
  });

  it("warns of results that it cannot describe, or that have their labels wrong", () => {
    const codes = project.problemsIn("results").map((problem) => problem.split(" ")[0]);
    expect([...new Set(codes)]).to.have.members(["unknown-envelope", "unsupported-type", "label-mismatch"]);
    expect(project.operation("GET /results/text").responses[200].content).to.have.keys("text/html");
  });

  it("reads the decorators of @nestjs/swagger, under the comments", () => {
    const read = project.operation("GET /docs");
    expect(read).to.deep.include({ operationId: "readDocs", summary: "Swagger's", deprecated: true, tags: ["Told"] });
    expect([read.responses[200].description, read.responses[404].description]).to.deep.equal(["Here.", "Gone."]);
    const errorOf = (response: any) => sketch(response.content["application/json"].schema);
    const nestError = "{ statusCode: integer; message: string | string[]; error?: string }";
    expect(errorOf(read.responses[409])).to.equal(nestError);
    expect(errorOf(read.responses[404])).to.equal(`{ why: string } | ${nestError}`);
    const write = project.operation("POST /docs");
    expect(write).to.deep.include({ summary: "The comment's.", tags: ["Own"] });
    expect(errorOf(write.responses[500])).to.equal("any");
  });

  it("takes security from the guards that are mapped, and never guesses", () => {
    const securityOf = (path: string) => project.operation(`GET ${path}`).security;
    expect(["key", "open", "free", "both"].map((name) => securityOf(`/guards/${name}`))).to.deep.equal([
      [{ key: [] }],
      [],
      [],
      [{ key: [], bearer: [] }],
    ]);
    expect(securityOf("/other/a")).to.equal(undefined);
    expect(project.problemsIn("guards")).to.have.members(["unmapped-guard Stranger", "unguarded-handler c"]);
  });
});

describe("the setting nest", () => {
  const files = {
    app: `
      export interface Result<T> { value: T | null; more: { all: T[] } }
      const Caller = createParamDecorator(() => "");
      @Controller("logins") class Logins {
        /** @route POST /logins/{id} */
        @Post(":id")
        add(@Body() login: { name: string }, @Param("id") key: number, @Query() filter: { q?: string },
          @Headers("x-a") a: string, @Caller() caller: string): At { return [1, 2]; }
      }`,
  };

  it("is what moves a project from @route comments, under which the parameter decorators count too", async () => {
    const project = await nestProject(files);
    const { requestBody, responses } = project.operation("POST /logins/{id}");
    expect(sketch(requestBody.content["application/json"].schema)).to.equal("{ name: string }");
    expect(responses).to.include.keys("200");
    expect(project.takes("POST /logins/{id}")).to.deep.equal(["path id: number", "query q?: string"]);
    expect(project.problemsIn("app")).to.deep.equal(['keyed-parameter @Headers("x-a") a: string']);
  });

  it("gives the prefix, the versions and the envelope", async () => {
    const project = await nestProject(files, {
      nest: { prefix: "api", versioning: { default: "1" }, envelope: "app.ts#Result" },
    });
    expect(project.report).to.equal("");
    expect(Object.keys(project.document.paths)).to.deep.equal(["/api/v1/logins/{id}"]);
    const at = "{ x: number; y: number }";
    expect(project.sends("POST /api/v1/logins/{id}")).to.equal(`{ value: ${at} | null; more: { all: ${at}[] } }`);
    expect(project.document.components.schemas).to.have.property("Result_At");
  });

  it("is an error where it names what is not there", async () => {
    const project = await nestProject(files, { nest: { envelope: "app.ts#At", guards: { Guard: "token" } } });
    expect(project.diagnostics.map(({ code }) => code)).to.deep.equal(["invalid-envelope", "unknown-scheme"]);
  });
});

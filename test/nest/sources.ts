import { generateProject, type Settings } from "../support/project.js";
import { decorators } from "./fixture.js";

const imports = {
  "@nestjs/common": `applyDecorators Body Catch ClassSerializerInterceptor ConflictException Controller createParamDecorator
    Get Headers Ip mixin Module Param ParseIntPipe Post Query Search SerializeOptions SetMetadata UseFilters UseGuards
    UseInterceptors UsePipes ValidationPipe Version VERSION_NEUTRAL VersioningType`,
  "@nestjs/core": "NestFactory Reflector",
  "@nestjs/swagger": `ApiBearerAuth ApiBody ApiConsumes ApiExcludeController ApiHeader ApiNotFoundResponse ApiOkResponse
    ApiOperation ApiQuery ApiTags`,
  "class-transformer": "Exclude Expose plainToInstance Transform",
  "class-validator": "IsArray",
  rxjs: "catchError map of",
};

const prelude = Object.entries(imports)
  .map(([module, names]) => `import { ${names.split(/\s+/).join(", ")} } from "${module}";`)
  .join(" ")
  .concat(
    ' import type { CallHandler, ExecutionContext, Type } from "@nestjs/common"; type At = [x: number, y: number];',
  );

/** Generates a project whose files may use Nest's names without importing them. */
export async function nestProject(files: Record<string, string>, settings: Settings = {}) {
  const sources = Object.entries(files).map(([name, text]) => [`${name}.ts`, `${prelude}\n${text}`]);
  const project = await generateProject(Object.fromEntries(sources), { ...settings, compilerOptions: decorators });
  const resolved = (value: any): any =>
    JSON.parse(JSON.stringify(value ?? null), (_key, part) =>
      part?.$ref ? resolved(project.document.components.schemas[part.$ref.split("/").pop()]) : part,
    );
  const operation = (line: string) => {
    const [method, path] = line.split(" ");
    return resolved(project.document.paths[path]?.[method.toLowerCase()]);
  };
  return {
    ...project,
    operation,
    /** The JSON of an operation's first response, in short. */
    sends: (line: string) =>
      sketch(Object.values<any>(operation(line).responses)[0].content["application/json"].schema),
    /** Each parameter, as `query limit?: integer`. */
    takes: (line: string) =>
      (operation(line).parameters ?? []).map(
        (each: any) => `${each.in} ${each.name}${each.required ? "" : "?"}: ${sketch(each.schema)}`,
      ),
    /** The problems of one file, each as its code and the text that it underlines. */
    problemsIn: (name: string) =>
      project.diagnostics
        .filter(({ location }) => location?.file.endsWith(`/${name}.ts`))
        .map(({ code, location: at }) => `${code} ${at?.lineText.slice(at.column - 1, at.column - 1 + at.length)}`),
  };
}

export function sketch(schema: any): string {
  if (schema.anyOf) return schema.anyOf.map(sketch).join(" | ");
  if (schema.enum) return schema.enum.join(" | ");
  if (schema.type === "array") return `${sketch(schema.items)}[]`;
  if (!schema.properties) return [schema.type ?? "any"].flat().join(" | ");
  const members = Object.entries(schema.properties).map(
    ([name, member]) => `${name}${schema.required?.includes(name) ? "" : "?"}: ${sketch(member)}`,
  );
  return `{ ${members.join("; ")} }`;
}

/** The source of an app with these controllers, and then the calls that set it up. */
export function appOf(controllers: string, setUp = "", adapter = "") {
  return `@Module({ controllers: [${controllers}] }) class App {}
    async function main() { const app = await NestFactory.create(App${adapter}); ${setUp} }`;
}

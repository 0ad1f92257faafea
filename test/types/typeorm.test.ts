import { expect } from "chai";
import { createHandler } from "tuplewire/fetch";
import type { Project } from "../support/project.js";
import { judgesOf } from "./ajv.js";
import { buildDecorated } from "./decorated.js";

const source = `
  import { Exclude } from "class-transformer";
  import * as orm from "typeorm";
  import { Column, DataSource, Entity, ManyToOne, PrimaryGeneratedColumn, type DeepPartial, type Relation } from "typeorm";

  @Entity()
  export class Shelf {
    @PrimaryGeneratedColumn() id!: number;
    @Column("text") name!: string;
  }

  @Entity()
  export class Author {
    @PrimaryGeneratedColumn() id!: number;
    @Column("text") name!: string;
    @Column("text", { nullable: true }) bio!: string;
    @Column({ type: "text", select: false, default: "" }) notes!: string;
    @Exclude() @Column("text", { default: "hash" }) passwordHash!: string;
    @orm.DeleteDateColumn() deletedAt!: Date;
    @orm.OneToMany(() => Post, (post) => post.author) posts!: Relation<Post[]>;
  }

  @Entity()
  export class Post {
    @PrimaryGeneratedColumn() id!: number;
    @Column("text") title!: string;
    @ManyToOne(() => Author, (author) => author.posts) author!: Relation<Author>;
    @ManyToOne(() => Shelf, { eager: true }) shelf!: Shelf;
    @ManyToOne(() => Author, { lazy: true }) editor!: Promise<Author>;
    shout() { return this.title.toUpperCase(); }
  }

  export const database = new DataSource({ type: "sqljs", entities: [Shelf, Author, Post], synchronize: true });
  const [authors, posts] = [database.getRepository(Author), database.getRepository(Post)];

  /** @route GET /authors */
  export const listAuthors = (full = false): Promise<Author[]> =>
    full ? authors.createQueryBuilder("a").addSelect("a.notes").leftJoinAndSelect("a.posts", "p").leftJoinAndSelect("p.shelf", "s").getMany() : authors.find();
  /** @route GET /posts */
  export const listPosts = (full = false) => posts.find({ relations: { author: full } });
  /** @route POST /authors */
  export async function addAuthor(body: Omit<Author, "id" | "deletedAt" | "posts">): Promise<void> { await authors.save(body); }
  /** @route POST /posts */
  export async function addPost(body: DeepPartial<Post>): Promise<void> { await posts.save(body); }`;

describe("TypeORM's entities, on SQLite", () => {
  let project: Project;
  let routes: any;
  let handle: (request: Request) => Promise<Response>;
  const post = (path: string, data: unknown) =>
    handle(
      new Request(`http://localhost${path}`, {
        method: "POST",
        body: JSON.stringify(data),
        headers: { "content-type": "application/json" },
      }),
    );

  async function list(path: string, component: string) {
    const rows = (await (await handle(new Request(`http://localhost${path}`))).json()) as unknown[];
    expect(rows.map(judgesOf(project.document)(component))).to.not.include(false);
    return rows;
  }

  before(async () => {
    project = await buildDecorated({ "api.ts": source });
    routes = await project.load("api.ts");
    await routes.database.initialize();
    handle = createHandler((await project.load()).api, routes);
    await routes.database.getRepository(routes.Shelf).save({ name: "top" });
    const answers = [
      await post("/authors", { name: "Ada", bio: "", notes: "private", passwordHash: "chosen" }),
      await post("/posts", { title: "One", author: { id: 1 }, shelf: { id: 1 } }),
      await post("/posts", { title: "Two" }),
    ];
    expect(answers.map(({ status }) => status)).to.deep.equal([204, 204, 204]);
    await routes.database.query("UPDATE author SET bio = NULL");
  });
  after(() => routes?.database.destroy());

  const ada = { id: 1, name: "Ada", bio: null, deletedAt: null };
  const shelf = { id: 1, name: "top" };

  it("go out with what was not loaded left out", async () => {
    expect(project.report).to.equal("");
    expect(await list("/authors", "Author")).to.deep.equal([ada]);
    expect(await list("/posts", "Post")).to.deep.equal([
      { id: 1, title: "One", shelf },
      { id: 2, title: "Two", shelf: null },
    ]);
  });

  it("go out with their relations where those are loaded", async () => {
    expect(await list("/authors?full=true", "Author")).to.deep.equal([
      { ...ada, notes: "private", posts: [{ id: 1, title: "One", shelf }] },
    ]);
    expect((await list("/posts?full=true", "Post")).map((each: any) => each.author)).to.deep.equal([ada, null]);
  });

  it("document neither a lazy relation nor an excluded column, and let no client set one", async () => {
    expect(JSON.stringify(project.document)).to.not.match(/editor|passwordHash/);
    expect(project.document.components.schemas.Post.required).to.deep.equal(["id", "title", "shelf"]);
    expect(await routes.database.query("SELECT passwordHash FROM author")).to.deep.equal([{ passwordHash: "hash" }]);
  });

  it("are as they are declared in a request", async () => {
    const { errors }: any = await (await post("/authors", { name: "Bob", bio: null })).json();
    expect(errors.map(({ pointer }: any) => pointer)).to.deep.equal(["/bio", "/notes"]);
  });
});

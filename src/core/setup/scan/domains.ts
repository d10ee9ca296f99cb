export type Confidence = "high" | "medium";
export type Ecosystem = "npm" | "python" | "rust" | "go" | "ruby" | "jvm";

/** What suggests a domain. Folders and packages are separated by spaces; a Go package is the end of its module path. */
export interface DomainRule {
  domain: string;
  confidence: Confidence;
  folders?: string;
  /** Folders that count only when they hold another folder. */
  parents?: string;
  packages?: Partial<Record<Ecosystem, string>>;
}

/** The `high` rules come first, which gives each domain its best confidence and the report its order. */
export const DOMAIN_RULES: readonly DomainRule[] = [
  {
    domain: "frontend",
    confidence: "high",
    folders: "components src/components app/components",
    packages: {
      npm: "react react-dom vue svelte @sveltejs/kit next nuxt @angular/core solid-js preact astro",
      rust: "yew leptos",
    },
  },
  {
    domain: "api",
    confidence: "high",
    folders: "api src/api",
    packages: {
      npm: "express fastify koa hono @hapi/hapi @nestjs/core",
      python: "fastapi flask django djangorestframework starlette litestar sanic",
      rust: "axum actix-web rocket warp",
      go: "gin echo fiber chi gorilla/mux",
      ruby: "rails sinatra grape",
      jvm: "spring-boot-starter-web spring-boot-starter-webflux ktor-server-core",
    },
  },
  {
    domain: "database",
    confidence: "high",
    folders: "migrations prisma",
    packages: {
      npm: "prisma @prisma/client typeorm drizzle-orm sequelize mongoose knex",
      python: "sqlalchemy flask-sqlalchemy sqlmodel django alembic peewee tortoise-orm",
      rust: "diesel sqlx sea-orm",
      go: "gorm sqlx pgx",
      ruby: "rails activerecord sequel",
      jvm: "hibernate-core spring-boot-starter-data-jpa",
    },
  },
  { domain: "infrastructure", confidence: "high", folders: "infrastructure terraform .github/workflows" },
  { domain: "mobile", confidence: "high", folders: "ios android", packages: { npm: "react-native expo" } },
  { domain: "monorepo", confidence: "high", parents: "packages apps" },
  {
    domain: "cli",
    confidence: "high",
    packages: { npm: "commander yargs @oclif/core", rust: "clap", go: "cobra urfave/cli", jvm: "picocli" },
  },
  { domain: "auth", confidence: "high", packages: { npm: "passport next-auth @auth/core", ruby: "devise" } },
  { domain: "data", confidence: "high", packages: { python: "torch tensorflow pandas numpy scikit-learn polars" } },
  { domain: "api", confidence: "medium", folders: "routes src/routes" },
  { domain: "database", confidence: "medium", folders: "models" },
  { domain: "mobile", confidence: "medium", folders: "mobile" },
  { domain: "cli", confidence: "medium", packages: { python: "click typer" } },
  { domain: "auth", confidence: "medium", packages: { python: "authlib passlib" } },
  { domain: "tests", confidence: "medium", folders: "tests __tests__ spec" },
  { domain: "docs", confidence: "medium", folders: "docs" },
];

// expect: complete
#include <gamut.h>
#include <stdbool.h>
#include <stddef.h>

enum stmt_kind { S_SKIP, S_PRINT, S_LOOP };

struct block;

struct stmt {
    enum stmt_kind kind;
    int constant;
    struct block *body;
};

struct block {
    struct stmt *first;
    struct block *rest;
};

static bool block_ok(const struct block *block, int fuel);

static bool stmt_ok(const struct stmt *stmt, int fuel)
{
    if (!stmt)
        return false;
    if (stmt->kind == S_LOOP)
        return fuel > 0 && stmt->constant == 0 && block_ok(stmt->body, fuel - 1);
    return !stmt->body && (stmt->kind == S_PRINT || stmt->constant == 0);
}

static bool block_ok(const struct block *block, int fuel)
{
    return !block || (fuel > 0 && stmt_ok(block->first, fuel - 1) && block_ok(block->rest, fuel - 1));
}

struct stmt *gen_stmt(gamut_source *src, int fuel);

/* @coverage
 *   requires fuel >= 0;
 *   covers   block_ok(result, fuel);
 */
struct block *gen_block(gamut_source *src, int fuel)
{
    if (fuel == 0 || gamut_bool(src))
        return NULL;
    struct block *block = gamut_alloc(src, sizeof *block);
    block->first = gen_stmt(src, fuel - 1);
    block->rest = gen_block(src, fuel - 1);
    return block;
}

/* @coverage
 *   requires fuel >= 0;
 *   covers   stmt_ok(result, fuel);
 */
struct stmt *gen_stmt(gamut_source *src, int fuel)
{
    struct stmt *stmt = gamut_alloc(src, sizeof *stmt);
    if (fuel > 0 && gamut_bool(src)) {
        stmt->kind = S_LOOP;
        stmt->body = gen_block(src, fuel - 1);
    } else if (gamut_bool(src)) {
        stmt->kind = S_PRINT;
        stmt->constant = gamut_int(src);
    }
    return stmt;
}

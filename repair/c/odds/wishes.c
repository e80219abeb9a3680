#include "repair/c/odds/wishes.h"

#include "c/syntax.h"
#include "repair/c/phrase.h"

enum { MOST_WAYS = 16, DEEPEST_CALL = 3 };

static const char *const symbols[] = {"==", "!=", "<", ">=", ">", "<="};

/* Each relation stands next to its negation. */
static Relation negated(Relation relation)
{
    return relation ^ 1;
}

static Relation mirrored(Relation relation)
{
    return relation < RELATION_LESS      ? relation
           : relation < RELATION_GREATER ? relation + 2
                                         : relation - 2;
}

static Relation relation_of(const Piece *comparison)
{
    Relation relation = RELATION_EQUAL;
    while (!string_equal(symbols[relation], comparison->name))
        relation++;
    return relation;
}

/* Solves `own REL other` for each place in `own`:
 *
 *     first + count > LIMIT     first > LIMIT - count, count > LIMIT - first
 *     size % 16 == 0            size == size - size % 16 */
static void solve(Arena *arena, const Piece *own, Relation relation, const Piece *other, Way *way)
{
    own = piece_without_wrapping(own);
    const Piece *left = piece_child(own, 0), *right = piece_child(own, 1);
    if (piece_subject(own)) {
        PUSH(arena, *way, (Wish){own, relation, other});
    } else if (piece_is_operator(own, "+")) {
        solve(arena, left, relation, piece_joined(arena, other, "-", right), way);
        solve(arena, right, relation, piece_joined(arena, other, "-", left), way);
    } else if (piece_is_operator(own, "-")) {
        solve(arena, left, relation, piece_joined(arena, other, "+", right), way);
        solve(arena, right, mirrored(relation), piece_joined(arena, left, "-", other), way);
    } else if (piece_is_operator(own, "%") && relation == RELATION_EQUAL) {
        const Piece *rounded = piece_joined(arena, left, "-", own);
        bool is_zero = other->is_constant && other->value == 0;
        solve(arena, left, relation, is_zero ? rounded : piece_joined(arena, rounded, "+", other),
              way);
    } else if (piece_is_operator(own, "&") && other->is_constant && other->value == 0 &&
               relation == RELATION_UNEQUAL) {
        solve(arena, left, RELATION_EQUAL, piece_joined(arena, left, "|", right), way);
    }
}

/* A test that is no comparison is one with 0. */
static Ways ways_of_test(Arena *arena, const Piece *test, bool holds)
{
    bool compares = piece_is_comparison(test);
    Relation relation = compares ? relation_of(test) : RELATION_UNEQUAL;
    relation = holds ? relation : negated(relation);
    Piece *zero = piece_of_text(arena, "0", c_int());
    zero->is_constant = true;
    const Piece *left = compares ? piece_child(test, 0) : test,
                *right = compares ? piece_child(test, 1) : zero;
    Way way = {0};
    solve(arena, left, relation, right, &way);
    solve(arena, right, mirrored(relation), left, &way);
    Ways ways = {0};
    PUSH(arena, ways, way);
    return ways;
}

static Ways either(Arena *arena, Ways some, Ways more)
{
    for (size_t i = 0; i < more.count && some.count < MOST_WAYS; i++)
        PUSH(arena, some, more.items[i]);
    return some;
}

static Ways both(Arena *arena, Ways first, Ways second)
{
    Ways ways = {0};
    EACH(one, first)
        for (size_t i = 0; i < second.count && ways.count < MOST_WAYS; i++) {
            Way way = VECTOR_COPY(arena, *one);
            EACH(wish, second.items[i])
                PUSH(arena, way, *wish);
            PUSH(arena, ways, way);
        }
    return ways;
}

static Ways ways_of(const Page *page, const Piece *test, bool holds, int depth);

/* The predicate's body with the call's arguments for its parameters, or NULL. */
static Piece *inlined(const Page *page, const Piece *call)
{
    EACH(definition, page->outline.definitions) {
        if (!string_equal((*definition)->name, call->name) ||
            (*definition)->children.count != call->children.count)
            continue;
        Substitutions arguments = {0};
        for (size_t i = 1; i < call->children.count; i++)
            PUSH(page->arena, arguments,
                 (Substitution){piece_child(*definition, i - 1), piece_child(call, i)});
        return piece_copy(page->arena, piece_last_child(*definition), arguments);
    }
    return NULL;
}

/* Each `return E;` is a way, and so is the test of each `if (E) return true;`. The test of an
 * `if (E) return false;` has to fail on all of them. */
static Ways ways_of_body(const Page *page, Piece *body, bool holds, int depth)
{
    Arena *arena = page->arena;
    Ways ways = {0}, passing = {0};
    PUSH(arena, passing, (Way){0});
    Pieces pieces = piece_all(arena, body);
    EACH(piece, pieces) {
        const Piece *test = piece_child(*piece, 0);
        const Piece *answer = (*piece)->kind == PIECE_IF ? piece_constant_answer(*piece) : NULL;
        if (answer && (answer->value != 0) != holds)
            passing = both(arena, passing, ways_of(page, test, false, depth));
        else if (answer || ((*piece)->kind == PIECE_RETURN && test && !test->is_constant))
            ways = either(arena, ways, ways_of(page, test, answer || holds, depth));
    }
    return ways.count ? both(arena, ways, passing) : passing;
}

static Ways ways_of(const Page *page, const Piece *test, bool holds, int depth)
{
    test = piece_without_wrapping(test);
    bool is_quantifier = string_equal(test->name, C_FORALL) || string_equal(test->name, C_EXISTS);
    bool is_around_one = test->kind == PIECE_EXPRESSION || test->kind == PIECE_BLOCK;
    if ((is_quantifier || is_around_one) && test->children.count)
        return ways_of(page, piece_last_child(test), holds, depth);
    if (test->kind == PIECE_UNARY && string_equal(test->name, "!"))
        return ways_of(page, piece_last_child(test), !holds, depth);
    if (piece_is_logical(test))
        return (piece_is_operator(test, "&&") == holds ? both : either)(
            page->arena, ways_of(page, piece_child(test, 0), holds, depth),
            ways_of(page, piece_child(test, 1), holds, depth));
    Piece *body = test->kind == PIECE_CALL && depth < DEEPEST_CALL ? inlined(page, test) : NULL;
    return body ? ways_of_body(page, body, holds, depth + 1)
                : ways_of_test(page->arena, test, holds);
}

/* The first of the outline's definitions has an `if (E);` for each clause. */
Ways ways_to_satisfy(const Page *page, Place clause)
{
    if (page->outline.definitions.count == 0)
        return (Ways){0};
    EACH(statement, piece_last_child(page->outline.definitions.items[0])->children) {
        const Piece *test = (*statement)->kind == PIECE_IF ? piece_child(*statement, 0) : NULL;
        if (test && clause.start <= test->start && test->start < clause.end)
            return ways_of(page, test, true, 0);
    }
    return (Ways){0};
}

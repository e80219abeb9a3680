/* New code draws as the code around it does. The source may be out of sight, inside a helper:
 *
 *     static int below(struct fixture *f, int n) { return rand_r(&f->seed) % n; }
 *
 * Where the generator calls `below(fixture, 10)`, its source is `rand_r(&fixture->seed)`. */
#include <string.h>

#include "c/read/lexer.h"
#include "repair/c/phrase.h"
#include "repair/c/source.h"
#include "repair/c/unused.h"

static const Piece *parameter_of_type(const Piece *function, const char *type)
{
    EACH(child, function->children)
        if ((*child)->kind == PIECE_VARIABLE && strstr((*child)->type.name, type))
            return *child;
    return NULL;
}

const Piece *source_parameter(const Page *page)
{
    static const char *const types[] = {"gamut_source *", "theft *", "GRand *"};
    const Piece *parameter = NULL;
    for (size_t i = 0; !parameter && i < COUNT_OF(types); i++)
        parameter = parameter_of_type(page->outline.generator, types[i]);
    return parameter;
}

/* A call with its first `count` arguments as its state. */
static DrawCall call_like(const Page *page, const Piece *call, size_t count)
{
    Strings state = {0};
    for (size_t i = 1; i <= count && i < call->children.count; i++)
        PUSH(page->arena, state, page_text(page, piece_child(call, i)));
    return (DrawCall){call->name, string_join(page->arena, state, ", "), call->type, 0};
}

/* The source that a draw of a library or of the project belongs to. A library's draws all share the
 * state of the one that gives plain bits. */
static Rng rng_of_draw(const Page *page, const Piece *draw)
{
    static const struct {
        const char *prefix, *function, *type;
        Library library;
    } families[] = {{"gamut_", "gamut_bits", "uint64_t", LIBRARY_GAMUT},
                    {"theft_", "theft_random_bits", "uint64_t", LIBRARY_THEFT},
                    {"arc4random", "arc4random", "uint32_t", LIBRARY_OTHER},
                    {"drand48", "lrand48", "long", LIBRARY_OTHER},
                    {"erand48", "nrand48", "long", LIBRARY_OTHER},
                    {"g_random_", "g_random_int", "guint32", LIBRARY_OTHER},
                    {"g_test_rand_", "g_test_rand_int", "guint32", LIBRARY_OTHER},
                    {"g_rand_", "g_rand_int", "guint32", LIBRARY_OTHER},
                    {"munit_", "munit_rand_uint32", "uint32_t", LIBRARY_OTHER},
                    {"randombytes_", "randombytes_random", "uint32_t", LIBRARY_OTHER}};
    const LibraryDraw *own = library_draw(draw->name);
    for (size_t i = 0; own && i < COUNT_OF(families); i++) {
        if (!string_starts_with(draw->name, families[i].prefix))
            continue;
        const LibraryDraw *plain = library_draw(families[i].function);
        unsigned bits = plain->bits ? plain->bits : 64;
        return (Rng){families[i].library,
                     .raw = {plain->name,
                             call_like(page, draw, plain->arguments[0] == 's').state,
                             {families[i].type, true, 0, wide_power(bits) - 1},
                             bits}};
    }
    Rng rng = {.raw = call_like(page, draw, draw->children.count)};
    rng.raw.bits = own && own->bits ? own->bits : 31;
    EACH(known, page->draws)
        if (string_equal(known->name, draw->name))
            rng.raw.bits = known->bits;
    bool is_plain = !own || !strpbrk(own->arguments, "no");
    return is_plain && rng.raw.bits && rng.raw.type.is_integer ? rng : (Rng){0};
}

/* A text of the helper, with the arguments of `call` for its parameters. */
static const char *seen_from(const Page *page, const Piece *call, const Piece *helper,
                             const char *inner)
{
    Text text = {.arena = page->arena};
    Lexer lexer = {inner, inner + strlen(inner)};
    const char *copied = inner;
    for (Lexeme token, before = {0}; (token = lexer_next(&lexer)).kind != LEXEME_END;
         before = token)
        for (size_t i = 1; i < call->children.count && i < helper->children.count; i++) {
            if (!lexeme_is(token, piece_child(helper, i - 1)->name) || lexeme_is(before, "->") ||
                lexeme_is(before, "."))
                continue;
            bool is_all = token.start == inner && !*token.end;
            text_add_bytes(&text, copied, (size_t)(token.start - copied));
            text_add(&text, phrase_within(page, phrase_of_piece(page, piece_child(call, i)),
                                          is_all ? TIGHTNESS_NONE : TIGHTNESS_ATOM));
            copied = token.end;
        }
    text_add(&text, copied);
    return text_string(&text);
}

static Rng rng_within(const Page *page, Piece *function, int depth)
{
    enum { DEEPEST = 4 };
    Rng rng = {0};
    Pieces pieces = piece_all(page->arena, function);
    EACH(piece, pieces) {
        const Piece *call = *piece;
        if (call->kind != PIECE_CALL || !piece_count_draws(page, call))
            continue;
        Piece *helper = page_helper(page, call->name);
        Bounding bounding = bounding_of(page, call->name);
        DrawCall bounded = rng.bounded;
        if (!bounded.function && bounding.is_known && call->children.count >= 2u + bounding.has_low)
            bounded = call_like(page, call, call->children.count - 2 - bounding.has_low);
        if (!rng.raw.function && piece_is_draw(page, call)) {
            rng = rng_of_draw(page, call);
        } else if (!rng.raw.function && helper && depth < DEEPEST) {
            rng = rng_within(page, helper, depth + 1);
            rng.raw.state = rng.raw.function ? seen_from(page, call, helper, rng.raw.state) : NULL;
        }
        rng.bounded = bounded;
    }
    return rng;
}

/* The first draw anywhere, which may be inside a macro or a generator's callback. */
static Rng first_rng(const Page *page)
{
    Pieces pieces = page_pieces(page);
    EACH(piece, pieces)
        if (piece_is_draw(page, *piece))
            return rng_of_draw(page, *piece);
    const Piece *glib = parameter_of_type(page->outline.generator, "GRand *");
    if (glib)
        return (Rng){.raw = {"g_rand_int", glib->name, {"guint32", true, 0, UINT32_MAX}, 32}};
    return (Rng){.raw = {"rand", "", c_int(), 31}, .header = "stdlib.h"};
}

/* Whether the page's function has each of the generator's variables that `state` names. */
static bool is_in_scope(const Page *page, const char *state)
{
    Pieces theirs = page_pieces(page), own = piece_all(page->arena, page->root);
    EACH(variable, theirs) {
        bool is_lacking = (*variable)->kind == PIECE_VARIABLE && (*variable)->parent &&
                          piece_function(*variable) == page->outline.generator &&
                          count_word(state, (*variable)->name);
        EACH(other, own)
            is_lacking &= (*other)->kind != PIECE_VARIABLE ||
                          !string_equal((*other)->name, (*variable)->name);
        if (is_lacking)
            return false;
    }
    return true;
}

Rng rng_of(const Page *page)
{
    const Piece *gamut = parameter_of_type(page->root, "gamut_source *");
    const Piece *given = gamut ? gamut : parameter_of_type(page->root, "theft *");
    if (given)
        return (Rng){gamut ? LIBRARY_GAMUT : LIBRARY_THEFT, .raw = {"", given->name, {0}, 64}};
    Rng rng = rng_within(page, page->root, 0);
    if (rng.raw.function || rng.bounded.function)
        return rng;
    if (page->root == page->outline.generator)
        return first_rng(page);
    rng = rng_of(page_at(page, page->outline.generator));
    return rng.raw.function && is_in_scope(page, rng.raw.state)
               ? (Rng){rng.library, rng.raw, .header = rng.header}
               : (Rng){0};
}

bool can_draw(const Page *page)
{
    Rng rng = rng_of(page);
    return page->root->kind == PIECE_FUNCTION && (rng.raw.function || rng.bounded.function);
}

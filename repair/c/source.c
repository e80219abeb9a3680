#include "repair/c/source.h"

#include <string.h>

static const Plain plain_sources[] = {
    {"random", "random", 31, "long", "stdlib.h"},
    {"rand_r", "rand_r", 31, "int", "stdlib.h"},
    {"lrand48", "lrand48", 31, "long", "stdlib.h"},
    {"arc4random", "arc4random", 32, "uint32_t", "stdlib.h"},
    {"g_random_", "g_random_int", 32, "guint32", NULL},
    {"g_rand_", "g_rand_int", 32, "guint32", NULL},
    {"rand", "rand", 31, "int", "stdlib.h"},
};

static const Piece *parameter_of_type(const Page *page, const char *type)
{
    EACH(child, page->outline.generator->children)
        if ((*child)->kind == PIECE_VARIABLE && strstr((*child)->type.name, type))
            return *child;
    return NULL;
}

const Piece *source_parameter(const Page *page)
{
    static const char *const types[] = {"gamut_source *", "theft *", "GRand *"};
    const Piece *parameter = NULL;
    for (size_t i = 0; !parameter && i < COUNT_OF(types); i++)
        parameter = parameter_of_type(page, types[i]);
    return parameter;
}

bool source_is_gamut(const Page *page)
{
    return parameter_of_type(page, "gamut_source *");
}

bool source_is_theft(const Page *page)
{
    return !source_is_gamut(page) && parameter_of_type(page, "theft *");
}

bool can_draw_at(const Page *page, const Piece *piece)
{
    const Piece *source = source_parameter(page);
    Pieces parameters = piece_function(piece)->children;
    EACH(parameter, parameters)
        if (source && string_equal((*parameter)->name, source->name))
            return true;
    return !source && piece_function(piece)->kind == PIECE_FUNCTION;
}

const Plain *plain_named(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(plain_sources); i++) {
        const char *family = plain_sources[i].family;
        bool is_prefix = string_ends_with(family, "_") || string_equal(family, "arc4random");
        if (is_prefix ? string_starts_with(name, family) : string_equal(name, family))
            return &plain_sources[i];
    }
    return NULL;
}

static bool is_draw(const char *function)
{
    static const char *const others[] = {"gamut_bool",   "gamut_weighted", "gamut_int",
                                         "gamut_range",  "gamut_urange",   "gamut_bits",
                                         "theft_random", "g_test_rand_"};
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (string_starts_with(function, others[i]))
            return true;
    return plain_named(function);
}

bool piece_is_draw(const Piece *piece)
{
    return piece->kind == PIECE_CALL && is_draw(piece->name);
}

static bool calls_generator(const Page *page, const Piece *call)
{
    EACH(component, page->unit->components)
        if (!(*component)->is_pure && string_equal((*component)->name, call->name))
            return true;
    EACH(helper, page->outline.helpers) {
        if (!string_equal((*helper)->name, call->name))
            continue;
        Pieces inside = piece_all(page->arena, *helper);
        EACH(piece, inside)
            if (piece_is_draw(*piece))
                return true;
    }
    return false;
}

size_t piece_count_draws(const Page *page, const Piece *piece)
{
    size_t count =
        piece->kind == PIECE_CALL && (piece_is_draw(piece) || calls_generator(page, piece));
    EACH(call, piece->calls)
        count += is_draw(*call);
    EACH(child, piece->children)
        count += piece_count_draws(page, *child);
    return count;
}

#include "c/lower/shapes/tags.h"

#include <string.h>

static bool is_named_like_tag(const Member *member)
{
    static const char *const words[] = {"tag", "kind", "type", "which"};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (strcasestr(member->name, words[i]))
            return true;
    return false;
}

/* A name that says so comes first, then an enum, then the nearest before the union. */
static Member *choose_tag(const CType *type, const Member *alternatives)
{
    Member *best = NULL;
    int best_rank = 0;
    EACH(candidate, type->members) {
        Member *member = *candidate;
        int rank = 1 + 2 * is_named_like_tag(member) + (member->type->enumerators.count > 0);
        if (ctype_is_integer(member->type) &&
            (rank > best_rank || (rank == best_rank && member->index < alternatives->index))) {
            best = member;
            best_rank = rank;
        }
    }
    return best;
}

void add_meaning(Arena *arena, Tagging *tagging, Wide tag, const char *name)
{
    EACH(known, tagging->meanings)
        if (known->tag == tag)
            return;
    PUSH(arena, tagging->meanings,
         (TagMeaning){.tag = tag, .name = name ? name : wide_decimal(arena, tag)});
}

Tagging *tagging_of(Lowering *lowering, const CType *type)
{
    Tagging *tagging = map_get(&lowering->unions, type);
    if (tagging || type->kind != CTYPE_STRUCT)
        return tagging;
    Members unions = {0};
    EACH(member, type->members)
        if ((*member)->type->kind == CTYPE_UNION)
            PUSH(lowering->arena, unions, *member);
    Member *tag = unions.count == 1 ? choose_tag(type, unions.items[0]) : NULL;
    if (!tag)
        return NULL;

    tagging = NEW(lowering->arena, Tagging);
    *tagging = (Tagging){.tag = tag, .alternatives = unions.items[0]};
    EACH(enumerator, tag->type->enumerators)
        if (enumerator->value >= tag->type->min && enumerator->value <= tag->type->max)
            add_meaning(lowering->arena, tagging, enumerator->value, enumerator->name);
    if (tag->type->kind == CTYPE_BOOL) {
        add_meaning(lowering->arena, tagging, 0, "false");
        add_meaning(lowering->arena, tagging, 1, "true");
    }
    tagging->is_closed = tagging->meanings.count > 0;
    map_put(&lowering->unions, type, tagging);
    return tagging;
}

bool tagging_is_used(const Tagging *tagging)
{
    EACH(meaning, tagging->meanings)
        if (meaning->member)
            return true;
    return false;
}

static bool counts_somewhere(const Shape *shape, const Member *member)
{
    EACH(variant, shape->variants)
        if ((*variant)->choice == member)
            return true;
    return false;
}

Remarks unused_alternatives(Lowering *lowering, Shape *shape)
{
    Remarks notes = {0};
    Shapes parts = shape_parts(lowering->arena, shape);
    EACH(part, parts) {
        Members members = (*part)->tag ? (*part)->alternatives->type->members : (Members){0};
        EACH(member, members) {
            if (counts_somewhere(*part, *member))
                continue;
            const char *name = *(*member)->name
                                   ? string_format(lowering->arena, "`%s`", (*member)->name)
                                   : "an unnamed member";
            PUSH(lowering->arena, notes,
                 (Remark){origin_place(lowering->program, (*member)->origin),
                          string_format(lowering->arena,
                                        "%s of the union in `%s` counts under no tag, so it is no "
                                        "part of the value",
                                        name, (*part)->ctype->name)});
        }
    }
    return notes;
}

/* Freezing structs, of which a tagged union has one constructor for each tag. */
#include "c/lower/freeze/freeze.h"

static Frozen freeze_variant(Freezer *freezer, const Value *value, const Shape *shape,
                             const Variant *variant, const Frozen *members, Term *is_it)
{
    Machine *machine = freezer->machine;
    Frozen frozen = frozen_whole(freezer, NULL);
    TermList fields = {0};
    EACH(member, shape->ctype->members) {
        size_t i = (*member)->index;
        Frozen part = members[i];
        if (*member == shape->alternatives && variant->choice) {
            part = freeze_under(freezer, is_it, value->members[i]->members[variant->choice->index],
                                variant->choice_shape);
            frozen_include(freezer, &frozen, part);
        } else if (*member == shape->alternatives) {
            frozen.is_known =
                term_less(machine->terms, value->members[i]->term, integer(machine, 0));
        }
        if (variant->fields[i])
            PUSH(machine->arena, fields, part.term);
    }
    frozen.term = term_construct(machine->terms, variant->constructor, fields);
    return frozen;
}

static Frozen freeze_variants(Freezer *freezer, const Value *value, Shape *shape,
                              const Frozen *members)
{
    Machine *machine = freezer->machine;
    Terms *terms = machine->terms;
    const Value *held = value->members[shape->tag->index];
    Term *tag = as_integer(terms, held->term);
    Frozen frozen = frozen_whole(freezer, term_default(terms, shape->type));
    frozen.is_known = truth(machine, false);
    for (size_t i = shape->variants.count; i-- > 0;) {
        const Variant *variant = shape->variants.items[i];
        Term *is_it = variant->has_tag ? term_equal(terms, tag, integer(machine, variant->tag))
                                       : truth(machine, true);
        if (!term_is_false(is_it))
            frozen =
                frozen_if(freezer, is_it,
                          freeze_variant(freezer, value, shape, variant, members, is_it), frozen);
    }
    frozen.is_known = term_implies(terms, held->is_set, frozen.is_known);
    if (!term_is_true(frozen.is_known) && !freezer->doubt)
        freezer->doubt = doubt_new(machine, "a union whose tag does not say what it holds");
    return frozen;
}

static void doubt_source(Freezer *freezer, Frozen *member, const Value *value)
{
    Machine *machine = freezer->machine;
    Term *is_fixed = source_is_fixed(machine, value);
    if (!term_is_false(is_fixed))
        doubt_unless(
            freezer, member, term_not(machine->terms, is_fixed),
            doubt_new(machine, "a struct that is handed on with a source that is seeded or null"));
}

Frozen freeze_record(Freezer *freezer, const Value *value, Shape *shape)
{
    Machine *machine = freezer->machine;
    const Value *outer = freezer->self;
    bool saw_change = freezer->saw_change;
    freezer->saw_change = false;
    if (value->type->kind == CTYPE_STRUCT)
        freezer->self = value;

    size_t count = shape->ctype->members.count;
    Frozen *members = NEW_ARRAY(machine->arena, Frozen, count);
    Frozen common = frozen_whole(freezer, NULL);
    for (size_t i = 0; i < count; i++) {
        members[i] = freeze(freezer, value->members[i], shape->members[i]);
        if (stands_for_source(shape->members[i], shape->ctype->members.items[i]))
            doubt_source(freezer, &members[i], value->members[i]);
        if (value->type->kind == CTYPE_STRUCT || shape->filling)
            frozen_include(freezer, &common, members[i]);
    }
    Frozen frozen = shape->tag ? freeze_variants(freezer, value, shape, members)
                               : freeze_variant(freezer, value, shape, shape->variants.items[0],
                                                members, truth(machine, true));
    frozen_include(freezer, &frozen, common);
    if (value->thawed_from && value->thawed_from->type == shape->type && !freezer->saw_change &&
        !freezer_trims(freezer, shape->ctype)) {
        frozen = frozen_whole(freezer, value->thawed_from);
        frozen.is_set = value->thawed_if ? value->thawed_if : frozen.is_set;
    }
    freezer->saw_change |= saw_change;
    freezer->self = outer;
    return frozen;
}
